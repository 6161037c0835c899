#ifndef TVSIM_MODEL_FIELD_H
#define TVSIM_MODEL_FIELD_H

#include "tvsim/chip.h"

/* `bytes` are the write registers or the read bytes, whichever the field belongs to. */
static inline int tv_field_value(const tv_field *field, const uint8_t *bytes)
{
    return bytes[field->byte] >> field->shift & ((1 << field->bits) - 1);
}

static inline void tv_field_values(const tv_field *fields, int count, const uint8_t *bytes, int *values)
{
    for (int i = 0; i < count; i++)
        values[i] = tv_field_value(&fields[i], bytes);
}

/* Adds a field to zeroed read bytes. */
static inline void tv_field_put(const tv_field *field, uint8_t *bytes, int value)
{
    bytes[field->byte] |= (uint8_t)(value << field->shift);
}

#endif
