#include "tools/export/state.h"

#include <epoxy/gl.h>
#include <string.h>

typedef struct change {
    const double *before, *after;
    const char *word; /* the command's */
    const char *target;
    rs_text *out;
} change;

typedef struct command {
    const char *row;
    void (*write)(change);
    const char *word;
} command;

static void toggle(change to) {
    rs_text_printf(to.out, "%s %s\n", to.after[0] != 0 ? "enable" : "disable", to.word);
}

static void write_point_size(change to) {
    to.after = &(double){to.after[0] == 0};
    toggle(to);
}

static void write_clip_distances(change to) {
    for (int i = 0; i < fmax(to.before[0], to.after[0]); i++) {
        rs_text_printf(to.out, "%s GL_CLIP_PLANE%d\n", i < to.after[0] ? "enable" : "disable", i);
    }
}

static void write_depth_func(change to) {
    static const char *const names[] = {"NEVER",   "LESS",     "EQUAL",  "LEQUAL",
                                        "GREATER", "NOTEQUAL", "GEQUAL", "ALWAYS"};
    rs_text_printf(to.out, "depthfunc GL_%s\n", names[(int)to.after[0] - GL_NEVER]);
}

static void write_polygon_mode(change to) {
    static const char *const names[] = {"POINT", "LINE", "FILL"};
    rs_text_printf(to.out, "polygon mode GL_FRONT_AND_BACK GL_%s\n",
                   names[(int)to.after[0] - GL_POINT]);
}

static void write_provoking_vertex(change to) {
    rs_text_printf(to.out, "provoking vertex %s\n",
                   to.after[0] == GL_FIRST_VERTEX_CONVENTION ? "first" : "last");
}

static void write_tess_levels(change to) {
    const double *v = to.after;
    rs_text_printf(to.out,
                   "patch parameter default level outer %.9g %.9g %.9g %.9g\n"
                   "patch parameter default level inner %.9g %.9g\n",
                   v[1], v[2], v[3], v[4], v[5], v[6]);
}

static void write_cull(change to) {
    double faces = to.after[0];
    rs_text_printf(to.out, "uniform int rs_culled %d\n",
                   faces == GL_FRONT_AND_BACK ? 3
                   : faces == GL_FRONT        ? 2
                                              : faces == GL_BACK);
}

static void write_scissor(change to) {
    const double *v = to.after;
    rs_text_printf(to.out, "uniform vec4 rs_scissor %.0f %.0f %.0f %.0f\n", v[0], v[1], v[2], v[3]);
}

static const command state_commands[] = {
    {"clip_distances", write_clip_distances, NULL},
    {"cull", write_cull, NULL},
    {"depth_clamp", toggle, "GL_DEPTH_CLAMP"},
    {"depth_func", write_depth_func, NULL},
    {"depth_test", toggle, "GL_DEPTH_TEST"},
    {"point_size", write_point_size, "GL_PROGRAM_POINT_SIZE"},
    {"polygon_mode", write_polygon_mode, NULL},
    {"provoking_vertex", write_provoking_vertex, NULL},
    {"scissor", write_scissor, NULL},
    {"tess_levels", write_tess_levels, NULL},
    {0},
};

/* NULL for a wrapping that the runner has no word for. */
static const char *wrap_word(double wrap) {
    return wrap == GL_REPEAT            ? "repeat"
           : wrap == GL_CLAMP_TO_EDGE   ? "clamp_to_edge"
           : wrap == GL_CLAMP_TO_BORDER ? "clamp_to_border"
                                        : NULL;
}

static void write_wrap(change to) {
    for (int i = 0; i < 3; i++) {
        if (to.after[i] != to.before[i]) {
            rs_text_printf(to.out, "texparameter %s wrap_%c %s\n", to.target, "str"[i],
                           wrap_word(to.after[i]));
        }
    }
}

/* GL's constants have the filter within a level in bit 0, and that between levels in bit 1. */
static void write_filter(change to) {
    int filter = (int)to.after[0];
    rs_text_printf(to.out, "texparameter %s %s %s%s\n", to.target, to.word,
                   filter & 1 ? "linear" : "nearest",
                   filter <= GL_LINEAR ? ""
                   : filter & 2        ? "_mipmap_linear"
                                       : "_mipmap_nearest");
}

static void write_number(change to) {
    rs_text_printf(to.out, "texparameter %s %s %.9g\n", to.target, to.word, to.after[0]);
}

static void write_border(change to) {
    const double *v = to.after;
    rs_text_printf(to.out, "texparameter %s border_color %.9g %.9g %.9g %.9g\n", to.target, v[0],
                   v[1], v[2], v[3]);
}

static const command sampling_commands[] = {
    {"base_level", write_number, "base_level"},
    {"border", write_border, NULL},
    {"lod_bias", write_number, "lod_bias"},
    {"mag_filter", write_filter, "mag"},
    {"max_level", write_number, "max_level"},
    {"min_filter", write_filter, "min"},
    {"wrap", write_wrap, NULL},
    {0},
};

static const command *find_command(const command *all, const rs_setting *row) {
    while (all->row && strcmp(all->row, row->name) != 0) {
        all++;
    }
    return all->row ? all : NULL;
}

static const char *find_missing(const rs_setting *rows, const command *commands, const void *wanted,
                                const void *defaults) {
    while (rows->name &&
           (!rs_setting_differs(rows, wanted, defaults) || find_command(commands, rows))) {
        rows++;
    }
    return rows->name;
}

static void write_changes(const rs_setting *rows, const command *commands, const void *before,
                          const void *after, const char *target, rs_text *out) {
    for (; rows->name; rows++) {
        if (rs_setting_differs(rows, before, after)) {
            const command *found = find_command(commands, rows);
            size_t at = rows->offset / sizeof(double);
            found->write((change){(const double *)before + at, (const double *)after + at,
                                  found->word, target, out});
        }
    }
}

bool rs_export_check_state(const rs_export_draw *draw, rs_error *error) {
    double size = draw->state.point_size[0];
    const char *missing = size != 0 && size != 1 ? "point_size"
                                                 : find_missing(rs_state_settings, state_commands,
                                                                &draw->state, &rs_default_state);
    return !missing || RS_EXPORT_REFUSE(error, draw->object->where, "`%s`, which \"%s\" needs",
                                        missing, draw->object->name);
}

bool rs_export_check_sampling(const rs_sampler *texture, rs_error *error) {
    const rs_sampling *sampling = &texture->sampling;
    for (size_t i = 0; i < RS_COUNT(sampling->wrap); i++) {
        if (!wrap_word(sampling->wrap[i])) {
            return RS_EXPORT_REFUSE(error, texture->where, "mirrored wrapping, which `%s` needs",
                                    texture->name);
        }
    }
    const char *missing =
        find_missing(rs_sampling_settings, sampling_commands, sampling, &rs_default_sampling);
    return !missing || RS_EXPORT_REFUSE(error, texture->where, "`%s`, which `%s` needs", missing,
                                        texture->name);
}

rs_draw_state rs_export_first_state(void) {
    rs_draw_state state = rs_default_state;
    state.depth_test[0] = state.clip_distances[0] = 0;
    state.depth_func[0] = GL_LESS;
    state.point_size[0] = 1;
    return state;
}

void rs_export_write_state(rs_draw_state *now, const rs_draw_state *wanted, rs_text *out) {
    write_changes(rs_state_settings, state_commands, now, wanted, NULL, out);
    *now = *wanted;
}

void rs_export_write_sampling(const rs_sampling *wanted, const char *target, rs_text *out) {
    write_changes(rs_sampling_settings, sampling_commands, &rs_default_sampling, wanted, target,
                  out);
}
