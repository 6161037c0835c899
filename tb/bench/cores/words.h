/* A growing list of texts, such as a tool's arguments. Start from all zeros. */
#ifndef TVSIM_CORE_WORDS_H
#define TVSIM_CORE_WORDS_H

#include <stdlib.h>

#include "support/base.h"

typedef struct {
    char **items;
    size_t count, capacity;
} tv_word_list;

#define tv_word_list_add(list, ...) tv_word_list_take(list, tv_format(__VA_ARGS__))

static inline void tv_word_list_take(tv_word_list *list, char *word)
{
    list->items = tv_grow(list->items, list->count, &list->capacity, sizeof word);
    list->items[list->count++] = word;
}

static inline void tv_word_list_free(tv_word_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (tv_word_list){0};
}

#endif
