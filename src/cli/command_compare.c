#include <stdlib.h>

#include "base/file.h"
#include "cli/output.h"
#include "cli/tolerance_options.h"
#include "compare/json.h"
#include "compare/legend.h"
#include "image/codec.h"
#include "image/pair.h"

static const cli_option options[] = {
    {.name = "diff", .value = "OUT.png", .help = "write a picture of the differences"},
    {.name = "json", .help = "print the verdict as JSON, with FLIP"},
    {0},
};

static bool check_picture_path(const cli_arguments *arguments, const char *path, rs_error *error) {
    if (rs_same_file(path, arguments->operands[0]) || rs_same_file(path, arguments->operands[1])) {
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
    bool ok = cli_read_tolerance(arguments, &tolerance, error) &&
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
    .options = {cli_tolerance_options, options},
    .run = run,
};
