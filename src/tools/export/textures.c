#include "tools/export/textures.h"

#include <epoxy/gl.h>
#include <string.h>

#include "tools/export/state.h"
#include "tools/export/table.h"

typedef struct target {
    unsigned kind;
    const char *word;
    int dimensions;
} target;

static const target targets[] = {
    {GL_TEXTURE_2D, "2D", 2},
    {GL_TEXTURE_1D, "1D", 1},
    {GL_TEXTURE_3D, "3D", 3},
    {GL_TEXTURE_RECTANGLE, "Rect", 2},
    {GL_TEXTURE_CUBE_MAP, "Cube", 2},
    {GL_TEXTURE_2D_ARRAY, "2DArray", 3},
    {GL_TEXTURE_CUBE_MAP_ARRAY, "CubeArray", 3},
};

static const target *find_target(unsigned kind) {
    for (size_t i = 0; i < RS_COUNT(targets); i++) {
        if (targets[i].kind == kind) {
            return &targets[i];
        }
    }
    return NULL;
}

static bool needs_made_mipmaps(const rs_sampler *texture) {
    bool has_smaller = texture->width > 1 || texture->height > 1 ||
                       (texture->shape == RS_TEXTURE_VOLUME && texture->slices > 1);
    return rs_sampling_uses_mipmaps(&texture->sampling) && texture->levels == 1 &&
           texture->sampling.max_level[0] > 0 && has_smaller;
}

/* Texels are painted as floats. Not every driver draws into signed formats, and drawing rounds to
 * the few bits of a packed one otherwise than uploading does. */
static bool can_paint(const rs_format *format) {
    return format->bytes > 0 && !rs_format_is_integer(format) && !strstr(format->name, "snorm") &&
           !rs_glsl_is_one_of(format->name, strlen(format->name),
                              "r11f_g11f_b10f rgb10_a2 rgb565 rgb5_a1 rgba4 r3_g3_b2");
}

/* The runner cannot make mipmaps, and has no buffer textures or 1D arrays. */
static bool check_texture(const rs_sampler *texture, unsigned kind, rs_error *error) {
    const char *name = texture->name;
    if (!rs_export_check_sampling(texture, error)) {
        return false;
    }
    if (texture->from.layer >= RS_LAYER_DEPTH) {
        return RS_EXPORT_REFUSE(error, texture->where,
                                "reading a pass's depth or stencil, which `%s` does", name);
    }
    if (!texture->from.pass && !can_paint(texture->format)) {
        return RS_EXPORT_REFUSE(error, texture->where, "texels of %s, which `%s` has",
                                texture->format->name, name);
    }
    if (!find_target(kind)) {
        return RS_EXPORT_REFUSE(error, texture->where,
                                "buffer textures and 1D arrays, such as `%s`", name);
    }
    if (needs_made_mipmaps(texture)) {
        (void)RS_EXPORT_REFUSE(error, texture->where, "mipmaps, which `%s` needs", name);
        return RS_FAIL_HINT(error, "a texture with `levels`, `filter: linear` or `filter: nearest` "
                                   "can be exported");
    }
    return true;
}

/* The runner cannot turn on seamless filtering, which shows only between texels. */
static bool check_seams(const rs_draw *from, const rs_sampler *texture, rs_error *error) {
    const rs_sampling *sampling = &texture->sampling;
    bool is_nearest = sampling->mag_filter[0] == GL_NEAREST && !((int)sampling->min_filter[0] & 1);
    if (texture->shape != RS_TEXTURE_CUBE || is_nearest || from->state.seamless_cube_maps[0] == 0) {
        return true;
    }
    (void)RS_EXPORT_REFUSE(error, texture->where, "`seamless_cube_maps`, which `%s` needs",
                           texture->name);
    return RS_FAIL_HINT(error, "it can be exported with `state: {seamless_cube_maps: false}`");
}

static bool is_same(const rs_export_texture *kept, const rs_sampler *given, unsigned kind) {
    const rs_sampler *own = kept->rows.texture;
    bool same = kept->kind == kind && own->identity == given->identity &&
                own->from.pass == given->from.pass && own->from.layer == given->from.layer;
    for (const rs_setting *row = rs_sampling_settings; same && row->name; row++) {
        same = !rs_setting_differs(row, &own->sampling, &given->sampling);
    }
    return same;
}

static size_t count_pictures(const rs_sampler *texture) {
    size_t count = 0;
    for (int level = 0; texture->texels && level < texture->levels; level++) {
        count += (size_t)rs_sampler_slices(texture, level);
    }
    return count;
}

bool rs_export_find_unit(rs_export_plan *plan, const rs_draw *from, const rs_sampler *given,
                         unsigned kind, size_t *unit, rs_error *error) {
    if (!check_texture(given, kind, error) || !check_seams(from, given, error)) {
        return false;
    }
    for (*unit = 0; *unit < plan->texture_count; ++*unit) {
        if (is_same(&plan->textures[*unit], given, kind)) {
            return true;
        }
    }
    if (*unit + plan->has_target == RS_EXPORT_MAX_TEXTURES) {
        return RS_EXPORT_REFUSE(error, given->where, "more than %d textures",
                                RS_EXPORT_MAX_TEXTURES);
    }
    rs_sampler *kept = rs_arena_copy(&plan->arena, given, sizeof *given, error);
    if (!kept) {
        return false;
    }
    rs_export_texture *texture = &plan->textures[plan->texture_count++];
    *texture = (rs_export_texture){kind, {.texture = kept}};
    size_t pictures = count_pictures(given);
    if (pictures == 0) {
        return true;
    }
    plan->paints = true;
    for (size_t i = 0; i < pictures; i++) {
        texture->rows.count += rs_pixel_count(given->texels[i].width, given->texels[i].height);
    }
    kept->texels = rs_arena_copy(&plan->arena, given->texels, pictures * sizeof(rs_texels), error);
    return kept->texels && rs_export_place_run(plan, &texture->rows, given->where, error);
}

static void write_storage(size_t unit, const target *as, const rs_format *format, int levels,
                          const int *sides, rs_text *out) {
    rs_text_printf(out, "texture storage %zu %s GL_", unit, as->word);
    for (const char *letter = format->name; *letter; letter++) {
        rs_text_printf(out, "%c", *letter >= 'a' ? *letter - 'a' + 'A' : *letter);
    }
    rs_text_printf(out, " (%d", levels);
    for (int i = 0; i < as->dimensions && i < 3; i++) {
        rs_text_printf(out, " %d", sides[i]);
    }
    rs_text_add(out, ")\n");
}

void rs_export_write_target(const rs_pass *pass, size_t unit, rs_text *out) {
    write_storage(unit, targets, pass->formats[0], 1, (int[]){pass->width, pass->height, 1}, out);
}

void rs_export_write_texture(const rs_export_plan *plan, size_t unit, rs_text *out) {
    const rs_export_texture *kept = &plan->textures[unit];
    const rs_sampler *texture = kept->rows.texture;
    const target *as = find_target(kept->kind);
    if (texture->from.pass) {
        rs_text_printf(out, "\n# Texture %zu will hold the pass %s.\n", unit,
                       texture->from.pass->name);
    } else {
        rs_text_printf(out, "\n# Paint texture %zu, a point for each texel.\n", unit);
    }
    write_storage(unit, as, texture->format, texture->levels,
                  (int[]){texture->width, texture->height, texture->slices}, out);
    if (texture->from.pass) {
        rs_text_printf(out, "fb tex 2d %zu\nclear color 0 0 0 0\nclear\n", unit);
    }
    const rs_texels *picture = texture->texels;
    size_t row = kept->rows.first;
    for (int level = 0; picture && level < texture->levels; level++) {
        for (int slice = 0; slice < rs_sampler_slices(texture, level); slice++, picture++) {
            size_t count = rs_pixel_count(picture->width, picture->height);
            rs_text_printf(out,
                           "fb tex slice %s %zu %d %d\nviewport indexed 0 0 0 %d %d\n"
                           "draw arrays GL_POINTS %zu %zu\n",
                           as->word, unit, level, slice, picture->width, picture->height, row,
                           count);
            row += count;
        }
    }
    rs_export_write_sampling(&texture->sampling, as->word, out);
}
