#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/number.h"
#include "cli/arguments.h"
#include "cli/output.h"
#include "compare/json.h"
#include "compare/legend.h"
#include "image/codec.h"
#include "image/pair.h"

static const cli_option options[] = {
    {.name = "color", .value = "LEVELS", .help = "allowed in any channel, of 255 (default 2)"},
    {.name = "flip", .value = "MEAN[,MAX]", .help = "judge colour by FLIP, from 0 to 1, instead"},
    {.name = "depth", .value = "FRACTION", .help = "allowed of the eye distance (default 1e-4)"},
    {.name = "pixels", .value = "COUNT", .help = "how many may differ, as N or P% (default 0)"},
    {.name = "cluster", .value = "N", .help = "fail when more than N differing pixels touch"},
    {.name = "edges", .help = "allow edges to move by one pixel"},
    {.name = "ignore", .value = "X,Y,W,H", .help = "leave out a rectangle", .repeats = true},
    {.name = "diff", .value = "OUT.png", .help = "write a picture of the differences"},
    {.name = "json", .help = "print the verdict as JSON, with FLIP"},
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

static bool read_tolerance(const cli_arguments *arguments, rs_tolerance *tolerance,
                           rs_error *error) {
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

static bool check_picture_path(const cli_arguments *arguments, const char *path, rs_error *error) {
    if (rs_is_one_file(path, arguments->operands[0]) ||
        rs_is_one_file(path, arguments->operands[1])) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                          "--diff would replace one of the images that it compares");
    }
    return rs_ends_with_ignoring_case(path, ".png") ||
           RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                      "--diff writes a PNG, so its name ends in .png");
}

static bool write_picture(const rs_image_pair *pair, const rs_verdict *verdict, const char *path,
                          bool with_legend, rs_error *error) {
    rs_indexed_image picture;
    rs_text file = {0}, legend = {0};
    bool of_depth =
        !pair->first->color.rgba || (verdict->differing > 0 && verdict->color_pixels == 0);
    bool ok = rs_draw_difference(pair->first, pair->second, verdict, of_depth, &picture, error) &&
              rs_png_encode_indexed(&picture, &file, error) &&
              rs_file_write(path, file.data, file.length, error);
    if (ok && with_legend && verdict->differing > 0) {
        rs_legend_describe(of_depth, &legend);
        cli_print(stdout, "%s shows %s\n", path, rs_text_string(&legend));
    }
    free(picture.indices);
    rs_text_free(&legend);
    rs_text_free(&file);
    return ok;
}

/* A 16-bit PNG often holds depth or ids, for which a level of colour is a wide margin. */
static bool warn_of_limits(rs_image_pair *pair, const cli_arguments *arguments,
                           const rs_tolerance *tolerance, rs_error *error) {
    double levels = tolerance->color;
    bool first = pair->first->color.wide, second = pair->second->color.wide;
    rs_location where = RS_IN_FILE(arguments->operands[!first]);
    if (first != second) {
        rs_warn(&pair->warnings, where,
                "its 16-bit samples are rounded to the other file's 8 bits and judged as colour");
    } else if (tolerance->has_flip && !pair->first->color.rgba) {
        rs_warn(&pair->warnings, where, "--flip has no effect, as only depth is compared");
    } else if (first && !tolerance->has_flip && levels * 257 >= 1) {
        rs_warn(&pair->warnings, where,
                "its 16-bit samples are judged as colour and may be off by %d of 65535; use "
                "--color 0 if they are depth or other data",
                (int)(levels * 257));
    }
    return rs_text_check(&pair->warnings, error);
}

static bool print_verdict(const rs_verdict *verdict, const char *warnings, bool as_json,
                          rs_error *error) {
    cli_print(stderr, "%s", warnings);
    rs_text text = {0};
    bool ok = true;
    if (as_json) {
        ok = rs_verdict_to_json(verdict, warnings, &text, error);
    } else {
        rs_text_add(&text, verdict->passed ? "pass: " : "fail: ");
        rs_verdict_describe(verdict, &text);
    }
    rs_text_add(&text, "\n");
    if (ok) {
        cli_emit(stdout, &text);
    }
    rs_text_free(&text);
    return ok;
}

static int run(const cli_arguments *arguments, rs_error *error) {
    const char *picture = cli_value(arguments, "diff");
    bool as_json = cli_flag(arguments, "json");
    rs_tolerance tolerance = RS_DEFAULT_TOLERANCE;
    rs_image_pair pair = {0};
    rs_verdict verdict = {0};
    bool ok = read_tolerance(arguments, &tolerance, error) &&
              (!picture || check_picture_path(arguments, picture, error)) &&
              rs_image_pair_read(arguments->operands[0], arguments->operands[1], &pair, error) &&
              rs_compare(pair.first, pair.second, &tolerance, &verdict, error) &&
              (!as_json || rs_measure_flip(pair.first, pair.second, &tolerance, &verdict, error)) &&
              warn_of_limits(&pair, arguments, &tolerance, error) &&
              print_verdict(&verdict, rs_text_string(&pair.warnings), as_json, error);
    if (ok && picture && verdict.size_differs) {
        cli_print(stderr, "%s: warning: not written, as the sizes differ\n", picture);
    } else if (ok && picture) {
        ok = write_picture(&pair, &verdict, picture, !as_json, error);
    }
    int status = verdict.passed ? CLI_EXIT_OK : CLI_EXIT_DIFFERS;
    rs_verdict_release(&verdict);
    rs_image_pair_release(&pair);
    return ok ? status : cli_exit_code(error);
}

const cli_command cli_compare_command = {
    .name = "compare",
    .operands = "A B",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "compare two colour images or two depth images",
    .description =
        "Compares B with the reference A by the same rule as `test`: two PNGs, two\n"
        "files of depth (EXR or PFM) or two of float colour (EXR or Radiance). It needs\n"
        "no GL context. The exit code is 0 for a match, 1 when they or their sizes\n"
        "differ, and 2 for an unreadable file.",
    .example = "render-scene compare golden.png actual.png --diff difference.png\n"
               "render-scene compare golden.depth.exr actual.pfm --depth 1e-3 --pixels 0.05%",
    .options = {options},
    .run = run,
};
