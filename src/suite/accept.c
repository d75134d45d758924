#include "suite/accept.h"

#include <stdlib.h>
#include <string.h>

#include "base/confine.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "golden/verdict.h"
#include "suite/plan/plan.h"

typedef struct offer {
    const rs_result *source;
    const rs_entry *entry;
    const char *paths[RS_GOLDEN_FILES];
    rs_golden_place place;
} offer;

typedef struct importer {
    rs_suite_options *options; /* a copy, which gets the names of any images */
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
        RS_ARTIFACT_ACTUAL_RECORD, RS_ARTIFACT_ACTUAL_EXR};
    bool is_image = self->source.of_images;
    bool is_one_exr = is_image && found->source->artifacts[RS_ARTIFACT_ACTUAL_EXR];
    for (rs_golden_file file = is_one_exr ? RS_GOLDEN_RECORD : 0;
         file <= (is_one_exr ? RS_GOLDEN_EXR : RS_GOLDEN_RECORD); file++) {
        const char *relative = found->source->artifacts[artifacts[file]];
        if (!relative && (is_image || file >= RS_GOLDEN_FLOATS)) {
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

/* No scene says where an image's golden belongs, so a command that is pasted into another working
 * directory would start a new folder there. */
static bool check_image_golden(const offer *found, rs_error *error) {
    if (found->source->status != RS_STATUS_NEW && !rs_is_folder(found->place.folder)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(found->place.folder),
                     "there is no such folder, but the run had a golden for \"%s\"",
                     found->source->name);
        return RS_FAIL_HINT(error, "say where the goldens are from here with --golden");
    }
    return rs_own_image_may_replace(&found->place, error);
}

static bool locate_golden(importer *self, offer *found, rs_error *error) {
    const char *driver = self->source.driver.driver;
    const char *folder = found->entry->golden_folder, *name = found->entry->name;
    bool is_image = self->source.of_images;
    bool ok = self->options->rules.override
                  ? (is_image ? rs_own_image_place : rs_golden_place_of)(
                        folder, name, driver, &self->arena, &found->place, error)
              : is_image
                  ? rs_own_image_find(folder, name, driver, &self->arena, &found->place, error)
                  : rs_golden_find(folder, name, driver[0] ? driver : NULL, &self->arena,
                                   &found->place, error);
    return ok && (!is_image || check_image_golden(found, error)) &&
           rs_confined_path(&self->arena, folder, found->place.relative[RS_GOLDEN_COLOR], error);
}

static bool load_image(importer *self, const offer *found, rs_error *error) {
    if (!rs_own_image_read(found->paths, &self->scratch, &self->golden, error)) {
        return false;
    }
    bool is_whole = !found->paths[RS_GOLDEN_EXR] || found->place.paths[RS_GOLDEN_EXR];
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        is_whole &=
            file == RS_GOLDEN_RECORD || !found->paths[file] || self->golden.bytes[file].length > 0;
    }
    if (!is_whole) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                          "a file of the frame \"%s\" is missing", found->source->name);
    }
    return rs_own_image_decode(&self->golden, found->paths, NULL, &self->frame, NULL, error) &&
           (rs_check_fit_for_golden(&self->frame, error) ||
            RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                       "the frame of \"%s\" cannot be a golden: %s", found->source->name,
                       error->message));
}

static bool load_frame(importer *self, const offer *found, rs_error *error) {
    rs_arena_free(&self->scratch);
    if (self->source.of_images) {
        return load_image(self, found, error);
    }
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

/* The reverse of that spelling, for an image, whose name is known only from the results. */
static const char *unspell(const char *name, rs_arena *arena, rs_error *error) {
    rs_text raw = {0}, spelt = {0};
    for (const char *at = name; *at; at++) {
        char byte = *at;
        if (rs_starts_with(at, "\\x") && rs_hex_value(at[2]) >= 0 && rs_hex_value(at[3]) >= 0) {
            byte = (char)(16 * rs_hex_value(at[2]) + rs_hex_value(at[3]));
            at += 3;
        }
        rs_text_append(&raw, &byte, 1);
    }
    rs_text_add_printable(&spelt, rs_text_string(&raw));
    bool reads_back = strcmp(rs_text_string(&spelt), name) == 0;
    rs_text_free(&spelt);
    const char *kept = rs_arena_take_text(arena, &raw, error);
    return kept && !reads_back ? name : kept;
}

/* The results do not choose the golden folder, but they show when the user has forgotten to. */
static bool name_images(importer *self, rs_error *error) {
    rs_suite_options *options = self->options;
    const rs_run *source = &self->source;
    if (!source->of_images) {
        return !rs_has_images(options) ||
               RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                          "its run tested scenes, and not images");
    }
    if (!options->golden_folder && source->golden_folder &&
        !rs_same_file(source->golden_folder, RS_DEFAULT_GOLDEN_FOLDER)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(self->folder),
                     "its run had its goldens in %s", source->golden_folder);
        return RS_FAIL_HINT(error, "say where they are here with --golden");
    }
    const char **names =
        rs_arena_allocate(&self->arena, source->result_count + 1, sizeof *names, error);
    bool ok = (options->images.names = names) != NULL;
    for (size_t i = 0; ok && i < source->result_count; i++) {
        ok = (names[i] = unspell(source->results[i].name, &self->arena, error)) != NULL;
    }
    return ok;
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

static bool is_golden_already(importer *self, const offer *found) {
    rs_error ignored;
    return self->source.of_images
               ? rs_own_image_read(found->place.paths, &self->scratch, &self->existing, &ignored) &&
                     rs_own_images_equal(&self->existing, &self->golden)
               : rs_golden_read(found->place.paths, &self->scratch, &self->existing, &ignored) &&
                     rs_golden_holds(&self->existing, &self->frame);
}

/* A scene's files are encoded anew, so that nothing but pixels passes from the folder into its
 * golden. The user's own files are kept as they are. */
static bool encode(importer *self, rs_error *error) {
    return self->source.of_images
               ? rs_own_image_record(&self->golden, self->golden.record.driver, error)
               : rs_golden_encode(&self->golden, &self->frame, RS_EFFORT_SMALL, error);
}

static bool write_golden(importer *self, const offer *found, rs_arena *arena, rs_result *result,
                         rs_error *error) {
    if (!load_frame(self, found, error) ||
        !(result->golden_path = rs_arena_string(
              arena, rs_own_image_path(&self->golden, found->place.paths), error))) {
        return false;
    }
    if (is_golden_already(self, found)) {
        return true;
    }
    result->update = found->place.exists ? RS_UPDATE_REPLACED : RS_UPDATE_CREATED;
    return rs_golden_warn_of_links(&found->place, arena, &result->warnings, error) &&
           (self->options->rules.dry_run ||
            (encode(self, error) &&
             rs_golden_write(&self->golden, &found->place, &self->scratch, error)));
}

/* Of the frame that was loaded last. */
static bool warn_of_edits(const importer *self, const offer *found, rs_arena *arena,
                          rs_result *result, rs_error *error) {
    const char *edited = rs_record_edited_input(&self->golden.record, found->entry->scene_path);
    if (!edited) {
        return true;
    }
    const char *path = rs_record_input_path(edited, found->entry->scene_path, arena, error);
    return path &&
           (result->warnings = rs_arena_printf(
                arena, error, "warning: this frame was drawn from another version of %s\n%s", path,
                result->warnings ? result->warnings : ""));
}

static bool take_offer(importer *self, const offer *found, rs_run *run, rs_error *error) {
    const rs_result *source = found->source;
    rs_result *result = &run->results[run->result_count];
    *result = (rs_result){.name = rs_arena_string(&run->arena, source->name, error)};
    if (source->acceptable) {
        result->status = RS_STATUS_PASS;
    } else {
        result->status = RS_STATUS_FAIL;
        result->message =
            rs_arena_printf(&run->arena, error, "%s\nthis `%s` left no frame that can be a golden",
                            source->message ? source->message : "", rs_status_name(source->status));
    }
    if (!result->name || (!source->acceptable && !result->message) ||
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
    rs_suite_options copy = *options;
    importer self = {.options = &copy};
    bool ok = read_source(&self, results, error) && name_images(&self, error) &&
              rs_plan_make(&copy, &self.plan, error);
    run->of_images = self.source.of_images;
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
