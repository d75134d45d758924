/* Allocation that reports its own failure: each of these fills `error` when it returns NULL. */
#ifndef RS_BASE_MEMORY_H
#define RS_BASE_MEMORY_H

#include "base/error.h"

/* Zeroed, and not NULL for a count of 0. Release with free. */
void *rs_allocate(size_t count, size_t size, rs_error *error);
char *rs_string_copy(const char *string, rs_error *error);
char *rs_string_printf(rs_error *error, const char *format, ...) RS_PRINTF(2, 3);

/* Call once after building a text: false if any addition ran out of memory. */
RS_MUST_CHECK bool rs_text_check(const rs_text *text, rs_error *error);

/* Empties `text` and gives its string to the caller to free. */
char *rs_text_take(rs_text *text, rs_error *error);

/* Returns `items`, moved if need be, with a zeroed item at index `count`. The capacity follows
 * from `count`, so an array must be grown by this function alone. `items` survives a failure. */
void *rs_array_grow(void *items, size_t count, size_t size, rs_error *error);

/* Many allocations with one lifetime. Zero is an empty arena. */
typedef struct rs_arena {
    struct rs_arena_block *blocks;
} rs_arena;

void *rs_arena_allocate(rs_arena *arena, size_t count, size_t size, rs_error *error);
void *rs_arena_copy(rs_arena *arena, const void *bytes, size_t size, rs_error *error);
char *rs_arena_string(rs_arena *arena, const char *string, rs_error *error);
char *rs_arena_printf(rs_arena *arena, rs_error *error, const char *format, ...) RS_PRINTF(3, 4);

/* Moves the text into the arena and frees it; NULL if memory ran out, now or as it was built. */
char *rs_arena_take_text(rs_arena *arena, rs_text *text, rs_error *error);

/* The same for a string from malloc. NULL, from a call that has failed, is passed on. */
char *rs_arena_take_string(rs_arena *arena, char *string, rs_error *error);

/* rs_array_grow for an array that lives in the arena. */
void *rs_arena_grow(rs_arena *arena, void *items, size_t count, size_t size, rs_error *error);
void rs_arena_free(rs_arena *arena);

/* These append the last argument to the array `items` and raise `count`, or are false and change
 * nothing. `items` and `count` are evaluated more than once. */
#define RS_ARENA_PUSH(arena, items, count, error, ...)                                             \
    (rs_make_room(arena, &(items), count, sizeof(__typeof__(*(items))), error) &&                  \
     ((items)[(count)++] = (__VA_ARGS__), true))
#define RS_ARRAY_PUSH(items, count, error, ...)                                                    \
    RS_ARENA_PUSH(NULL, items, count, error, __VA_ARGS__)

/* For those two: grows the array whose pointer is at `address`, on the heap if `arena` is NULL. */
bool rs_make_room(rs_arena *arena, void *address, size_t count, size_t size, rs_error *error);

#endif
