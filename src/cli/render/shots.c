#include "cli/render/shots.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/note.h"
#include "base/number.h"
#include "base/path.h"
#include "base/walk.h"
#include "cli/time_limit.h"
#include "cli/watch.h"
#include "scene/scene.h"
#include "suite/suite.h"

const cli_option cli_shot_options[] = {
    {"times", 0, "A:B:STEP", "a shot at each time from A to B, both included", false},
    {"turntable", 0, "N", "N shots from all around the camera's target", false},
    {"all-cases", 0, NULL, "a shot of each case", false},
    CLI_WATCH_OPTION,
    {0},
};

typedef struct path_list {
    const char **paths, **cases;
    size_t count, case_count;
    rs_arena *arena;
} path_list;

static bool check_count(double count, rs_error *error) {
    return count <= RS_MAX_SHOTS ||
           RS_FAIL(error, RS_ERROR_LIMIT, "%.9g shots are past the limit of %d", count,
                   RS_MAX_SHOTS);
}

static bool read_times(const char *given, rs_arena *arena, cli_shots *shots, rs_error *error) {
    char *rest = rs_arena_string(arena, given, error);
    if (!rest) {
        return false;
    }
    double *const parts[] = {&shots->first_time, &shots->last_time, &shots->time_step};
    bool ok = true;
    for (size_t i = 0; ok && i < RS_COUNT(parts); i++) {
        ok = rest && rs_parse_number(strsep(&rest, ":"), parts[i]) && fabs(*parts[i]) <= FLT_MAX;
    }
    if (!ok || rest) {
        return RS_FAIL(error, RS_ERROR_INPUT, "--times takes A:B:STEP, such as 0:2:0.5, not \"%s\"",
                       given);
    }
    double steps = (shots->last_time - shots->first_time) / shots->time_step;
    if (shots->time_step == 0 || steps < 0) {
        return RS_FAIL(error, RS_ERROR_INPUT, "--times %s: steps of %g do not lead from %g to %g",
                       given, shots->time_step, shots->first_time, shots->last_time);
    }
    /* B is always the last time. It takes the place of a step that falls just short of it, as the
     * third of 0.333 does of 1, and follows any other. */
    const double nearly = 0.01;
    double count = 1 + (steps > 0 ? fmax(ceil(steps - nearly), 1) : 0);
    if (!check_count(count, error)) {
        return false;
    }
    shots->time_count = (size_t)count;
    return true;
}

bool cli_read_shot_options(const cli_arguments *arguments, cli_shots *shots, rs_error *error) {
    const char *times = cli_value(arguments, "times");
    int turns = 1;
    if (!cli_check_apart(arguments, "time", CLI_NAMES("times"), error) ||
        !cli_check_apart(arguments, "case", CLI_NAMES("all-cases"), error) ||
        !cli_integer(arguments, "turntable", 1, RS_MAX_SHOTS, &turns, error)) {
        return false;
    }
    *shots = (cli_shots){.time_count = 1,
                         .turn_count = (size_t)turns,
                         .has_times = times != NULL,
                         .has_turns = cli_flag(arguments, "turntable")};
    shots->is_series = times || shots->has_turns || cli_flag(arguments, "all-cases") ||
                       arguments->operand_count > 1 || rs_is_folder(arguments->operands[0]);
    return !times || read_times(times, arguments->arena, shots, error);
}

static bool add_path(path_list *list, const char *path, rs_error *error) {
    const char *copy = rs_arena_string(list->arena, path, error);
    return copy && RS_ARENA_PUSH(list->arena, list->paths, list->count, error, copy);
}

static bool add_if_scene(const char *path, void *list, rs_error *error) {
    return !rs_ends_with_ignoring_case(path, RS_SCENE_SUFFIX) || add_path(list, path, error);
}

static bool add_folder(path_list *list, const char *folder, rs_error *error) {
    size_t first = list->count;
    rs_walk walk = {.follow_links = true, .visit = add_if_scene, .context = list};
    RS_NOTE(RS_NOTE_LISTING, folder, .suffix = RS_SCENE_SUFFIX);
    if (!rs_walk_folder(folder, &walk, error)) {
        return false;
    }
    if (list->count == first) {
        return RS_FAIL(error, RS_ERROR_INPUT, "there is no scene (*.scene) in %s", folder);
    }
    qsort(list->paths + first, list->count - first, sizeof *list->paths, rs_compare_strings);
    return true;
}

static char **name_scenes(const path_list *list, rs_error *error) {
    char **names = rs_arena_allocate(list->arena, list->count, sizeof *names, error);
    size_t shared = SIZE_MAX;
    for (size_t i = 0; names && i < list->count; i++) {
        names[i] =
            rs_arena_take_string(list->arena, rs_path_absolute(list->paths[i], error), error);
        if (!names[i]) {
            return NULL;
        }
        size_t folder = 0;
        for (size_t j = 0; j < shared && names[i][j] && names[i][j] == names[0][j]; j++) {
            folder = names[i][j] == '/' ? j + 1 : folder;
        }
        shared = folder;
    }
    for (size_t i = 0; names && i < list->count; i++) {
        char *dot = strrchr(names[i], '.');
        if (dot && dot > rs_path_name(names[i])) {
            *dot = '\0';
        }
        names[i] += shared;
    }
    return names;
}

static bool add_subjects(const cli_arguments *arguments, const char *path, const char *name,
                         const char *named_case, cli_shots *shots, rs_error *error) {
    rs_arena *arena = arguments->arena;
    const char *chosen = named_case ? named_case : cli_value(arguments, "case"), **cases = NULL;
    size_t count = 0;
    if (!cli_start_time_limit(arguments, path, error)) {
        return false;
    }
    /* A file that does not parse is one subject, which meets the error again when it is loaded. */
    rs_error ignored;
    if (chosen || !shots->is_series ||
        !rs_scene_list_cases(path, arena, &cases, &count, &ignored) || count == 0) {
        cases = &chosen;
    }
    count = count > 0 && cli_flag(arguments, "all-cases") ? count : 1;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        cli_subject subject = {path, cases[i], name,
                               cases[i] ? rs_arena_printf(arena, error, "%s@%s", name, cases[i])
                                        : name};
        ok = subject.name &&
             RS_ARENA_PUSH(arena, shots->subjects, shots->subject_count, error, subject);
    }
    return ok;
}

bool cli_find_shots(const cli_arguments *arguments, cli_shots *shots, rs_error *error) {
    path_list list = {.arena = arguments->arena};
    bool ok = true;
    for (size_t i = 0; ok && i < arguments->operand_count; i++) {
        const char *path = arguments->operands[i];
        ok = (rs_is_folder(path) ? add_folder : add_path)(&list, path, error);
        while (ok && list.case_count < list.count) {
            ok = RS_ARENA_PUSH(list.arena, list.cases, list.case_count, error, arguments->cases[i]);
        }
    }
    char **names = ok ? name_scenes(&list, error) : NULL;
    ok = names != NULL;
    for (size_t i = 0; ok && i < list.count; i++) {
        ok = add_subjects(arguments, list.paths[i], names[i], list.cases[i], shots, error);
    }
    shots->count = shots->subject_count * shots->time_count * shots->turn_count;
    return ok && check_count((double)shots->count, error);
}

cli_shot cli_shot_at(const cli_shots *shots, size_t index) {
    size_t turn = index % shots->turn_count, step = index / shots->turn_count % shots->time_count;
    double time = shots->first_time + (double)step * shots->time_step;
    /* Rounding must not leave a time that is meant to be 0 on either side of it. */
    time = fabs(time) < 1e-9 * fabs(shots->time_step) ? 0 : time;
    return (cli_shot){&shots->subjects[index / shots->turn_count / shots->time_count],
                      step + 1 == shots->time_count ? shots->last_time : time,
                      360 * (double)turn / (double)shots->turn_count};
}

const char *cli_shot_label(const cli_shots *shots, size_t index, rs_arena *arena, rs_error *error) {
    cli_shot shot = cli_shot_at(shots, index);
    rs_text label = {0};
    if (shots->subject_count > 1 || (!shots->has_times && !shots->has_turns)) {
        rs_text_add(&label, shot.subject->name);
    }
    if (shots->has_times) {
        rs_text_printf(&label, "%st=%.7g", label.length ? ", " : "", shot.time);
    }
    if (shots->has_turns) {
        rs_text_printf(&label, "%s%.5g deg", label.length ? ", " : "", shot.degrees);
    }
    return rs_arena_take_text(arena, &label, error);
}
