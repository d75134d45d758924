#include <string.h>

#include "base/path.h"
#include "golden/explain.h"

enum { MOST_NAMED = 8 };

typedef struct changes {
    const char **names;
    size_t count;
    rs_text *out;
    const char *reference;
} changes;

static void add_change(changes *found, const char *name, const char *words) {
    found->names[found->count++] = name;
    if (found->count == 1) {
        rs_text_printf(found->out, "changed since %s: %s", found->reference, words);
    } else if (found->count <= MOST_NAMED) {
        rs_text_printf(found->out, ", %s", words);
    }
}

static bool differ(const char *before, const char *now) {
    return strcmp(before ? before : "", now ? now : "") != 0;
}

static void add_versions(rs_text *out, const char *label, const char *before, const char *now) {
    if (differ(before, now)) {
        rs_text_printf(out, " (%s%s -> %s)", label, before && before[0] ? before : "none",
                       now && now[0] ? now : "none");
    }
}

static void compare_machines(changes *found, const rs_driver_info *before,
                             const rs_driver_info *now) {
    bool other_mesa = differ(before->mesa, now->mesa);
    bool other_renderer = differ(before->renderer, now->renderer);
    if (other_mesa || other_renderer || differ(before->llvm, now->llvm) ||
        differ(before->version, now->version)) {
        add_change(found, "driver", "the driver");
        add_versions(found->out, "Mesa ", before->mesa, now->mesa);
        add_versions(found->out, "", before->renderer, now->renderer);
        if (!other_renderer) {
            add_versions(found->out, "LLVM ", before->llvm, now->llvm);
        }
        if (!other_renderer && !other_mesa) {
            /* Two builds from git differ only in the commit that GL_VERSION ends with. */
            add_versions(found->out, "", before->version, now->version);
        }
    } else if (rs_driver_was_rebuilt(before, now, NULL)) {
        add_change(found, "driver", "the driver");
        rs_driver_was_rebuilt(before, now, found->out);
    }
    if (differ(before->cpu, now->cpu)) {
        add_change(found, "cpu", "the CPU");
        add_versions(found->out, "", before->cpu, now->cpu);
    }
}

static void add_doubt(rs_text *out, const rs_driver_info *before, const rs_driver_info *now) {
    if (now->build[0] && !before->build[0]) {
        rs_text_add(out, "; the driver may have been rebuilt, as the record has no build id");
    } else if (now->build[0] && differ(before->build_of, now->build_of)) {
        rs_text_printf(
            out,
            "; the driver may have been rebuilt, as the record has the build id of %s, not of %s",
            before->build_of, now->build_of);
    }
}

static void compare_tools(changes *found, const rs_failure *failure, const rs_record *now) {
    const rs_record *before = &failure->judged->golden.record;
    bool other_assimp = failure->scene->assets.used_assimp && differ(before->assimp, now->assimp);
    if (other_assimp || differ(before->tool, now->tool)) {
        add_change(found, "tool", "the tool");
        add_versions(found->out, "", before->tool, now->tool);
        if (other_assimp) {
            add_versions(found->out, "assimp ", before->assimp, now->assimp);
        }
    }
}

/* Both lists are sorted, and are walked in step. */
static bool compare_inputs(changes *found, const rs_failure *failure, const rs_record *now,
                           rs_arena *arena, rs_error *error) {
    const rs_record *before = &failure->judged->golden.record;
    for (size_t i = 0, j = 0; i < before->input_count || j < now->input_count;) {
        int order = i == before->input_count ? 1
                    : j == now->input_count  ? -1
                                             : strcmp(before->inputs[i].file, now->inputs[j].file);
        const char *file = order < 0 ? before->inputs[i].file : now->inputs[j].file;
        if (order != 0 || differ(before->inputs[i].hash, now->inputs[j].hash)) {
            bool is_scene = strcmp(file, rs_path_name(failure->scene->path)) == 0;
            const char *words =
                is_scene ? "the scene"
                         : rs_record_input_path(file, failure->scene->path, arena, error);
            if (!words) {
                return false;
            }
            add_change(found, is_scene ? "scene" : file, words);
            if (order != 0 && found->count <= MOST_NAMED) {
                rs_text_add(found->out, order < 0 ? " (no longer read)" : " (new)");
            }
        }
        i += order <= 0;
        j += order >= 0;
    }
    return true;
}

bool rs_explain_driver(const rs_failure *failure, rs_arena *arena, rs_explanation *explanation,
                       rs_error *error) {
    const rs_golden *golden = &failure->judged->golden;
    const rs_driver_info *before = &golden->record.driver;
    if (!golden->record_is_current || !before->renderer[0] || !failure->driver->renderer[0]) {
        return true;
    }
    enum { DRIVER_AND_CPU = 2 };
    rs_text text = {0};
    changes found = {rs_arena_allocate(arena, DRIVER_AND_CPU, sizeof *found.names, error), 0, &text,
                     failure->reference};
    if (!found.names) {
        return false;
    }
    compare_machines(&found, before, failure->driver);
    if (found.count == 0) {
        rs_text_printf(&text, "the driver has not changed since %s", failure->reference);
        add_doubt(&text, before, failure->driver);
    }
    explanation->changed = found.names;
    explanation->changed_count = found.count;
    return (explanation->text = rs_arena_take_text(arena, &text, error)) != NULL;
}

bool rs_explain_changes(const rs_failure *failure, rs_arena *arena, rs_explanation *explanation,
                        rs_text *out, rs_error *error) {
    const rs_record *before = &failure->judged->golden.record;
    if (!before->tool) {
        rs_text_add(out, "the golden has no readable record, so what changed is not known");
        return true;
    }
    rs_record now;
    if (!rs_record_origin(failure->scene, failure->driver, arena, &now, error)) {
        return false;
    }
    enum { BESIDES_FILES = 3 };
    size_t most = BESIDES_FILES + before->input_count + now.input_count;
    changes found = {rs_arena_allocate(arena, most, sizeof *found.names, error), 0, out,
                     failure->reference};
    if (!found.names) {
        return false;
    }
    compare_machines(&found, &before->driver, &now.driver);
    compare_tools(&found, failure, &now);
    if (!compare_inputs(&found, failure, &now, arena, error)) {
        return false;
    }
    if (found.count > MOST_NAMED) {
        rs_text_printf(out, " and %zu more", found.count - MOST_NAMED);
    } else if (found.count == 0) {
        rs_text_printf(out, "nothing on record has changed since %s", failure->reference);
        add_doubt(out, &before->driver, &now.driver);
    }
    if (!failure->judged->golden.record_is_current) {
        rs_text_add(out, "; the golden's own files were replaced after its record was written");
    }
    explanation->changed = found.names;
    explanation->changed_count = found.count;
    return true;
}
