/* How a block that mostly waits goes from event to event. Beside its plain _tick it has:
 *   _quiet  how many ticks can pass, with the inputs held, that change no output of the block and raise no strobe;
 *   _skip   passes at least one and at most that many ticks at once.
 * A kernel skips the least that its blocks and its input lanes allow, and then calls the plain _tick. */
#ifndef TVSIM_TUNED_SKIPPING_H
#define TVSIM_TUNED_SKIPPING_H

#include "model/common/block.h"

#endif
