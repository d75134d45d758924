#include "suite/suite.h"

#include <stdio.h>

#include "base/clock.h"
#include "base/escape.h"
#include "base/file.h"
#include "scene/named_tolerances.h"
#include "suite/baseline.h"
#include "suite/cache/cache.h"
#include "suite/images/command.h"
#include "suite/launch.h"
#include "suite/out_folder.h"
#include "suite/plan/names.h"
#include "suite/plan/orphans.h"
#include "suite/reproduce.h"
#include "suite/tries/tries.h"

typedef struct runner {
    rs_suite_options *options; /* a copy, which gets the folder that a command fills */
    rs_run *run;
    rs_image_command command;
    const rs_yaml *tolerances; /* by name, or NULL */
    rs_plan plan;
    rs_baseline baseline;
    const char *const *skip_list;
    rs_cache cache;
    const rs_entry **tasks; /* the chosen scenes that have no result yet */
    size_t task_count;
    rs_suite_progress progress;
    rs_text warnings;
    rs_arena arena, job_arena;
} runner;

static const char *keep(runner *self, rs_text *text, rs_error *error) {
    return rs_arena_take_text(&self->run->arena, text, error);
}

static bool add_commands(runner *self, const rs_entry *entry, rs_result *result, rs_error *error) {
    bool updating = self->options->rules.mode == RS_SUITE_UPDATE;
    rs_text text = {0};
    if (result->acceptable && result->status != RS_STATUS_FAIL && !self->run->of_images) {
        rs_text_printf(&text, "%s\n%s it with: ", result->message ? result->message : "",
                       result->status == RS_STATUS_NEW ? "create"
                                                       : "restore the golden, or rewrite");
        rs_add_scene_command(&text, "update", self->options, entry);
        if (!(result->message = keep(self, &text, error))) {
            return false;
        }
    }
    rs_add_scene_command(&text, updating ? "update" : "test", self->options, entry);
    if (result->status == RS_STATUS_XPASS) {
        rs_text_add(&text, " --baseline ");
        rs_text_add_shell_word(&text, self->options->baseline);
    }
    return (result->reproduce = keep(self, &text, error)) != NULL;
}

static bool offer(runner *self, const rs_entry *entry, rs_result *result, rs_error *error) {
    rs_run *run = self->run;
    if (!result->acceptable || !run->accept_prefix) {
        return true;
    }
    rs_named_scene scene = {entry->scene_path, entry->case_name};
    const char *word =
        run->of_images ? entry->name : rs_word_for_scene(entry->name, scene, &self->arena, error);
    if (!word) {
        return false;
    }
    rs_text quoted = {0};
    rs_add_operand(&quoted, word);
    return (result->accept_word = keep(self, &quoted, error)) &&
           rs_set_accept_command(result, run->accept_prefix, &run->arena, error);
}

static bool complete(runner *self, const rs_entry *entry, rs_result *result, rs_error *error) {
    const rs_suite_options *options = self->options;
    if (options->revise) {
        return options->revise(options->reviser, result, &self->run->arena, error);
    }
    return result->status == RS_STATUS_PASS || result->status == RS_STATUS_SKIP ||
           (add_commands(self, entry, result, error) && offer(self, entry, result, error));
}

static bool record(void *context, const rs_entry *entry, rs_result result, rs_error *error) {
    runner *self = context;
    const rs_suite_options *options = self->options;
    rs_run *run = self->run;
    result.name = rs_arena_string(&run->arena, entry->name, error);
    result.scene_path = rs_arena_string(&run->arena, entry->scene_path, error);
    if (!result.name || !result.scene_path ||
        (self->command.folder && !rs_result_respell(&result, self->command.folder,
                                                    "$" RS_IMAGES_VARIABLE, &run->arena, error)) ||
        !rs_baseline_apply(&self->baseline, &result, &run->arena, error) ||
        !complete(self, entry, &result, error)) {
        return false;
    }
    run->results[run->result_count++] = result;
    self->progress.done++;
    self->progress.failed += rs_result_fails(&result);
    if (options->on_result) {
        options->on_result(&result, &self->progress, options->context);
    }
    return true;
}

static bool glob_matches(const rs_yaml *glob, const rs_entry *entry) {
    return rs_entry_matches(entry, (const char *const[]){glob->text, NULL});
}

static bool describe_image(runner *self, const rs_entry *entry, rs_job *job, rs_error *error) {
    const rs_suite_options *options = self->options;
    job->kind = RS_JOB_IMAGE;
    job->scene_path = options->images.folder;
    job->driver = self->command.driver;
    if (!options->images.command && options->gl.driver) {
        snprintf(job->driver.driver, sizeof job->driver.driver, "%s", options->gl.driver);
    }
    job->tolerance = options->images.tolerance;
    bool ok = true;
    for (size_t i = 0; ok && i < rs_yaml_count(self->tolerances); i++) {
        ok = !glob_matches(self->tolerances->keys[i], entry) ||
             rs_named_tolerance_apply(self->tolerances->items[i], &self->job_arena, &job->tolerance,
                                      error);
    }
    return ok;
}

/* What the baseline lists is worth drawing every time. */
static bool may_be_cached(const runner *self, const rs_entry *entry) {
    return !rs_baseline_expects_failure(&self->baseline, entry->name) &&
           !rs_baseline_lists(&self->baseline, entry->name, RS_STATUS_FLAKE);
}

static bool describe_job(void *context, const rs_entry *entry, bool is_first_try, rs_job *job,
                         rs_error *error) {
    runner *self = context;
    const rs_suite_options *options = self->options;
    *job = (rs_job){
        .rules = options->rules,
        .gl = options->gl,
        .name = entry->name,
        .scene_path = entry->scene_path,
        .case_name = entry->case_name,
        .golden_folder = entry->golden_folder,
        .out_folder = options->out_folder,
        .greeting_only = options->out_folder && self->run->refused,
    };
    rs_cache_address(&self->cache, is_first_try && may_be_cached(self, entry) ? entry : NULL, job);
    rs_arena_free(&self->job_arena);
    return (!self->run->of_images || describe_image(self, entry, job, error)) &&
           rs_launch_anchor(options, &self->job_arena, job, error);
}

static const char *reason_to_skip(const runner *self, const rs_entry *entry) {
    if (rs_entry_matches(entry, self->options->skips) || rs_entry_matches(entry, self->skip_list)) {
        return "on the skip list";
    }
    if (rs_baseline_lists(&self->baseline, entry->name, RS_STATUS_SKIP)) {
        return "skipped by the baseline";
    }
    if (self->options->rules.mode == RS_SUITE_UPDATE &&
        rs_baseline_expects_failure(&self->baseline, entry->name)) {
        return "a known failure keeps its golden";
    }
    return NULL;
}

static bool make_tasks(runner *self, rs_error *error) {
    size_t count = self->progress.total = self->plan.chosen_count;
    self->run->results = rs_arena_allocate(&self->run->arena, count, sizeof(rs_result), error);
    self->tasks = rs_arena_allocate(&self->arena, count, sizeof(const rs_entry *), error);
    bool ok = self->run->results && self->tasks;
    for (size_t i = 0; ok && i < count; i++) {
        const rs_entry *entry = &self->plan.chosen[i];
        const char *reason = reason_to_skip(self, entry);
        if (reason) {
            ok = record(self, entry, (rs_result){.status = RS_STATUS_SKIP, .message = reason},
                        error);
        } else {
            self->tasks[self->task_count++] = entry;
        }
    }
    return ok;
}

static bool take_cached_passes(runner *self, rs_error *error) {
    const volatile sig_atomic_t *stop = self->options->stop;
    size_t count = self->task_count;
    bool ok = count == 0 || rs_cache_open(&self->cache, self->run, &self->warnings, error);
    self->task_count = 0;
    for (size_t i = 0; ok && i < count; i++) {
        const rs_entry *entry = self->tasks[i];
        rs_result result;
        if (!(stop && *stop) && may_be_cached(self, entry) &&
            rs_cache_find(&self->cache, entry, &self->run->arena, &result)) {
            ok = record(self, entry, result, error);
        } else {
            self->tasks[self->task_count++] = entry;
        }
    }
    return ok;
}

/* The last run's files go only now, when nothing can refuse this one any more. */
static bool start(void *context, rs_error *error) {
    runner *self = context;
    const char *folder = self->options->out_folder;
    self->run->refused = false;
    return rs_out_folder_clear(folder, error) && rs_out_folder_open(folder, error);
}

static bool run_tasks(runner *self, rs_error *error) {
    bool has_output = self->options->out_folder && self->plan.suite_size > 0;
    if (self->task_count == 0) {
        return !has_output || start(self, error);
    }
    rs_tries tries = {
        .options = self->options,
        .baseline = &self->baseline,
        .entries = self->tasks,
        .entry_count = self->task_count,
        .describe = describe_job,
        .record = record,
        .start = has_output ? start : NULL,
        .context = self,
        .run = self->run,
        .warnings = &self->warnings,
    };
    return rs_tries_run(&tries, error);
}

static void warn_of_images(runner *self) {
    for (size_t i = 0; i < rs_yaml_count(self->tolerances); i++) {
        const rs_yaml *glob = self->tolerances->keys[i];
        bool used = false;
        for (size_t j = 0; !used && j < self->plan.found_count; j++) {
            used = glob_matches(glob, &self->plan.found[j]);
        }
        if (!used) {
            rs_warn(&self->warnings, glob->where, "\"%s\" matches no image", glob->text);
        }
    }
    if (self->plan.unread_image) {
        rs_warn(&self->warnings, RS_IN_FILE(self->plan.unread_image),
                "this file and any like it are left out: only PNG and EXR files are compared");
    }
}

static void warn_of_unused_lines(runner *self) {
    for (size_t i = 0; i < self->baseline.entry_count; i++) {
        const rs_baseline_entry *entry = &self->baseline.entries[i];
        bool searched = false;
        for (size_t j = 0; j < self->plan.scope_count; j++) {
            searched |= rs_starts_with(entry->name, self->plan.scopes[j].prefix);
        }
        if (searched && !rs_plan_find(&self->plan, entry->name)) {
            rs_warn(&self->warnings, (rs_location){self->baseline.path, entry->line, 1},
                    "no %s is named \"%s\"", rs_run_noun(self->run), entry->name);
        }
    }
}

static bool check_out_folder(const runner *self, rs_error *error) {
    const rs_suite_options *options = self->options;
    const char *folder = options->out_folder;
    if (options->golden_folder && rs_out_folder_owns(folder, options->golden_folder)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(options->golden_folder),
                     "cannot hold the goldens: this run empties it as a part of its output");
        return RS_FAIL_HINT(error, "choose another output folder with --out");
    }
    for (size_t i = 0; i < self->plan.found_count; i++) {
        const rs_entry *entry = &self->plan.found[i];
        if (rs_out_folder_takes_name(entry->name) && rs_same_file(folder, entry->golden_folder)) {
            rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(folder),
                         "the output could replace the golden of \"%s\"", entry->name);
            return RS_FAIL_HINT(error, "choose another output folder with --out");
        }
    }
    return true;
}

static bool prepare_to_offer(runner *self, rs_error *error) {
    const rs_suite_options *options = self->options;
    rs_run *run = self->run;
    const char *goldens = options->golden_folder;
    return !options->out_folder || options->revise ||
           ((!goldens || (run->golden_folder = rs_arena_string(&run->arena, goldens, error))) &&
            (run->accept_prefix = rs_accept_prefix(options->program, options->out_folder, goldens,
                                                   &run->arena, error)));
}

static bool read_lists(runner *self, rs_error *error) {
    const rs_suite_options *options = self->options;
    const char *tolerances = options->images.tolerance_file;
    return (!options->baseline ||
            rs_baseline_read(options->baseline, &self->arena, &self->baseline, error)) &&
           (!options->skip_list ||
            (self->skip_list = rs_skip_list_read(options->skip_list, &self->arena, error))) &&
           (!tolerances ||
            (self->tolerances = rs_named_tolerances_read(tolerances, &self->arena, error)));
}

static bool run_command(runner *self, rs_error *error) {
    rs_suite_options *options = self->options;
    bool ok =
        !options->images.command ||
        rs_image_command_run(options, &self->run->arena, &self->command, &self->warnings, error);
    options->images.folder =
        options->images.command ? self->command.folder : options->images.folder;
    self->run->driver = self->command.driver;
    return ok;
}

static bool has_command_failed(const runner *self) {
    return self->options->images.command && self->command.result.status != RS_STATUS_PASS;
}

/* Nothing that a failed command wrote is judged, and no baseline excuses it. The plan only tells
 * which suite this is a shard of. */
static bool record_failed_command(runner *self, rs_error *error) {
    const rs_suite_options *options = self->options;
    rs_run *run = self->run;
    rs_error ignored;
    const char *hash = rs_plan_make(options, &self->plan, &ignored) ? self->plan.suite_hash : "";
    run->suite_size = self->plan.suite_size > 0 ? self->plan.suite_size : 1;
    self->progress.total = 1;
    self->baseline = (rs_baseline){0};
    return (run->suite_hash = rs_arena_string(&run->arena, hash, error)) &&
           prepare_to_offer(self, error) &&
           (run->results = rs_arena_allocate(&run->arena, 1, sizeof(rs_result), error)) &&
           (!options->out_folder || (check_out_folder(self, error) && start(self, error))) &&
           record(self, &(rs_entry){RS_COMMAND_RESULT, .scene_path = ""}, self->command.result,
                  error);
}

static bool prepare(runner *self, rs_error *error) {
    const rs_suite_options *options = self->options;
    rs_run *run = self->run;
    if (!rs_plan_make(options, &self->plan, error) ||
        (options->out_folder && !check_out_folder(self, error))) {
        return false;
    }
    rs_plan_recover_goldens(&self->plan);
    warn_of_unused_lines(self);
    warn_of_images(self);
    if (options->images.command && self->plan.suite_size == 0) {
        rs_warn(&self->warnings, RS_NOWHERE, "%s", self->command.result.message);
    }
    rs_plan_warn_of_idle_filters(&self->plan, options->filters, &self->warnings);
    run->suite_size = self->plan.suite_size;
    run->suite_hash = rs_arena_string(&run->arena, self->plan.suite_hash, error);
    return run->suite_hash && prepare_to_offer(self, error);
}

/* Finding no scene at all is more often a wrong path than a wish to remove every golden. */
static bool handle_orphans(runner *self, rs_error *error) {
    bool prune = self->options->prune;
    if (prune && self->plan.scope_count == 0) {
        rs_warn(&self->warnings, RS_NOWHERE, "nothing was pruned: that takes a folder of %ss",
                rs_run_noun(self->run));
    }
    return self->plan.suite_size == 0 ||
           (self->run->of_images ? rs_find_image_orphans : rs_find_orphans)(
               &self->plan, prune && !self->options->rules.dry_run, self->run, error);
}

static bool run_plan(runner *self, rs_error *error) {
    return prepare(self, error) && make_tasks(self, error) && take_cached_passes(self, error) &&
           run_tasks(self, error) && handle_orphans(self, error);
}

bool rs_suite_run(const rs_suite_options *options, rs_run *run, rs_error *error) {
    double began = rs_now();
    *run = (rs_run){.shard_index = options->shard_index,
                    .shard_count = options->shard_count,
                    .refused = options->out_folder != NULL,
                    .of_images = rs_has_images(options)};
    rs_suite_options copy = *options;
    runner self = {.options = &copy, .run = run};
    bool ok = read_lists(&self, error) &&
              rs_cache_begin(&self.cache, &copy, &self.warnings, error) &&
              run_command(&self, error) &&
              (has_command_failed(&self) ? record_failed_command : run_plan)(&self, error) &&
              (self.warnings.length == 0 || (run->warnings = keep(&self, &self.warnings, error)));
    rs_cache_close(&self.cache);
    run->complete = ok;
    run->seconds = rs_now() - began;
    rs_run_sort(run);
    rs_image_command_end(&self.command);
    rs_plan_release(&self.plan);
    rs_text_free(&self.warnings);
    rs_arena_free(&self.arena);
    rs_arena_free(&self.job_arena);
    return ok;
}
