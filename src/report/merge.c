#include "report/merge.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/confine.h"
#include "base/file.h"
#include "report/artifacts.h"
#include "report/wording.h"
#include "suite/out_folder.h"
#include "suite/reproduce.h"

/* Lines about the merged run: any gap makes it incomplete. */
typedef struct notes {
    rs_text gaps, warnings;
} notes;

typedef struct candidate {
    const rs_result *result;
    const rs_shard *shard;
} candidate;

static bool read_shards(const rs_merge_options *options, rs_merge *merge, rs_text *gaps,
                        rs_error *error) {
    merge->shards = rs_allocate(options->folder_count, sizeof *merge->shards, error);
    if (!merge->shards) {
        return false;
    }
    while (merge->shard_count < options->folder_count) {
        rs_shard *shard = &merge->shards[merge->shard_count];
        shard->folder = options->folders[merge->shard_count++];
        rs_error cause = {0};
        const char *path =
            rs_untrusted_path(&merge->run.arena, shard->folder, "results.json", &cause);
        shard->belongs = path && rs_run_read(path, &shard->run, &cause);
        if (shard->belongs && !shard->run.complete) {
            rs_note_gap(gaps, shard->folder, "its run is incomplete");
        } else if (!shard->belongs && cause.code == RS_ERROR_MEMORY) {
            return RS_FAIL_MEMORY(error);
        } else if (!shard->belongs) {
            merge->unreadable++;
            rs_note_gap(gaps, cause.file, "%s", cause.message);
        }
    }
    return true;
}

static void identify_suite(rs_merge *merge, bool separate_runs, rs_text *gaps) {
    if (!separate_runs) {
        const rs_shard *typical = rs_check_shard_set(merge->shards, merge->shard_count, gaps);
        merge->run.suite_size = typical ? typical->run.suite_size : 0;
        merge->run.suite_hash = typical ? typical->run.suite_hash : NULL;
        return;
    }
    for (size_t i = 0; i < merge->shard_count; i++) {
        const rs_run *run = &merge->shards[i].run;
        merge->run.suite_size += run->suite_size;
        if (run->shard_count > 1) {
            rs_note_gap(gaps, merge->shards[i].folder, "is shard %d/%d, not a whole run",
                        run->shard_index, run->shard_count);
        } else if (merge->shards[i].belongs && run->complete && run->result_count == 0) {
            rs_note_gap(gaps, merge->shards[i].folder, "its run chose no scene");
        }
    }
}

/* Of two results for one scene, a failure comes first, and is the one that is kept. */
static int by_name_then_failure(const void *first, const void *second) {
    const candidate *a = first, *b = second;
    int order = strcmp(a->result->name, b->result->name);
    if (order == 0) {
        order = (int)rs_result_fails(b->result) - (int)rs_result_fails(a->result);
    }
    return order != 0 ? order : (a->shard > b->shard) - (a->shard < b->shard);
}

static candidate *list_candidates(const rs_merge *merge, size_t *count, rs_error *error) {
    size_t most = 0;
    for (size_t i = 0; i < merge->shard_count; i++) {
        most += merge->shards[i].run.result_count;
    }
    candidate *candidates = rs_allocate(most, sizeof *candidates, error);
    if (!candidates) {
        return NULL;
    }
    for (size_t i = 0; i < merge->shard_count; i++) {
        const rs_shard *shard = &merge->shards[i];
        for (size_t j = 0; shard->belongs && j < shard->run.result_count; j++) {
            candidates[(*count)++] = (candidate){&shard->run.results[j], shard};
        }
    }
    qsort(candidates, *count, sizeof *candidates, by_name_then_failure);
    return candidates;
}

static bool have_same_goldens(const rs_run *a, const rs_run *b) {
    return a->of_images == b->of_images && strcmp(a->golden_folder ? a->golden_folder : "",
                                                  b->golden_folder ? b->golden_folder : "") == 0;
}

/* The merged folder has a command that accepts only if its runs had one kind of frame and one
 * golden folder. */
static bool merge_acceptance(rs_merge *merge, const rs_merge_options *options, rs_error *error) {
    const rs_run *first = NULL;
    bool has_prefix = false, are_alike = true, of_images = true;
    for (size_t i = 0; i < merge->shard_count; i++) {
        const rs_run *run = &merge->shards[i].run;
        if (merge->shards[i].belongs) {
            first = first ? first : run;
            has_prefix |= run->accept_prefix != NULL;
            are_alike &= have_same_goldens(first, run);
            of_images &= run->of_images;
        }
    }
    merge->run.of_images = first && of_images;
    if (!first || !has_prefix || !are_alike) {
        return true;
    }
    merge->run.golden_folder = first->golden_folder;
    merge->run.accept_prefix = rs_accept_prefix(options->program, options->out_folder,
                                                first->golden_folder, &merge->run.arena, error);
    return merge->run.accept_prefix != NULL;
}

static bool adopt_result(rs_run *run, const candidate *chosen, const char *out_folder,
                         rs_error *error) {
    rs_result *result = &run->results[run->result_count++];
    *result = *chosen->result;
    result->accept_word = run->accept_prefix ? result->accept_word : NULL;
    rs_text lost = {0};
    /* A scene knows where its golden is, but an image does not. */
    if (result->acceptable && chosen->shard->run.of_images && !run->accept_prefix) {
        result->acceptable = false;
        rs_warn(&lost, RS_IN_FILE(chosen->shard->folder),
                "accept this image from here, as the merged runs have different goldens");
    }
    bool ok = rs_set_accept_command(result, run->accept_prefix, &run->arena, error) &&
              rs_copy_artifacts(result, chosen->shard->folder, out_folder, &lost, error) &&
              rs_text_check(&lost, error);
    if (ok && lost.length > 0) {
        result->warnings = rs_arena_printf(&run->arena, error, "%s%s", lost.data,
                                           result->warnings ? result->warnings : "");
        ok = result->warnings != NULL;
    }
    rs_text_free(&lost);
    return ok;
}

static bool merge_results(rs_merge *merge, const char *out_folder, rs_text *gaps, rs_error *error) {
    rs_run *run = &merge->run;
    size_t count = 0;
    candidate *candidates = list_candidates(merge, &count, error);
    if (candidates) {
        run->results = rs_arena_allocate(&run->arena, count, sizeof *run->results, error);
    }
    bool ok = candidates && run->results;
    for (size_t i = 0; ok && i < count; i++) {
        const candidate *next = &candidates[i];
        if (i == 0 || strcmp(next->result->name, next[-1].result->name) != 0) {
            ok = adopt_result(run, next, out_folder, error);
        } else if (gaps->length == 0) {
            rs_note_gap(gaps, next->shard->folder, "%s has a result in %s too", next->result->name,
                        next[-1].shard->folder);
        }
    }
    free(candidates);
    if (gaps->length == 0 && run->result_count != run->suite_size) {
        rs_note_gap(gaps, NULL, "the run chose %zu scene%s, but has results for %zu",
                    run->suite_size, rs_plural(run->suite_size), run->result_count);
    }
    return ok;
}

static bool merge_orphans(rs_merge *merge, rs_error *error) {
    size_t count = 0;
    for (size_t i = 0; i < merge->shard_count; i++) {
        count += merge->shards[i].run.orphan_count;
    }
    const char **orphans = rs_arena_allocate(&merge->run.arena, count, sizeof *orphans, error);
    if (!orphans) {
        return false;
    }
    count = 0;
    for (size_t i = 0; i < merge->shard_count; i++) {
        const rs_shard *shard = &merge->shards[i];
        for (size_t j = 0; shard->belongs && j < shard->run.orphan_count; j++) {
            orphans[count++] = shard->run.orphans[j];
        }
    }
    qsort(orphans, count, sizeof *orphans, rs_compare_strings);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 == count || strcmp(orphans[i], orphans[i + 1]) != 0) {
            orphans[merge->run.orphan_count++] = orphans[i];
        }
    }
    merge->run.orphans = orphans;
    return true;
}

/* Every shard warns of the same things. */
static void add_new_line(rs_text *out, const char *line, const void *context) {
    (void)context;
    if (!strstr(rs_text_string(out), line)) {
        rs_text_printf(out, "%s\n", line);
    }
}

static void merge_circumstances(rs_merge *merge, rs_text *warnings) {
    const rs_shard *first = NULL;
    for (size_t i = 0; i < merge->shard_count; i++) {
        const rs_shard *shard = &merge->shards[i];
        const rs_driver_info *driver = &shard->run.driver;
        if (!shard->belongs) {
            continue;
        }
        merge->run.seconds = fmax(merge->run.seconds, shard->run.seconds);
        rs_write_lines(warnings, shard->run.warnings, add_new_line, NULL);
        if (driver->renderer[0] && !first) {
            first = shard;
            merge->run.driver = *driver;
        } else if (driver->renderer[0] &&
                   (strcmp(driver->renderer, merge->run.driver.renderer) != 0 ||
                    strcmp(driver->mesa, merge->run.driver.mesa) != 0)) {
            rs_warn(warnings, RS_IN_FILE(shard->folder), "drawn by %s of Mesa %s, unlike %s",
                    driver->renderer, driver->mesa, first->folder);
        } else if (first && rs_driver_was_rebuilt(&merge->run.driver, driver, NULL)) {
            rs_warn(warnings, RS_IN_FILE(shard->folder),
                    "drawn by another build of Mesa %s than %s", driver->mesa, first->folder);
        }
    }
}

/* An earlier run's files go, unless that run is one of those being merged. */
static bool clear_out_folder(const rs_merge_options *options, rs_error *error) {
    bool is_input = false;
    for (size_t i = 0; i < options->folder_count; i++) {
        is_input |= rs_same_file(options->folders[i], options->out_folder);
    }
    return is_input || rs_out_folder_clear(options->out_folder, error);
}

/* A mistyped folder must not cost the results that the output folder holds. */
static bool is_refused(const rs_merge_options *options, const rs_merge *merge) {
    bool is_mistyped = merge->unreadable == options->folder_count;
    for (size_t i = 0; i < options->folder_count; i++) {
        is_mistyped |= !rs_is_folder(options->folders[i]);
    }
    return is_mistyped && rs_out_folder_has_results(options->out_folder);
}

static bool conclude(rs_run *run, const notes *said, rs_error *error) {
    if (!rs_text_check(&said->gaps, error) || !rs_text_check(&said->warnings, error)) {
        return false;
    }
    run->warnings = rs_arena_printf(&run->arena, error, "%s%s", rs_text_string(&said->gaps),
                                    rs_text_string(&said->warnings));
    run->complete = run->warnings && said->gaps.length == 0;
    return run->warnings != NULL;
}

bool rs_merge_folders(const rs_merge_options *options, rs_merge *merge, rs_error *error) {
    *merge = (rs_merge){0};
    notes said = {0};
    bool ok = read_shards(options, merge, &said.gaps, error);
    merge->run.refused = ok && is_refused(options, merge);
    if (merge->run.refused) {
        ok = conclude(&merge->run, &said, error);
    } else if (ok) {
        identify_suite(merge, options->separate_runs, &said.gaps);
        merge_circumstances(merge, &said.warnings);
        ok = clear_out_folder(options, error) && merge_acceptance(merge, options, error) &&
             merge_results(merge, options->out_folder, &said.gaps, error) &&
             merge_orphans(merge, error) && conclude(&merge->run, &said, error);
    }
    rs_text_free(&said.gaps);
    rs_text_free(&said.warnings);
    return ok;
}

void rs_merge_release(rs_merge *merge) {
    rs_run_release(&merge->run);
    for (size_t i = 0; i < merge->shard_count; i++) {
        rs_run_release(&merge->shards[i].run);
    }
    free(merge->shards);
    *merge = (rs_merge){0};
}
