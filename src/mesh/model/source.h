/* A model file while it is read. A reader places its geometry (see builder.h), and names whatever
 * else the file says about its look with rs_model_omit. */
#ifndef RS_MESH_MODEL_SOURCE_H
#define RS_MESH_MODEL_SOURCE_H

#include "mesh/mesh.h"
#include "mesh/model/scan.h"

typedef struct rs_model_material {
    rs_mesh_part part; /* all but its primitive and indices */
    bool uses_vertex_alpha;
    bool may_be_inverted; /* exporters disagree on which end of its opacity is which */
    unsigned uv_set;
    double uv_transform[2][3];
} rs_model_material;

#define RS_NO_MODEL_MATERIAL                                                                       \
    ((rs_model_material){.part.color = {1, 1, 1, 1}, .uv_transform = {{1, 0, 0}, {0, 1, 0}}})

typedef struct rs_model_source {
    rs_assets *assets;
    const char *path;
    rs_error *error;
    bool keeps_vertices; /* see rs_mesh_from_file */
    rs_assets scratch;   /* memory and a table that last until the model is loaded */
    size_t declared;     /* see rs_model_declare */
    rs_text omitted;     /* see rs_model_omit */

    struct rs_placement *placements;
    size_t placement_count, placed_faces;
    double reach; /* see rs_mesh_check_precision */
} rs_model_source;

#define RS_MODEL_FAIL(source, line, ...)                                                           \
    RS_FAIL_AT((source)->error, RS_ERROR_INPUT, ((rs_location){(source)->path, line, 0}),          \
               __VA_ARGS__)

/* Each takes the model's bytes, records them as an input, and may empty or change them. */
const rs_mesh *rs_obj_read(rs_model_source *source, rs_text *bytes);
const rs_mesh *rs_off_read(rs_model_source *source, rs_text *bytes);
const rs_mesh *rs_ply_read(rs_model_source *source, rs_text *bytes);
const rs_mesh *rs_stl_read(rs_model_source *source, rs_text *bytes);
const rs_mesh *rs_gltf_read(rs_model_source *source, rs_text *bytes);
const rs_mesh *rs_assimp_read(rs_model_source *source, rs_text *bytes);

/* Records the model's own file as it is, or after making it UTF-8 with "\n" line ends. */
RS_MUST_CHECK bool rs_model_record(rs_model_source *source, const rs_text *bytes);
RS_MUST_CHECK bool rs_model_decode(rs_model_source *source, rs_text *bytes);

/* Refuses counts that pass the triangle limit, before memory is spent on them. */
RS_MUST_CHECK bool rs_model_declare(rs_model_source *source, size_t primitives);

/* Adds to the model's one warning of what is not drawn, unless it is there already. */
void rs_model_omit(rs_model_source *source, const char *what);

/* These are in the scratch memory. */
void *rs_model_allocate(rs_model_source *source, size_t count, size_t size);
char *rs_model_string(rs_model_source *source, rs_span span);
rs_model_material *rs_model_add_material(rs_model_source *source);

/* Files hold sRGB colours from 0 to 255 as well as from 0 to 1, and do not say which. This gives
 * the factor that makes them 0 to 1. A colour is four floats; an infinite one is full. */
double rs_model_color_scale(const float *colors, size_t count);
void rs_model_make_linear(rs_model_source *source, float *colors, size_t count, double scale);

/* Appends `text` with each %XX as the byte that it stands for. */
void rs_text_add_unescaped(rs_text *out, const char *text);

/* The file that `named_in` means by `reference`, in any place where exporters leave it; failing
 * that, the path that does not exist. In the scratch memory; NULL only if that ran out. */
const char *rs_model_find(rs_model_source *source, const char *named_in, const char *reference);

/* Loads the image that the file at `where` names; an error names both files. */
RS_MUST_CHECK bool rs_model_load_image(rs_model_source *source, rs_location where,
                                       const char *reference, rs_image *image);

/* Gives the material a copy of `texture`, without its alpha unless `keep_alpha`. NULL is a texture
 * that has just failed to load: the source's error becomes the part's `texture_fault`. */
RS_MUST_CHECK bool rs_model_set_texture(rs_model_source *source, rs_model_material *material,
                                        const rs_texture *texture, bool keep_alpha);

#endif
