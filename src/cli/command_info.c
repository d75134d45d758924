#include <jansson.h>
#include <stdlib.h>

#include "base/escape.h"
#include "base/limits.h"
#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/time_limit.h"
#include "gl/context.h"

/* A fact is a text, or else a number. */
typedef struct fact {
    const char *key, *label, *text;
    int number;
    const char *unit;
} fact;

static void print_lines(const fact *facts, size_t count) {
    for (const fact *next = facts; next < facts + count; next++) {
        if (next->text ? !next->text[0] : !next->number) {
            cli_print(stdout, "%-17s none\n", next->label);
        } else if (next->text) {
            cli_print(stdout, "%-17s %s\n", next->label, next->text);
        } else {
            cli_print(stdout, "%-17s %d %s\n", next->label, next->number, next->unit);
        }
    }
}

static json_t *fact_value(const fact *known) {
    if (!known->text) {
        return json_integer(known->number);
    }
    rs_text text = {0};
    rs_text_add_printable(&text, known->text);
    json_t *value = text.failed ? NULL : json_string(rs_text_string(&text));
    rs_text_free(&text);
    return value;
}

static bool print_json(const fact *facts, size_t count, rs_error *error) {
    json_t *object = json_object();
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        ok &= json_object_set_new(object, facts[i].key, fact_value(&facts[i])) == 0;
    }
    char *text = ok ? json_dumps(object, JSON_INDENT(2) | JSON_ENSURE_ASCII) : NULL;
    json_decref(object);
    if (!text) {
        return RS_FAIL_MEMORY(error);
    }
    cli_print(stdout, "%s\n", text);
    free(text);
    return true;
}

static bool describe(const rs_driver_info *info, bool as_json, rs_error *error) {
    int side = info->max_frame_side < RS_MAX_FRAME_SIDE ? info->max_frame_side : RS_MAX_FRAME_SIDE;
    const fact facts[] = {
        {"tool", "render-scene", .text = RS_VERSION},
        {"backend", "back end", .text = rs_backend_name(info->backend)},
        {"driver", "driver", .text = info->driver},
        {"renderer", "renderer", .text = info->renderer},
        {"opengl", "OpenGL", .text = info->version},
        {"mesa", "Mesa", .text = info->mesa},
        {"llvm", "LLVM", .text = info->llvm},
        {"vector_bits", "vector width", .number = info->vector_bits, .unit = "bits"},
        {"cpu", "CPU", .text = info->cpu},
        {"library", "loaded from", .text = info->library},
        {"build", "build", .text = info->build},
        {"llvm_build", "LLVM build", .text = info->llvm_build},
        {"max_frame_side", "largest frame", .number = side, .unit = "pixels a side"},
        {"max_texture_side", "largest texture", .number = info->max_texture_side,
         .unit = "pixels a side"},
        {"max_uniform_components", "most uniforms", .number = info->max_uniform_components,
         .unit = "components"},
    };
    if (as_json) {
        return print_json(facts, RS_COUNT(facts), error);
    }
    print_lines(facts, RS_COUNT(facts));
    return true;
}

static int run(const cli_arguments *arguments, rs_error *error) {
    rs_gl_options options;
    rs_context *context =
        cli_enter_driver(arguments, &options, error) ? rs_context_create(&options, error) : NULL;
    cli_stop_time_limit();
    bool ok = context && describe(rs_context_driver(context), cli_flag(arguments, "json"), error);
    rs_context_destroy(context);
    return ok ? CLI_EXIT_OK : cli_exit_code(error);
}

static const cli_option info_options[] = {
    {.name = "json", .help = "print one JSON object"},
    {0},
};

const cli_command cli_info_command = {
    .name = "info",
    .summary = "show which driver draws, and its limits",
    .description = "Makes a context and prints its back end, renderer, Mesa and LLVM versions,\n"
                   "vector width, the file that the driver came from, and its limits.",
    .example = "render-scene info\n"
               "render-scene info --mesa /opt/mesa-main --driver zink --json",
    .options = {info_options, cli_time_limit_options, cli_driver_options},
    .run = run,
};
