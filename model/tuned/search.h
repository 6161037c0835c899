/* The search for the next event in a lane. */
#include "model/common/search.h"
