#include "cli/tolerance_options.h"

#include <limits.h>
#include <string.h>

#include "base/number.h"

const cli_option cli_tolerance_options[] = {
    {.name = "color", .value = "LEVELS", .help = "allowed in any channel, of 255 (default 2)"},
    {.name = "flip", .value = "MEAN[,MAX]", .help = "judge colour by FLIP, from 0 to 1, instead"},
    {.name = "depth", .value = "FRACTION", .help = "allowed of the eye distance (default 1e-4)"},
    {.name = "pixels", .value = "COUNT", .help = "how many may differ, as N or P% (default 0)"},
    {.name = "cluster", .value = "N", .help = "fail when more than N differing pixels touch"},
    {.name = "edges", .help = "allow edges to move by one pixel"},
    {.name = "ignore", .value = "X,Y,W,H", .help = "leave out a rectangle", .repeats = true},
    {0},
};

static bool read_budget(const cli_arguments *arguments, rs_pixel_budget *budget, rs_error *error) {
    const char *given = cli_value(arguments, "pixels");
    if (!given) {
        return true;
    }
    char *number = rs_arena_string(arguments->arena, given, error);
    if (!number) {
        return false;
    }
    budget->percent = rs_ends_with_ignoring_case(number, "%");
    number[strlen(number) - budget->percent] = '\0';
    return (rs_parse_number(number, &budget->amount) && budget->amount >= 0 &&
            (budget->percent ? budget->amount <= 100 : budget->amount == floor(budget->amount))) ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "--pixels takes a count, or a share from 0%% to 100%%, not \"%s\"", given);
}

static bool parse_share(const char *word, double *share) {
    return rs_parse_number(word + strspn(word, " "), share) && *share >= 0 && *share <= 1;
}

static bool read_flip(const cli_arguments *arguments, rs_tolerance *tolerance, rs_error *error) {
    const char *given = cli_value(arguments, "flip");
    if (!given) {
        return true;
    }
    char *rest = rs_arena_string(arguments->arena, given, error);
    if (!rest) {
        return false;
    }
    const char *mean = strsep(&rest, ",");
    tolerance->has_flip = true;
    return (parse_share(mean, &tolerance->flip.mean) &&
            parse_share(rest ? rest : "1", &tolerance->flip.max)) ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "--flip takes MEAN or MEAN,MAX, each from 0 to 1, not \"%s\"", given);
}

static bool parse_rectangle(char *text, rs_rect *rectangle) {
    int *fields[] = {&rectangle->x, &rectangle->y, &rectangle->width, &rectangle->height};
    for (size_t i = 0; i < RS_COUNT(fields); i++) {
        const char *word = strsep(&text, ",");
        int least = i < 2 ? 0 : 1;
        if (!word || !rs_parse_integer(word + strspn(word, " "), least, INT_MAX / 2, fields[i])) {
            return false;
        }
    }
    return text == NULL;
}

static bool read_ignored(const cli_arguments *arguments, rs_tolerance *tolerance, rs_error *error) {
    size_t count = 0;
    const char **given = cli_values(arguments, "ignore", &count, error);
    rs_rect *regions =
        given ? rs_arena_allocate(arguments->arena, count, sizeof *regions, error) : NULL;
    for (size_t i = 0; regions && i < count; i++) {
        char *text = rs_arena_string(arguments->arena, given[i], error);
        if (!text) {
            return false;
        }
        if (!parse_rectangle(text, &regions[i])) {
            return RS_FAIL(error, RS_ERROR_INPUT,
                           "--ignore takes X,Y,W,H in pixels from the top left, not \"%s\"",
                           given[i]);
        }
    }
    tolerance->ignore = regions;
    tolerance->ignore_count = count;
    return regions != NULL;
}

bool cli_read_tolerance(const cli_arguments *arguments, rs_tolerance *tolerance, rs_error *error) {
    int cluster = 0;
    bool ok = cli_number(arguments, "color", 0, 255, &tolerance->color, error) &&
              cli_number(arguments, "depth", 0, 1, &tolerance->depth, error) &&
              cli_integer(arguments, "cluster", 0, INT_MAX, &cluster, error) &&
              read_budget(arguments, &tolerance->pixels, error) &&
              read_flip(arguments, tolerance, error) && read_ignored(arguments, tolerance, error);
    tolerance->has_cluster = cli_value(arguments, "cluster") != NULL;
    tolerance->cluster = (size_t)cluster;
    tolerance->edges = cli_flag(arguments, "edges");
    return ok;
}
