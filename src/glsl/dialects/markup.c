#include "glsl/dialects/markup.h"

#include <stdio.h>
#include <string.h>

#include "base/embedded.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/path.h"
#include "glsl/lines.h"

enum { MOST_NUMBERS = 12 };

#define SEPARATORS " \t,()"
#define LOCKS "Locked NotLocked NotLockable AlwaysLocked Logarithmic"

const rs_markup *rs_glsl_markup(const rs_glsl *glsl) {
    return &glsl->index->markup;
}

const rs_preset *rs_markup_preset(const rs_markup *markup, const char *name) {
    for (size_t i = markup->preset_count; i-- > 0;) {
        if (rs_equal_ignoring_case(markup->presets[i].name, name)) {
            return &markup->presets[i];
        }
    }
    return NULL;
}

const rs_control *rs_preset_control(const rs_preset *preset, const char *name) {
    for (size_t i = 0; preset && i < preset->count; i++) {
        if (strcmp(preset->controls[i].name, name) == 0) {
            return &preset->controls[i];
        }
    }
    return NULL;
}

static bool starts_with_one_of(const char *text, const char *words) {
    return rs_glsl_is_one_of(text, rs_glsl_identifier_length(text), words);
}

/* The numbers and booleans up to a `]` or the end; 0 if anything else is among them. */
static size_t read_numbers(const char *text, double numbers[MOST_NUMBERS]) {
    size_t count = 0;
    for (text += strspn(text, SEPARATORS); !strchr("];", *text) && !starts_with_one_of(text, LOCKS);
         text += strspn(text, SEPARATORS)) {
        char word[64];
        size_t length = strcspn(text, SEPARATORS "];");
        if (count == MOST_NUMBERS || length >= sizeof word) {
            return 0;
        }
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        text += length;
        if (rs_equal_ignoring_case(word, "true") || rs_equal_ignoring_case(word, "false")) {
            numbers[count++] = rs_equal_ignoring_case(word, "true");
        } else if (!rs_parse_number(word, &numbers[count++])) {
            return 0;
        }
    }
    return count;
}

/* The name is the identifier that `control.name` starts with. */
static bool add_control(rs_arena *arena, rs_preset *list, rs_control control, rs_error *error) {
    if (list->count == RS_MAX_UNIFORMS) {
        return RS_FAIL_AT(error, RS_ERROR_LIMIT, control.where,
                          "the sliders or the preset are past the limit of %d values",
                          RS_MAX_UNIFORMS);
    }
    control.name = rs_arena_printf(arena, error, "%.*s",
                                   (int)rs_glsl_identifier_length(control.name), control.name);
    return control.name && RS_ARENA_PUSH(arena, list->controls, list->count, error, control);
}

static bool read_preset_line(rs_markup_reader *in, const char *line, rs_location where) {
    const char *equals = strchr(line, '=');
    if (!equals) {
        return !*line || RS_FAIL_AT(in->error, RS_ERROR_SHADER, where,
                                    "a line of a #preset must be NAME = VALUE, or #endpreset");
    }
    double numbers[MOST_NUMBERS];
    rs_control control = {.name = line, .count = read_numbers(equals + 1, numbers), .where = where};
    control.count *= control.count <= RS_COUNT(control.values);
    memcpy(control.values, numbers, control.count * sizeof *numbers);
    return add_control(&in->assets->arena, &in->markup->presets[in->markup->preset_count - 1],
                       control, in->error);
}

/* What follows the semicolon in `uniform float a; slider[0, 1, 2] Locked`, or NULL. */
static const char *find_widget(const char *line) {
    const char *semicolon = starts_with_one_of(line, "uniform") ? strchr(line, ';') : NULL;
    const char *widget = semicolon ? rs_glsl_skip_blanks(semicolon + 1) : "";
    const char *rest = strchr(widget, ']');
    if (!rest || !starts_with_one_of(widget, "slider color checkbox file") ||
        *rs_glsl_skip_blanks(widget + rs_glsl_identifier_length(widget)) != '[') {
        return NULL;
    }
    for (rest++; starts_with_one_of(rest += strspn(rest, " \t;"), LOCKS);) {
        rest += rs_glsl_identifier_length(rest);
    }
    return *rest ? NULL : widget;
}

/* The last of the words that the line starts with. The type is the one before. */
static const char *find_declared_name(const char *line, const char **type) {
    const char *name = *type = line;
    for (const char *at = line; rs_glsl_identifier_length(at) > 0;
         at = rs_glsl_skip_blanks(at + rs_glsl_identifier_length(at))) {
        *type = name;
        name = at;
    }
    return name;
}

static bool read_widget(rs_arena *arena, rs_markup *markup, const char *line, rs_location where,
                        rs_error *error) {
    const char *widget = find_widget(line), *type;
    rs_control control = {.name = find_declared_name(line, &type), .count = 1, .where = where};
    if (starts_with_one_of(widget, "file")) {
        const char *start = strchr(widget, '[') + 1;
        control.count = 0;
        control.file = rs_arena_printf(arena, error, "%.*s", (int)strcspn(start, "]"), start);
        return control.file && add_control(arena, &markup->sliders, control, error);
    }
    if (starts_with_one_of(type, "vec2 vec3 vec4 ivec2 ivec3 ivec4 dvec2 dvec3 dvec4")) {
        control.count = (size_t)(type[rs_glsl_identifier_length(type) - 1] - '0');
    }
    double numbers[MOST_NUMBERS];
    size_t count = read_numbers(strchr(widget, '[') + 1, numbers);
    bool is_slider = starts_with_one_of(widget, "slider");
    if (!is_slider && control.count == 4 && count == 6) {
        /* A slider for the strength, and then the colour. */
        memcpy(control.values, numbers + 3, 3 * sizeof *numbers);
        control.values[3] = numbers[1];
    } else if (count == control.count * (is_slider ? 3 : 1)) {
        memcpy(control.values, numbers + is_slider * control.count,
               control.count * sizeof *numbers);
    } else {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, where, "the %.*s of a %.*s needs %zu value%s%s",
                          (int)rs_glsl_identifier_length(widget), widget,
                          (int)rs_glsl_identifier_length(type), type, control.count,
                          rs_plural(control.count),
                          is_slider ? " each for its least, its default and its greatest" : "");
    }
    return add_control(arena, &markup->sliders, control, error);
}

static bool open_preset(rs_markup_reader *in, const char *name) {
    int length = (int)strlen(name);
    while (length > 0 && strchr(" \t", name[length - 1])) {
        length--;
    }
    rs_arena *arena = &in->assets->arena;
    rs_preset preset = {.name = rs_arena_printf(arena, in->error, "%.*s", length, name)};
    in->block_end = "endpreset";
    return preset.name &&
           RS_ARENA_PUSH(arena, in->markup->presets, in->markup->preset_count, in->error, preset);
}

static bool is_markup_directive(const char *word) {
    return rs_starts_with(word, "info") ||
           starts_with_one_of(
               word, "preset vertex group camera buffer buffershader donotrun TexParameter");
}

bool rs_markup_read(rs_markup_reader *in, rs_text *line, rs_location where, bool is_dead) {
    const char *text = rs_text_string(line), *start = rs_glsl_skip_blanks(text), *type;
    const char *word = *start == '#' ? rs_glsl_skip_blanks(start + 1) : "";
    const char *widget = find_widget(start);
    size_t kept = widget && !in->block_end ? (size_t)(widget - text) : 0;
    bool ok = true;
    if (in->block_end && starts_with_one_of(word, in->block_end)) {
        in->block_end = NULL;
    } else if (in->block_end && strcmp(in->block_end, "endpreset") == 0) {
        ok = read_preset_line(in, start, where);
    } else if (widget) {
        ok = is_dead || read_widget(&in->assets->arena, in->markup, start, where, in->error);
    } else if (in->block_end) {
        if (starts_with_one_of(find_declared_name(start, &type), "init") &&
            starts_with_one_of(type, "void") && !strpbrk(start, ";}")) {
            rs_warn(&in->assets->warnings, where, "this `init` is not run: #vertex is left out");
        }
    } else if (!is_markup_directive(word)) {
        return true;
    } else if (starts_with_one_of(word, "preset")) {
        ok = open_preset(in, rs_glsl_skip_blanks(word + strlen("preset")));
        in->block_start = where;
    } else if (starts_with_one_of(word, "vertex")) {
        in->block_end = "endvertex";
        in->block_start = where;
    }
    in->markup->is_present |= !is_dead;
    rs_text_truncate(line, kept);
    return ok;
}

bool rs_markup_check_end(const rs_markup_reader *in) {
    return !in->block_end || RS_FAIL_AT(in->error, RS_ERROR_SHADER, in->block_start,
                                        "this #%s has no #%s in its file",
                                        in->block_end + strlen("end"), in->block_end);
}

/* Fragmentarium's examples were written where file names ignore case. */
static bool is_named(const char *include, const char *stem) {
    char name[64];
    snprintf(name, sizeof name, "%s.frag", stem);
    return rs_equal_ignoring_case(rs_path_name(include), name);
}

bool rs_markup_is_raytracer(const char *include) {
    static const char *const stems[] = {
        "DE-Raytracer",        "DE-RaytracerX",  "DE-Raytracer-v0.9.1", "DE-Raytracer-v0.9.10",
        "DE-Raytracer-Slicer", "Fast-Raytracer", "Soft-Raytracer",      "Subblue-Raytracer",
        "IBL-Raytracer",       "IBL-Pathtracer", "Path-Raytracer",      "Sky-Pathtracer"};
    for (size_t i = 0; i < RS_COUNT(stems); i++) {
        if (is_named(include, stems[i])) {
            return true;
        }
    }
    return false;
}

const char *rs_markup_library(const char *include) {
    static const char *const libraries[][2] = {
        {"MathUtils", "render-scene/fragmentarium/mathutils.glsl"},
        {"Complex", "render-scene/fragmentarium/complex.glsl"},
        {"Classic-Noise", "render-scene/fragmentarium/noise.glsl"},
        {"Ashima-Noise", "render-scene/fragmentarium/noise.glsl"},
        {"QuilezLib", "render-scene/fragmentarium/shapes.glsl"}};
    for (size_t i = 0; i < RS_COUNT(libraries); i++) {
        if (is_named(include, libraries[i][0])) {
            return libraries[i][1];
        }
    }
    return NULL;
}

static bool add_raytracer_line(rs_glsl_program_text *program, const char *line, rs_text *preface) {
    struct rs_glsl_index *index = program->index;
    const char *type, *text = find_declared_name(line, &type);
    rs_glsl_name *name =
        rs_glsl_name_add(&index->names, text, rs_glsl_identifier_length(text), program->error);
    if (!name) {
        return false;
    }
    bool is_taken = name->global || name->functions || name->members || name->ever_defined;
    if (!is_taken) {
        rs_text_printf(preface, "%.*s;\n", (int)strcspn(line, ";"), line);
        name->uniform = starts_with_one_of(line, "uniform");
        name->declared = true;
    }
    return !find_widget(line) || rs_preset_control(&index->markup.sliders, name->text) ||
           read_widget(index->names.arena, &index->markup, line, RS_NOWHERE, program->error);
}

bool rs_markup_add_raytracer(rs_glsl_program_text *program, rs_text *preface) {
    rs_markup *markup = &program->index->markup;
    const rs_glsl_name *trap = rs_glsl_name_facts(&program->index->names, "orbitTrap");
    markup->has_raytracer |= markup->is_present && trap->used && !trap->global;
    markup->is_present |= markup->has_raytracer;
    rs_glsl_line_reader reader = {.at = rs_embedded("shaders/fragmentarium/raytracer.glsl")};
    rs_text line = {0};
    bool ok = true;
    while (ok && markup->has_raytracer && rs_glsl_read_line(&reader, &line) > 0) {
        ok = rs_text_check(&line, program->error) &&
             (line.length == 0 || add_raytracer_line(program, line.data, preface));
    }
    rs_text_free(&line);
    /* A colour function may call it before it is defined. */
    if (markup->has_raytracer &&
        rs_glsl_name_facts(&program->index->names, "baseColor")->functions) {
        rs_text_add(preface, "float DE(vec3 rs_p);\n");
    }
    return ok;
}
