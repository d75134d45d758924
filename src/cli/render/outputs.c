#include "cli/render/outputs.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/lookup.h"
#include "base/path.h"
#include "cli/output.h"
#include "cli/render/pattern.h"
#include "cli/scene_options.h"
#include "image/codec.h"
#include "image/picture.h"

/* Browsers slow an animation down if its frames are much shorter. */
#define MOST_FPS 60.0
#define SECONDS_A_TURN 4.0

const cli_option cli_output_options[] = {
    [CLI_COLOR] = {"output", 'o', "OUT.png", "the colour; .exr keeps floats, - is standard output",
                   false},
    [CLI_DEPTH] = {"depth", 0, "FILE", "the depth buffer, as .exr or .pfm", false},
    [CLI_DEPTH_PICTURE] = {"depth-picture", 0, "OUT.png", "eye distance, to look at", false},
    [CLI_OBJECT_PICTURE] = {"object-picture", 0, "OUT.png", "a colour for each object", false},
    [CLI_STEP_PICTURE] = {"step-picture", 0, "OUT.png", "the steps of each march, as heat", false},
    [CLI_NORMAL_PICTURE] = {"normal-picture", 0, "OUT.png", "the normals in the world, as colours",
                            false},
    [CLI_SHEET] = {"sheet", 0, "OUT.png", "all shots on one labelled contact sheet", false},
    [CLI_ANIMATION] = {"animation", 0, "OUT.png", "all shots as an animated PNG", false},
    {"columns", 0, "N", "the sheet's columns (default: about as many as rows)", false},
    {"fps", 0, "N", "the animation's frames a second (default: as --times passes)", false},
    CLI_PASS_OPTION,
    {0},
};

static bool is_stream(const char *path) {
    return strcmp(path, "-") == 0;
}

static bool check_extension(cli_output_kind kind, const char *path, rs_error *error) {
    const char *usual = kind == CLI_DEPTH ? ".exr" : ".png";
    const char *other = kind == CLI_DEPTH       ? ".pfm"
                        : kind == CLI_COLOR     ? ".exr"
                        : kind == CLI_ANIMATION ? ".apng"
                                                : NULL;
    return rs_ends_with_ignoring_case(path, usual) ||
           (other && rs_ends_with_ignoring_case(path, other)) ||
           RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path), "--%s must end in %s%s%s",
                      cli_output_options[kind].name, usual, other ? " or " : "",
                      other ? other : "");
}

static bool check_stream(const char *name, const char *earlier, rs_error *error) {
    if (earlier) {
        return RS_FAIL(error, RS_ERROR_INPUT, "--%s and --%s both go to standard output", earlier,
                       name);
    }
    return !isatty(STDOUT_FILENO) ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "--%s - would write an image to the terminal; pipe or redirect it", name);
}

static bool read_layout(const cli_arguments *arguments, const cli_shots *shots,
                        cli_outputs *outputs, rs_error *error) {
    double fps = shots->turn_count > 1 ? (double)shots->turn_count / SECONDS_A_TURN
                 : shots->has_times    ? 1 / fabs(shots->time_step)
                                       : 1;
    if (!cli_check_needs(arguments, "columns", "sheet", error) ||
        !cli_check_needs(arguments, "fps", "animation", error) ||
        !cli_integer(arguments, "columns", 1, RS_MAX_SHOTS, &outputs->columns, error) ||
        !cli_number(arguments, "fps", 0.1, MOST_FPS, &fps, error)) {
        return false;
    }
    outputs->animation.seconds = 1 / fmin(fmax(fps, 0.1), MOST_FPS);
    return true;
}

bool cli_read_output_options(const cli_arguments *arguments, const cli_shots *shots,
                             cli_outputs *outputs, rs_error *error) {
    const char *streamed = NULL;
    bool has_output = false;
    for (cli_output_kind kind = 0; kind < CLI_OUTPUT_KINDS; kind++) {
        const char *name = cli_output_options[kind].name;
        const char *path = outputs->given[kind] = cli_value(arguments, name);
        if (!path) {
            continue;
        }
        if (is_stream(path) ? !check_stream(name, streamed, error)
                            : !check_extension(kind, path, error)) {
            return false;
        }
        streamed = is_stream(path) ? name : streamed;
        has_output = true;
    }
    return read_layout(arguments, shots, outputs, error) &&
           (has_output ||
            RS_FAIL(error, RS_ERROR_INPUT, "nowhere to put the frame: add -o OUT.png"));
}

/* One spelling for each file, through the links among the folders that exist so far. */
static char *identify(const char *path, rs_error *error) {
    char *folder = rs_path_folder(path, error);
    char *real = !folder                                             ? NULL
                 : rs_is_folder(folder) || strcmp(folder, path) == 0 ? realpath(folder, NULL)
                                                                     : identify(folder, error);
    char *joined = folder ? rs_path_join(real ? real : folder, rs_path_name(path), error) : NULL;
    char *whole = joined ? rs_path_absolute(joined, error) : NULL;
    free(joined);
    free(real);
    free(folder);
    return whole;
}

/* `taken` leads from each file so far to the name of its option. */
static bool claim(const char *path, cli_output_kind kind, rs_lookup *taken, rs_arena *arena,
                  rs_error *error) {
    if (is_stream(path)) {
        return true;
    }
    const char *file = rs_arena_take_string(arena, identify(path, error), error);
    const char *name = cli_output_options[kind].name;
    const char *earlier = file ? rs_lookup_find(taken, file) : NULL;
    if (!earlier) {
        return file && rs_lookup_set(taken, file, name, error);
    }
    if (earlier != name) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                          "--%s and --%s name the same file", earlier, name);
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path), "--%s would write several shots here",
                 name);
    return RS_FAIL_HINT(error, "put %%03d in the name for a number, or %%n for the scene and case; "
                               "--sheet and --animation take all shots in one file");
}

static bool name_files(cli_outputs *outputs, cli_output_kind kind, const cli_shots *shots,
                       rs_lookup *taken, rs_arena *arena, rs_error *error) {
    if (kind >= CLI_SHEET) {
        return claim(outputs->given[kind], kind, taken, arena, error);
    }
    outputs->paths[kind] = cli_expand_pattern(outputs->given[kind], shots, arena, error);
    bool ok = outputs->paths[kind] != NULL;
    for (size_t i = 0; ok && i < shots->count; i++) {
        ok = claim(outputs->paths[kind][i], kind, taken, arena, error);
    }
    return ok;
}

/* A driver may print too. */
static bool take_stream(cli_outputs *outputs, rs_error *error) {
    outputs->stream = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    return (outputs->stream >= 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0) ||
           RS_FAIL_ERRNO(error, NULL, "write to standard output");
}

/* A row holds the turns of one time, or the times of one scene, if there are several such rows. */
static bool begin_sheet(cli_outputs *outputs, const cli_shots *shots, rs_arena *arena,
                        rs_error *error) {
    enum { LONGEST_ROW = 16 };
    size_t row = shots->turn_count > 1 ? shots->turn_count : shots->time_count;
    size_t usual = row > 1 && row <= LONGEST_ROW && row < shots->count ? row : 0;
    size_t columns = outputs->columns ? (size_t)outputs->columns : usual;
    bool ok = rs_sheet_begin(&outputs->sheet, shots->count, columns, error);
    for (size_t i = 0; ok && i < shots->count; i++) {
        ok = (outputs->sheet.cells[i].label = cli_shot_label(shots, i, arena, error)) != NULL;
    }
    return ok;
}

bool cli_begin_outputs(cli_outputs *outputs, const cli_shots *shots, rs_arena *arena,
                       rs_error *error) {
    rs_lookup taken = {0};
    bool ok = true;
    for (cli_output_kind kind = 0; ok && kind < CLI_OUTPUT_KINDS; kind++) {
        const char *given = outputs->given[kind];
        ok = !given || (name_files(outputs, kind, shots, &taken, arena, error) &&
                        (!is_stream(given) || take_stream(outputs, error)));
    }
    rs_lookup_free(&taken);
    outputs->animation.count = shots->count;
    return ok && (!outputs->given[CLI_SHEET] || begin_sheet(outputs, shots, arena, error));
}

static bool deliver(const cli_outputs *outputs, const char *path, const rs_text *file,
                    rs_error *error) {
    if (is_stream(path)) {
        return rs_write_all(outputs->stream, file->data, file->length) ||
               RS_FAIL_ERRNO(error, NULL, "write to standard output");
    }
    return rs_make_parent_folders(path, error) &&
           rs_file_write(path, file->data, file->length, error);
}

/* The frame's own colour, or a picture that is made in `spare`. */
static const rs_image *look_at(cli_output_kind kind, const char *path, const rs_inspection *seen,
                               rs_image *spare, rs_error *error) {
    const rs_frame *frame = &seen->frame;
    const rs_surface_sample *surfaces = seen->surfaces;
    size_t stride = sizeof *surfaces / sizeof(float);
    int width = frame->color.width, height = frame->color.height;
    double most = 0;
    bool ok;
    switch (kind) {
    case CLI_DEPTH_PICTURE:
        ok = rs_depth_picture(&frame->depth, spare, error);
        break;
    case CLI_OBJECT_PICTURE:
        ok = rs_object_picture(&frame->objects, spare, error);
        break;
    case CLI_NORMAL_PICTURE:
        ok = rs_normal_picture(surfaces->normal, stride, width, height, spare, error);
        break;
    case CLI_STEP_PICTURE:
        ok = rs_heat_picture(&surfaces->steps, stride, width, height, &most, spare, error);
        if (ok) {
            cli_print(stdout, "%s: the brightest pixel took %.0f steps\n", path, most);
        }
        break;
    default:
        if (rs_layer_is_color(seen->shown)) {
            return &frame->color;
        }
        ok = rs_data_picture(seen, spare, error);
    }
    return ok ? spare : NULL;
}

static bool encode(cli_output_kind kind, const char *path, rs_inspection *seen, rs_image *spare,
                   rs_text *file, rs_error *error) {
    rs_frame *frame = &seen->frame;
    if (kind == CLI_DEPTH) {
        return rs_ends_with_ignoring_case(path, ".pfm")
                   ? rs_pfm_encode(&frame->depth, file, error)
                   : rs_exr_encode(&frame->depth, RS_EFFORT_FAST, file, error);
    }
    if (rs_ends_with_ignoring_case(path, ".exr")) {
        return (frame->floats.rgba || rs_floats_from_image(&frame->floats, &frame->color, error)) &&
               rs_exr_encode_color(&frame->floats, RS_EFFORT_FAST, file, error);
    }
    const rs_image *picture = look_at(kind, path, seen, spare, error);
    return picture && rs_png_encode(picture, RS_EFFORT_FAST, file, error);
}

static bool collect(cli_outputs *outputs, cli_output_kind kind, size_t index,
                    const rs_inspection *seen, rs_image *spare, rs_error *error) {
    const char *path = outputs->given[kind];
    const rs_image *picture = look_at(kind, path, seen, spare, error);
    /* A folder that cannot be made is better found now than after the last shot. */
    if (!picture || (index == 0 && !rs_make_parent_folders(path, error))) {
        return false;
    }
    return kind == CLI_SHEET ? rs_sheet_set(&outputs->sheet, index, picture, error)
                             : rs_animation_add(&outputs->animation, picture, error);
}

bool cli_output_shot(cli_outputs *outputs, size_t index, rs_inspection *seen, rs_error *error) {
    rs_image spare = {0};
    bool ok = true;
    for (cli_output_kind kind = 0; ok && kind < CLI_OUTPUT_KINDS; kind++) {
        if (outputs->given[kind] && kind >= CLI_SHEET) {
            ok = collect(outputs, kind, index, seen, &spare, error);
        } else if (outputs->given[kind]) {
            const char *path = outputs->paths[kind][index];
            rs_text file = {0};
            ok = encode(kind, path, seen, &spare, &file, error) &&
                 deliver(outputs, path, &file, error);
            rs_text_free(&file);
        }
    }
    rs_image_release(&spare);
    return ok;
}

bool cli_finish_outputs(cli_outputs *outputs, rs_error *error) {
    const char *sheet = outputs->given[CLI_SHEET], *animation = outputs->given[CLI_ANIMATION];
    rs_image picture = {0};
    rs_text file = {0};
    bool ok = !sheet || (rs_sheet_draw(&outputs->sheet, &picture, error) &&
                         rs_png_encode(&picture, RS_EFFORT_FAST, &file, error) &&
                         deliver(outputs, sheet, &file, error));
    rs_text_free(&file);
    rs_image_release(&picture);
    if (ok && animation && outputs->animation.added < outputs->animation.count) {
        cli_print(stderr, "%s: note: not written, since a shot is missing\n", animation);
        return true;
    }
    return ok && (!animation || deliver(outputs, animation, &outputs->animation.file, error));
}

void cli_release_outputs(cli_outputs *outputs) {
    if (outputs->stream > 0) {
        close(outputs->stream);
    }
    rs_sheet_release(&outputs->sheet);
    rs_text_free(&outputs->animation.file);
}
