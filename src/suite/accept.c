#include "suite/accept.h"

#include <stdlib.h>
#include <string.h>

#include "base/confine.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "golden/verdict.h"
#include "suite/plan.h"

typedef struct offer {
    const rs_result *source;
    const rs_entry *entry;
    const char *paths[RS_GOLDEN_FILES];
    rs_golden_place place;
} offer;

typedef struct importer {
    const rs_suite_options *options;
    const char *folder;
    rs_run source;
    rs_plan plan;
    offer *offers;
    size_t offer_count;
    rs_golden golden, existing;
    rs_frame frame;
    rs_arena arena, scratch;
} importer;

static bool read_source(importer *self, const char *results, rs_error *error) {
    bool is_folder = rs_is_folder(results);
    char *folder = is_folder ? rs_string_copy(results, error) : rs_path_folder(results, error);
    self->folder = folder ? rs_arena_string(&self->arena, folder, error) : NULL;
    free(folder);
    const char *path =
        is_folder ? rs_arena_join(&self->arena, results, "results.json", error) : results;
    return self->folder && path && rs_run_read(path, &self->source, error);
}

static bool locate_artifacts(importer *self, offer *found, rs_error *error) {
    static const rs_artifact artifacts[RS_GOLDEN_FILES] = {
        RS_ARTIFACT_ACTUAL, RS_ARTIFACT_ACTUAL_DEPTH, RS_ARTIFACT_ACTUAL_FLOATS,
        RS_ARTIFACT_ACTUAL_RECORD};
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        const char *relative = found->source->artifacts[artifacts[file]];
        if (!relative && (file == RS_GOLDEN_FLOATS || file == RS_GOLDEN_RECORD)) {
            continue;
        }
        if (!relative) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                              "the frame of \"%s\" was not saved", found->source->name);
        }
        found->paths[file] = rs_untrusted_path(&self->arena, self->folder, relative, error);
        if (!found->paths[file]) {
            return false;
        }
    }
    return true;
}

static bool locate_golden(importer *self, offer *found, rs_error *error) {
    const char *driver = self->source.driver.driver;
    const char *folder = found->entry->golden_folder, *name = found->entry->name;
    bool ok = self->options->rules.override
                  ? rs_golden_place_of(folder, name, driver, &self->arena, &found->place, error)
                  : rs_golden_find(folder, name, driver[0] ? driver : NULL, &self->arena,
                                   &found->place, error);
    return ok &&
           rs_confined_path(&self->arena, folder, found->place.relative[RS_GOLDEN_COLOR], error);
}

static bool load_frame(importer *self, const offer *found, rs_error *error) {
    rs_arena_free(&self->scratch);
    if (!rs_golden_read(found->paths, &self->scratch, &self->golden, error) ||
        !rs_golden_decode(&self->golden, found->paths, &self->frame, error)) {
        return false;
    }
    if (!self->golden.has_floats &&
        (found->paths[RS_GOLDEN_FLOATS] || self->golden.record.floats_file.hex[0])) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                          "the float colour of \"%s\" is missing", found->source->name);
    }
    if (self->frame.color.wide || !self->frame.depth.has_mapping ||
        !rs_check_fit_for_golden(&self->frame, error)) {
        return RS_FAIL_AT(
            error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
            "the frame of \"%s\" cannot be a golden: it needs 8-bit or float colour, depth "
            "with its projection, and no NaN",
            found->source->name);
    }
    if (!self->golden.record_is_current) {
        self->golden.record.objects = (rs_object_map){0};
    }
    return true;
}

static int compare_with_entry(const void *name, const void *entry) {
    return strcmp(name, ((const rs_entry *)entry)->name);
}

/* JSON spells the bytes of a name that is not UTF-8 as \xNN. NULL when no entry has the name. */
static const rs_entry *find_entry(const rs_entry *entries, size_t count, const char *name) {
    const rs_entry *found =
        count ? bsearch(name, entries, count, sizeof *entries, compare_with_entry) : NULL;
    rs_text spelt = {0};
    for (size_t i = 0; !found && strstr(name, "\\x") && i < count; i++) {
        rs_text_truncate(&spelt, 0);
        rs_text_add_printable(&spelt, entries[i].name);
        found = strcmp(rs_text_string(&spelt), name) == 0 ? &entries[i] : NULL;
    }
    rs_text_free(&spelt);
    return found;
}

static const rs_entry *find_chosen(const importer *self, const char *name) {
    return find_entry(self->plan.chosen, self->plan.chosen_count, name);
}

/* Results and chosen scenes that have nothing to do with each other are a mistake, unless the user
 * asked for a part of the suite. */
static bool collect_offer(importer *self, const rs_result *source, rs_error *error) {
    const rs_suite_options *options = self->options;
    const rs_entry *entry = find_chosen(self, source->name);
    if (!entry) {
        if (!source->acceptable ||
            find_entry(self->plan.found, self->plan.found_count, source->name) ||
            (options->paths && options->paths[0]) || (options->filters && options->filters[0])) {
            return true;
        }
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                     "has a frame for \"%s\", but no scene here has that name", source->name);
        return RS_FAIL_HINT(error,
                            "check out the revision that was tested, or choose with --filter");
    }
    offer *found = &self->offers[self->offer_count++];
    *found = (offer){.source = source, .entry = entry};
    return !source->acceptable ||
           (locate_artifacts(self, found, error) && locate_golden(self, found, error) &&
            load_frame(self, found, error));
}

static bool collect_offers(importer *self, rs_error *error) {
    self->offers = rs_arena_allocate(&self->arena, self->source.result_count, sizeof(offer), error);
    bool ok = self->offers != NULL;
    for (size_t i = 0; ok && i < self->source.result_count; i++) {
        const rs_result *source = &self->source.results[i];
        ok = !rs_result_fails(source) || source->status == RS_STATUS_XPASS ||
             collect_offer(self, source, error);
    }
    return ok;
}

/* A shard may well have been dealt none of the chosen scenes. */
static bool check_relevance(const importer *self, rs_error *error) {
    bool relevant = self->plan.chosen_count == 0 || self->source.shard_count > 0;
    for (size_t i = 0; !relevant && i < self->source.result_count; i++) {
        const rs_result *source = &self->source.results[i];
        relevant = source->status != RS_STATUS_SKIP && find_chosen(self, source->name);
    }
    return relevant || RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                                  "its run tested none of the chosen scenes");
}

static bool note_gaps(const importer *self, rs_run *run, rs_error *error) {
    rs_text warnings = {0};
    rs_plan_warn_of_idle_filters(&self->plan, self->options->filters, &warnings);
    if (!self->source.complete) {
        rs_warn(&warnings, RS_IN_FILE(self->folder),
                "its run is incomplete, so other goldens may be out of date too");
    }
    bool ok = rs_text_check(&warnings, error) &&
              (warnings.length == 0 ||
               (run->warnings = rs_arena_string(&run->arena, warnings.data, error)));
    rs_text_free(&warnings);
    return ok;
}

/* The files are encoded anew, so that nothing but pixels passes from the folder into a golden. */
static bool write_golden(importer *self, const offer *found, rs_arena *arena, rs_result *result,
                         rs_error *error) {
    rs_error ignored;
    if (!load_frame(self, found, error)) {
        return false;
    }
    if (rs_golden_read(found->place.paths, &self->scratch, &self->existing, &ignored) &&
        rs_golden_holds(&self->existing, &self->frame)) {
        return true;
    }
    result->update = found->place.exists ? RS_UPDATE_REPLACED : RS_UPDATE_CREATED;
    return rs_golden_encode(&self->golden, &self->frame, RS_EFFORT_SMALL, error) &&
           rs_golden_warn_of_links(&found->place, arena, &result->warnings, error) &&
           rs_golden_write(&self->golden, &found->place, &self->scratch, error);
}

/* Of the frame that was loaded last. */
static bool warn_of_edits(const importer *self, const offer *found, rs_arena *arena,
                          rs_result *result, rs_error *error) {
    const char *edited = rs_record_edited_input(&self->golden.record, found->entry->scene_path);
    return !edited ||
           (result->warnings = rs_arena_printf(
                arena, error, "warning: this frame was drawn from another version of %s\n%s",
                edited, result->warnings ? result->warnings : ""));
}

static bool take_offer(importer *self, const offer *found, rs_run *run, rs_error *error) {
    const rs_result *source = found->source;
    rs_result *result = &run->results[run->result_count];
    *result = (rs_result){.name = rs_arena_string(&run->arena, source->name, error)};
    if (source->acceptable) {
        result->status = RS_STATUS_PASS;
        result->golden_path =
            rs_arena_string(&run->arena, found->place.paths[RS_GOLDEN_COLOR], error);
    } else {
        result->status = RS_STATUS_FAIL;
        result->message =
            rs_arena_printf(&run->arena, error, "%s\nthis `%s` left no frame that can be a golden",
                            source->message ? source->message : "", rs_status_name(source->status));
    }
    if (!result->name || (!result->golden_path && !result->message) ||
        (source->acceptable && !write_golden(self, found, &run->arena, result, error)) ||
        (result->update && !warn_of_edits(self, found, &run->arena, result, error))) {
        return false;
    }
    rs_suite_progress progress = {.done = ++run->result_count, .total = self->offer_count};
    if (self->options->on_result) {
        self->options->on_result(result, &progress, self->options->context);
    }
    return !self->options->stop || !*self->options->stop ||
           RS_FAIL(error, RS_ERROR_INTERRUPTED, "interrupted");
}

bool rs_accept_results(const char *results, const rs_suite_options *options, rs_run *run,
                       rs_error *error) {
    *run = (rs_run){0};
    importer self = {.options = options};
    bool ok = read_source(&self, results, error) && rs_plan_make(options, &self.plan, error);
    rs_plan_recover_goldens(&self.plan);
    ok =
        ok && collect_offers(&self, error) && check_relevance(&self, error) &&
        note_gaps(&self, run, error) &&
        (run->results = rs_arena_allocate(&run->arena, self.offer_count, sizeof(rs_result), error));
    for (size_t i = 0; ok && i < self.offer_count; i++) {
        ok = take_offer(&self, &self.offers[i], run, error);
    }
    run->complete = ok && self.source.complete;
    run->suite_size = self.plan.suite_size;
    rs_run_release(&self.source);
    rs_plan_release(&self.plan);
    rs_golden_release(&self.golden);
    rs_golden_release(&self.existing);
    rs_frame_release(&self.frame);
    rs_arena_free(&self.arena);
    rs_arena_free(&self.scratch);
    return ok;
}
