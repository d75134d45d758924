#include "base/memory.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 4, BLOCK_BYTES = 16 * 1024 };

struct rs_arena_block {
    struct rs_arena_block *next;
    size_t used, size;
    alignas(max_align_t) unsigned char bytes[];
};

static void *reported(void *memory, rs_error *error) {
    if (!memory) {
        (void)RS_FAIL_MEMORY(error);
    }
    return memory;
}

static bool is_too_large(size_t count, size_t size) {
    return size > 0 && count > SIZE_MAX / 4 / size;
}

/* The capacity that a full array grows to, or 0 while it has room. */
static size_t next_capacity(size_t count) {
    if (count == 0) {
        return FIRST_CAPACITY;
    }
    return count >= FIRST_CAPACITY && (count & (count - 1)) == 0 ? 2 * count : 0;
}

void *rs_allocate(size_t count, size_t size, rs_error *error) {
    size_t bytes = count * size;
    return reported(is_too_large(count, size) ? NULL : calloc(1, bytes ? bytes : 1), error);
}

char *rs_string_copy(const char *string, rs_error *error) {
    return reported(strdup(string), error);
}

void *rs_array_grow(void *items, size_t count, size_t size, rs_error *error) {
    size_t capacity = next_capacity(count);
    if (capacity > 0) {
        items = is_too_large(capacity, size) ? NULL : realloc(items, capacity * size);
    }
    if (items) {
        memset((char *)items + count * size, 0, size);
    }
    return reported(items, error);
}

void *rs_arena_allocate(rs_arena *arena, size_t count, size_t size, rs_error *error) {
    if (is_too_large(count, size)) {
        return reported(NULL, error);
    }
    size_t bytes = (count * size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    struct rs_arena_block *block = arena->blocks;
    if (!block || block->size - block->used < bytes) {
        size_t block_size = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
        block = rs_allocate(1, sizeof *block + block_size, error);
        if (!block) {
            return NULL;
        }
        block->size = block_size;
        block->next = arena->blocks;
        arena->blocks = block;
    }
    void *memory = block->bytes + block->used;
    block->used += bytes;
    return memory;
}

void *rs_arena_copy(rs_arena *arena, const void *bytes, size_t size, rs_error *error) {
    void *copy = rs_arena_allocate(arena, 1, size, error);
    if (copy && size > 0) {
        memcpy(copy, bytes, size);
    }
    return copy;
}

char *rs_arena_string(rs_arena *arena, const char *string, rs_error *error) {
    return rs_arena_copy(arena, string, strlen(string) + 1, error);
}

char *rs_arena_printf(rs_arena *arena, rs_error *error, const char *format, ...) {
    rs_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return rs_arena_take_text(arena, &text, error);
}

char *rs_arena_take_text(rs_arena *arena, rs_text *text, rs_error *error) {
    char *kept =
        rs_text_check(text, error) ? rs_arena_string(arena, rs_text_string(text), error) : NULL;
    rs_text_free(text);
    return kept;
}

char *rs_arena_take_string(rs_arena *arena, char *string, rs_error *error) {
    char *kept = string ? rs_arena_string(arena, string, error) : NULL;
    free(string);
    return kept;
}

void *rs_arena_grow(rs_arena *arena, void *items, size_t count, size_t size, rs_error *error) {
    size_t capacity = next_capacity(count);
    if (capacity == 0) {
        return items;
    }
    void *grown = rs_arena_allocate(arena, capacity, size, error);
    if (grown && count > 0) {
        memcpy(grown, items, count * size);
    }
    return grown;
}

bool rs_make_room(rs_arena *arena, void *address, size_t count, size_t size, rs_error *error) {
    void *items;
    memcpy(&items, address, sizeof items);
    items = arena ? rs_arena_grow(arena, items, count, size, error)
                  : rs_array_grow(items, count, size, error);
    if (items) {
        memcpy(address, &items, sizeof items);
    }
    return items != NULL;
}

void rs_arena_free(rs_arena *arena) {
    while (arena->blocks) {
        struct rs_arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
}

bool rs_text_check(const rs_text *text, rs_error *error) {
    return !text->failed || RS_FAIL_MEMORY(error);
}

char *rs_text_take(rs_text *text, rs_error *error) {
    rs_text_reserve(text, 0);
    if (!rs_text_check(text, error)) {
        rs_text_free(text);
        return NULL;
    }
    char *string = text->data;
    *text = (rs_text){0};
    return string;
}

char *rs_string_printf(rs_error *error, const char *format, ...) {
    rs_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return rs_text_take(&text, error);
}
