#include "tools/reduce/reduce.h"

#include <stdlib.h>
#include <string.h>

#include "base/confine.h"
#include "base/file.h"
#include "scene/document.h"
#include "tools/reduce/output.h"
#include "tools/reduce/symptom.h"

/* A scene that is merely slow would shrink until it is on the edge of the time limit, and then hang
 * only now and again. So a candidate has to outlast the limit by this factor. */
#define TIMEOUT_MARGIN 1.5

typedef struct reducer {
    const rs_reduce_options *options;
    rs_reduction *reduction;
    rs_scene *scene; /* NULL if loading it is the fault */
    size_t object_count;
    rs_sides sides;
    rs_fault fault;
    rs_search search;
    rs_text first_sight;
} reducer;

/* Only frames are judged, and a scene is often skipped for the very fault that is to be reduced. */
static bool read_tree(reducer *self, const char *scratch, rs_error *error) {
    const rs_reduce_options *options = self->options;
    rs_search *search = &self->search;
    search->trial_path = rs_arena_join(&search->arena, scratch, "trial.scene", error);
    rs_load_options load = {.case_name = options->case_name};
    search->root = search->trial_path ? rs_scene_flatten(options->scene_path, &load, scratch,
                                                         &search->arena, error)
                                      : NULL;
    if (!search->root) {
        return false;
    }
    size_t expectations = rs_yaml_count(rs_yaml_get(search->root, "expect"));
    if (expectations > 0 && !RS_ARENA_PUSH(&search->arena, search->removals, search->removal_count,
                                           error, (rs_removal){"expectation", expectations})) {
        return false;
    }
    rs_yaml_remove(search->root, "expect");
    rs_yaml_remove(search->root, "golden");
    rs_yaml_remove(search->root, "skip");
    self->object_count = rs_count_scene_objects(search->root);
    return rs_yaml_set(&search->arena, search->root, "defaults",
                       rs_yaml_new_boolean(&search->arena, false, error), error);
}

static bool broke_while_loading(const rs_result *result) {
    return (result->status == RS_STATUS_CRASH || result->status == RS_STATUS_TIMEOUT) &&
           strstr(result->message, "while loading");
}

/* A scene that does not load is bad input and no fault, unless the loader itself dies of it. */
static bool load_original(reducer *self, rs_error *error) {
    const rs_reduce_options *options = self->options;
    for (size_t i = 0; i < self->sides.count; i++) {
        const rs_side *side = &self->sides.each[i];
        if (broke_while_loading(&side->result)) {
            return true;
        }
        if (side->result.status == RS_STATUS_SKIP) {
            return RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(options->scene_path),
                              "%s skips it: %s", side->label, side->result.message);
        }
    }
    rs_load_options load = {.case_name = options->case_name};
    self->scene = rs_scene_load(options->scene_path, &load, error);
    return self->scene != NULL;
}

static bool has_fault(const rs_fault *fault) {
    return fault->is_difference || fault->symptoms[0].length > 0 || fault->symptoms[1].length > 0;
}

static bool observe(reducer *self, rs_error *error) {
    if (!rs_search_save(&self->search) ||
        !rs_sides_compare(&self->sides, self->search.trial_path, error) ||
        !load_original(self, error) ||
        !rs_fault_take(&self->fault, &self->sides, self->scene, self->options->object, error)) {
        return false;
    }
    rs_fault_describe(&self->sides, &self->first_sight);
    return rs_text_check(&self->first_sight, error);
}

static bool shows_in_new_workers(reducer *self, const char *path, bool *shows, rs_error *error) {
    rs_sides_restart(&self->sides);
    return rs_fault_look_for(&self->fault, &self->sides, path, self->search.window, shows, error);
}

static void shrink(reducer *self) {
    rs_search *search = &self->search;
    double limit = self->sides.each[0].pool_options.timeout;
    for (size_t i = 0; i < self->sides.count; i++) {
        if (self->sides.each[i].result.status == RS_STATUS_TIMEOUT) {
            self->sides.each[i].pool_options.timeout = limit * TIMEOUT_MARGIN;
            rs_search_tell(search, "each step forward takes %g s; a shorter --timeout is quicker",
                           limit * TIMEOUT_MARGIN);
        }
    }
    rs_reduce_share_out(search);
    size_t changes;
    do {
        changes = search->changes;
        rs_reduce_drop(search);
        rs_reduce_crop(search);
    } while (!search->failed && search->changes > changes);
    for (size_t i = 0; i < self->sides.count; i++) {
        self->sides.each[i].pool_options.timeout = limit;
    }
}

static void describe_gains(const reducer *self, rs_text *out) {
    const rs_search *search = &self->search;
    size_t left = rs_count_scene_objects(search->root);
    rs_text_printf(out, "%zu of %zu object%s", left, self->object_count,
                   rs_plural(self->object_count));
    if (self->scene) {
        rs_text_printf(out, ", and %d x %d pixels at (%d, %d) of %d x %d", search->window.width,
                       search->window.height, search->window.x, search->window.y,
                       self->scene->frame.width, self->scene->frame.height);
    }
}

static void summarise(const reducer *self, const char *sight, rs_text *out) {
    const rs_search *search = &self->search;
    rs_text_printf(out, "%s: ", self->options->output);
    describe_gains(self, out);
    rs_text_printf(out, ", after %zu trial%s\n", search->trials, rs_plural(search->trials));
    for (size_t i = 0; i < search->removal_count; i++) {
        rs_text_add(out, i == 0 ? "dropped: " : ", ");
        rs_add_removal(out, search->removals[i]);
    }
    rs_text_printf(out, "%s%s", search->removal_count > 0 ? "\n" : "", sight);
}

/* `sight` is lines about what the scene shows. */
static bool write_scene(reducer *self, const char *sight, rs_error *error) {
    const rs_reduce_options *options = self->options;
    const char *case_name = self->scene ? self->scene->case_name : options->case_name;
    rs_text comment = {0};
    rs_text_printf(&comment, "Reduced from %s%s%s to ", options->scene_path,
                   case_name ? ", case " : "", case_name ? case_name : "");
    describe_gains(self, &comment);
    rs_text_printf(&comment, ".\n\n%s\n", sight);
    for (size_t i = 0; i < self->sides.count; i++) {
        const rs_side *side = &self->sides.each[i];
        rs_text_printf(&comment, "%s is %s, %s\n", side->label, side->driver.renderer,
                       side->driver.version);
    }
    if (options->reproduce) {
        rs_text_printf(&comment, "\nTo reproduce: %s\n", options->reproduce);
    }
    bool ok = rs_text_check(&comment, error) && rs_reduce_write(&self->search, comment.data, error);
    rs_text_free(&comment);
    return ok;
}

static void describe_unfinished(const reducer *self, rs_text *out) {
    rs_text_printf(out, "The reduction was cut short. With the original scene:\n%s",
                   self->first_sight.data);
}

static void describe_second_try(const reducer *self, const char *heading, rs_text *out) {
    rs_text_printf(out, "%s At first:\n%sThen:\n", heading, self->first_sight.data);
    rs_fault_describe(&self->sides, out);
}

/* The scene is written before it is verified, so that a signal then loses nothing. */
static bool conclude(reducer *self, rs_error *error) {
    rs_reduction *reduction = self->reduction;
    rs_text sight = {0};
    rs_error later;
    rs_error *first = self->search.failed ? &later : error;
    describe_unfinished(self, &sight);
    bool written = rs_text_check(&sight, first) && write_scene(self, sight.data, first);
    bool shows = false;
    bool ok = written && !self->search.failed &&
              shows_in_new_workers(self, self->options->output, &shows, error);
    if (ok) {
        rs_text_truncate(&sight, 0);
        if (shows) {
            rs_fault_describe(&self->sides, &sight);
        } else {
            describe_second_try(self, "The fault is flaky: this scene did not show it again.",
                                &sight);
        }
        ok = rs_text_check(&sight, error) && write_scene(self, sight.data, error);
    }
    if (written) {
        reduction->outcome = !ok     ? RS_REDUCE_UNFINISHED
                             : shows ? RS_REDUCE_DONE
                                     : RS_REDUCE_UNSTEADY;
        summarise(self, rs_text_string(&sight), &reduction->summary);
    }
    rs_text_free(&sight);
    return ok;
}

static bool reduce_in(reducer *self, const char *scratch, rs_error *error) {
    rs_search *search = &self->search;
    rs_text *summary = &self->reduction->summary;
    if (!read_tree(self, scratch, error) ||
        !rs_sides_open(&self->sides, self->options, scratch, error) || !observe(self, error)) {
        return false;
    }
    if (!has_fault(&self->fault)) {
        rs_text_add(summary, self->first_sight.data);
        return true;
    }
    rs_search_tell(search, "%.*s", (int)self->first_sight.length - 1, self->first_sight.data);
    if (self->fault.is_difference) {
        rs_search_tell(search, "following the difference on \"%s\"", self->fault.followed_object);
    } else if (self->options->object) {
        rs_search_tell(search, "warning: --object is ignored, since the fault is not a difference");
    }
    rs_reduce_pin(search);
    bool repeats = false;
    if (!rs_search_save(search) ||
        !shows_in_new_workers(self, search->trial_path, &repeats, error)) {
        return false;
    }
    if (!repeats) {
        self->reduction->outcome = RS_REDUCE_FLAKY;
        describe_second_try(self, "The fault is flaky: a second try did not show it.", summary);
        return true;
    }
    shrink(self);
    return conclude(self, error);
}

bool rs_reduce(const rs_reduce_options *options, rs_reduction *reduction, rs_error *error) {
    *reduction = (rs_reduction){0};
    reducer self = {.options = options, .reduction = reduction};
    self.search =
        (rs_search){.options = options, .sides = &self.sides, .fault = &self.fault, .error = error};
    char *folder = rs_reduce_check_output(options, error) ? rs_make_temporary_folder(error) : NULL;
    /* Paths lead out of it with "..", which goes by where it really is. */
    char *scratch = folder ? realpath(folder, NULL) : NULL;
    bool ok = folder && (scratch || RS_FAIL_ERRNO(error, folder, "find the folder")) &&
              reduce_in(&self, scratch, error) && rs_text_check(&reduction->summary, error);
    rs_sides_close(&self.sides);
    if (folder) {
        rs_remove_tree(folder);
    }
    free(scratch);
    free(folder);
    rs_lookup_free(&self.search.rejected);
    rs_arena_free(&self.search.arena);
    rs_fault_release(&self.fault);
    rs_scene_free(self.scene);
    rs_text_free(&self.first_sight);
    return ok;
}
