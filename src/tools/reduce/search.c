#include "tools/reduce/search.h"

#include <string.h>

#include "base/file.h"

void rs_search_tell(rs_search *search, const char *format, ...) {
    if (search->failed || !search->options->on_progress) {
        return;
    }
    rs_text line = {0};
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&line, format, arguments);
    va_end(arguments);
    if (rs_search_check(search, rs_text_check(&line, search->error))) {
        search->options->on_progress(rs_text_string(&line), search->options->context);
    }
    rs_text_free(&line);
}

static bool save(rs_search *search, rs_hash *hash) {
    rs_text text = {0};
    bool ok = !search->failed && rs_yaml_write(search->root, &text, search->error) &&
              rs_file_write(search->trial_path, text.data, text.length, search->error);
    *hash = rs_hash_bytes(rs_text_string(&text), text.length);
    rs_text_free(&text);
    return rs_search_check(search, ok);
}

bool rs_search_save(rs_search *search) {
    return save(search, &(rs_hash){0});
}

rs_yaml *rs_search_draft(rs_search *search, const rs_yaml *node) {
    rs_yaml *draft =
        search->failed ? NULL : rs_yaml_copy_top(&search->arena, node, 0, search->error);
    rs_search_check(search, draft != NULL);
    return draft;
}

static bool shows_fault(rs_search *search) {
    rs_hash hash;
    if (!save(search, &hash) || rs_lookup_find(&search->rejected, hash.hex)) {
        return false;
    }
    search->trials++;
    bool shows = false;
    bool ok = rs_fault_look_for(search->fault, search->sides, search->trial_path, search->window,
                                &shows, search->error);
    if (ok && !shows) {
        const char *key = rs_arena_string(&search->arena, hash.hex, search->error);
        ok = key && rs_lookup_set(&search->rejected, key, key, search->error);
    }
    return rs_search_check(search, ok) && shows;
}

bool rs_search_try(rs_search *search, rs_yaml *node, const rs_yaml *draft) {
    if (search->failed) {
        return false;
    }
    rs_yaml before = *node;
    *node = *draft;
    if (!shows_fault(search)) {
        *node = before;
        return false;
    }
    search->changes++;
    return true;
}

void rs_add_removal(rs_text *out, rs_removal removal) {
    if (removal.count == 0) {
        rs_text_printf(out, "`%s`", removal.what);
        return;
    }
    bool needs_e = removal.count > 1 && removal.what[strlen(removal.what) - 1] == 's';
    rs_text_printf(out, "%zu %s%s", removal.count, removal.what,
                   needs_e ? "es" : rs_plural(removal.count));
}

static void note(rs_search *search, rs_removal removal) {
    rs_text what = {0};
    rs_add_removal(&what, removal);
    rs_search_check(search, rs_text_check(&what, search->error));
    rs_search_tell(search, "trial %zu: dropped %s", search->trials, rs_text_string(&what));
    rs_text_free(&what);
    for (size_t i = 0; i < search->removal_count; i++) {
        if (strcmp(search->removals[i].what, removal.what) == 0 &&
            (search->removals[i].count == 0) == (removal.count == 0)) {
            search->removals[i].count += removal.count;
            return;
        }
    }
    rs_search_check(search, RS_ARENA_PUSH(&search->arena, search->removals, search->removal_count,
                                          search->error, removal));
}

bool rs_search_take(rs_search *search, rs_yaml *node, const rs_yaml *draft, rs_removal removal) {
    bool went = rs_search_try(search, node, draft);
    if (went) {
        note(search, removal);
    }
    return went;
}

size_t rs_count_objects(rs_yaml *const *objects, size_t count) {
    size_t total = count;
    for (size_t i = 0; i < count; i++) {
        const rs_yaml *children = rs_yaml_get(objects[i], "children");
        total += children ? rs_count_objects(children->items, children->count) : 0;
    }
    return total;
}

size_t rs_count_scene_objects(const rs_yaml *root) {
    const rs_yaml *objects = rs_yaml_get(root, "objects"), *passes = rs_yaml_get(root, "passes");
    size_t total = objects ? rs_count_objects(objects->items, objects->count) : 0;
    for (size_t i = 0; i < rs_yaml_count(passes); i++) {
        total += rs_count_scene_objects(passes->items[i]);
    }
    return total;
}
