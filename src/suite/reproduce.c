#include "suite/reproduce.h"

#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "base/number.h"

static void add_word(rs_text *out, const char *word) {
    rs_text_add(out, " ");
    rs_text_add_shell_word(out, word);
}

void rs_add_command_option(rs_text *out, const char *name, const char *value) {
    if (value) {
        rs_text_printf(out, " --%s", name);
        add_word(out, value);
    }
}

static void add_variable(rs_text *out, const char *name, size_t length, const char *value) {
    rs_text_printf(out, "%.*s=", (int)length, name);
    rs_text_add_shell_word(out, value);
    rs_text_add(out, " ");
}

/* The settings of a CI job that are known to change frames go with the command. */
static void add_inherited_settings(rs_text *out) {
    static const char *const inherited[] = {
        "GALLIUM_OVERRIDE_CPU_CAPS", "LP_NATIVE_VECTOR_WIDTH", "GALLIVM_PERF", "LP_PERF",
        "MESA_GL_VERSION_OVERRIDE",  "MESA_EXTENSION_OVERRIDE"};
    for (size_t i = 0; i < RS_COUNT(inherited); i++) {
        const char *value = getenv(inherited[i]);
        if (value) {
            add_variable(out, inherited[i], strlen(inherited[i]), value);
        }
    }
}

static void add_settings(rs_text *out, const char *const *environment) {
    for (; environment && *environment; environment++) {
        const char *equals = strchr(*environment, '=');
        if (equals) {
            add_variable(out, *environment, (size_t)(equals - *environment), equals + 1);
        }
    }
}

static void add_program(rs_text *out, const char *program) {
    rs_text_add_shell_word(out, program ? program : "render-scene");
}

const char *rs_accept_prefix(const char *program, const char *out_folder, const char *golden_folder,
                             rs_arena *arena, rs_error *error) {
    rs_text text = {0};
    add_program(&text, program);
    rs_text_add(&text, " update");
    rs_add_command_option(&text, "from", out_folder);
    rs_add_command_option(&text, "golden", golden_folder);
    return rs_arena_take_text(arena, &text, error);
}

bool rs_set_accept_command(rs_result *result, const char *prefix, rs_arena *arena,
                           rs_error *error) {
    return !result->accept_word ||
           (result->accept = rs_arena_printf(arena, error, "%s %s", prefix, result->accept_word));
}

void rs_add_name_glob(rs_text *out, const char *name) {
    for (; *name; name++) {
        rs_text_printf(out, "%s%c", strchr("*?[\\", *name) ? "\\" : "", *name);
    }
}

static void add_case_filter(rs_text *out, const char *name) {
    rs_text glob = {0};
    rs_add_name_glob(&glob, name);
    rs_add_command_option(out, "filter", rs_text_string(&glob));
    out->failed |= glob.failed;
    rs_text_free(&glob);
}

void rs_add_operand(rs_text *out, const char *word) {
    rs_text_add(out, word[0] == '-' ? "./" : "");
    rs_text_add_shell_word(out, word);
}

static void add_image(rs_text *out, const rs_image_options *images, const char *name) {
    if (strcmp(name, RS_COMMAND_RESULT) != 0) {
        rs_text_add(out, " ");
        rs_add_operand(out, name);
    }
    rs_add_command_option(out, images->command ? "run" : "images",
                          images->command ? images->command : images->folder);
    rs_text_add(out, images->arguments ? images->arguments : "");
}

static void add_scene(rs_text *out, const rs_entry *entry) {
    rs_text_add(out, " ");
    rs_add_operand(out, entry->scene_path);
    if (entry->case_name) {
        add_case_filter(out, entry->name);
    }
}

void rs_add_scene_command(rs_text *out, const char *verb, const rs_suite_options *options,
                          const rs_entry *entry) {
    add_inherited_settings(out);
    add_settings(out, options->gl.settings);
    add_settings(out, options->environment);
    add_program(out, options->program);
    rs_text_printf(out, " %s", verb);
    if (rs_has_images(options)) {
        add_image(out, &options->images, entry->name);
    } else {
        add_scene(out, entry);
    }
    const rs_gl_options *gl = &options->gl;
    rs_add_command_option(out, "golden", options->golden_folder);
    rs_add_command_option(out, "backend", gl->backend ? rs_backend_name(gl->backend) : NULL);
    rs_add_command_option(out, "driver", gl->driver);
    rs_add_command_option(out, "mesa", gl->mesa_prefix);
    if (options->timeout > 0) {
        rs_text_add(out, " --timeout ");
        rs_text_add_number(out, options->timeout);
    }
    if (options->memory > 0) {
        rs_text_printf(out, " --memory %zu", options->memory >> 20);
    }
    rs_text_add(out, options->rules.override ? " --override" : "");
}
