#include "glsl/names.h"

#include <string.h>
#include <xxhash.h>

static rs_glsl_name **slot_for(const rs_glsl_names *names, const char *text, size_t length) {
    for (size_t i = (size_t)XXH3_64bits(text, length);; i++) {
        rs_glsl_name **slot = &names->slots[i & (names->capacity - 1)];
        if (!*slot || ((*slot)->length == length && memcmp((*slot)->text, text, length) == 0)) {
            return slot;
        }
    }
}

rs_glsl_name *rs_glsl_name_find(const rs_glsl_names *names, const char *text, size_t length) {
    return names->capacity ? *slot_for(names, text, length) : NULL;
}

static rs_truth state_at_start(const char *text) {
    return rs_starts_with(text, "GL_") || rs_starts_with(text, "__") ? RS_MAYBE : RS_NO;
}

rs_truth rs_glsl_macro_state(const rs_glsl_names *names, const char *text) {
    const rs_glsl_name *name = rs_glsl_name_find(names, text, rs_glsl_identifier_length(text));
    return name ? name->defined : state_at_start(text);
}

static bool grow(rs_glsl_names *names, rs_error *error) {
    rs_glsl_names grown = *names;
    grown.capacity = names->capacity ? names->capacity * 2 : 64;
    grown.slots = rs_arena_allocate(names->arena, grown.capacity, sizeof(rs_glsl_name *), error);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < names->capacity; i++) {
        rs_glsl_name *name = names->slots[i];
        if (name) {
            *slot_for(&grown, name->text, name->length) = name;
        }
    }
    *names = grown;
    return true;
}

rs_glsl_name *rs_glsl_name_add(rs_glsl_names *names, const char *text, size_t length,
                               rs_error *error) {
    if (names->count * 2 >= names->capacity && !grow(names, error)) {
        return NULL;
    }
    rs_glsl_name **slot = slot_for(names, text, length);
    if (*slot) {
        return *slot;
    }
    char *copy = rs_arena_allocate(names->arena, length + 1, 1, error);
    rs_glsl_name *name = copy ? rs_arena_allocate(names->arena, 1, sizeof *name, error) : NULL;
    if (!name) {
        return NULL;
    }
    memcpy(copy, text, length);
    *name = (rs_glsl_name){.text = copy, .length = length, .defined = state_at_start(copy)};
    names->count++;
    *slot = name;
    return name;
}

const rs_glsl_name *rs_glsl_name_facts(const rs_glsl_names *names, const char *text) {
    static const rs_glsl_name blank = {.text = ""};
    const rs_glsl_name *name = rs_glsl_name_find(names, text, strlen(text));
    return name ? name : &blank;
}

const rs_glsl_name *rs_glsl_resolve(const rs_glsl_names *names, const char *text) {
    enum { MOST_ALIASES = 16 };
    const rs_glsl_name *name = rs_glsl_name_find(names, text, rs_glsl_identifier_length(text));
    for (int i = 0; i < MOST_ALIASES && name && !name->declared && name->defined == RS_YES; i++) {
        const char *alias = name->replacement ? name->replacement : "";
        size_t length = rs_glsl_identifier_length(alias);
        if (length == 0 || *rs_glsl_skip_blanks(alias + length)) {
            break;
        }
        name = rs_glsl_name_find(names, alias, length);
    }
    return name;
}

size_t rs_glsl_identifier_length(const char *text) {
    size_t length = 0;
    for (;; length++) {
        char letter = rs_ascii_lower(text[length]);
        bool is_digit = letter >= '0' && letter <= '9';
        if (!(letter >= 'a' && letter <= 'z') && letter != '_' && !(is_digit && length > 0)) {
            return length;
        }
    }
}

const char *rs_glsl_skip_blanks(const char *text) {
    return text + strspn(text, " \t\v\f");
}

bool rs_glsl_is_one_of(const char *text, size_t length, const char *words) {
    while (*words) {
        size_t word_length = strcspn(words, " ");
        if (word_length == length && memcmp(words, text, length) == 0) {
            return true;
        }
        words += word_length + (words[word_length] == ' ');
    }
    return false;
}
