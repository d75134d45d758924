/* A model on its way to assimp. assimp passes over much damage in silence and misreads some sound
 * files, so the common formats are first checked and restated in the form that it reads right. */
#ifndef RS_MESH_MODEL_SOURCE_H
#define RS_MESH_MODEL_SOURCE_H

#include "mesh/mesh.h"
#include "mesh/model/scan.h"

typedef struct rs_model_material {
    rs_mesh_part part; /* its colour, texture and cutoff */
    bool uses_vertex_alpha;
    bool may_be_inverted; /* exporters disagree on which end of its opacity is which */
    unsigned uv_set;
    bool uvs_are_colors; /* they arrive as the last colour set, with v = 0 at the top */
    double uv_transform[2][3];
    size_t declared; /* the triangles, lines and points that must arrive with it; 0 if unknown */
} rs_model_material;

#define RS_NO_MODEL_MATERIAL                                                                       \
    ((rs_model_material){.part.color = {1, 1, 1, 1}, .uv_transform = {{1, 0, 0}, {0, 1, 0}}})

/* What assimp is given when it opens `name`. */
typedef struct rs_model_file {
    const char *name;
    rs_text content;
} rs_model_file;

typedef struct rs_model_source {
    rs_assets *assets;
    const char *path;
    rs_error *error;
    rs_assets scratch; /* memory and a table that last until the model is loaded */

    rs_model_file *files; /* the model first */
    size_t file_count;
    bool restated; /* `files` is all that assimp needs, and the materials are already known */

    rs_model_material *materials; /* when restated, assimp knows each by its index as a name */
    size_t material_count;
    size_t declared; /* over all materials */

    bool linear_colors, ignores_normals;
    /* What assimp loses, for a model that it reads as one mesh; or NULL. Colours are sRGB. */
    float (*face_colors)[3];
    rs_text corner_uvs; /* two floats for each corner of each face */
} rs_model_source;

#define RS_MODEL_FAIL(source, line, ...)                                                           \
    RS_FAIL_AT((source)->error, RS_ERROR_INPUT, ((rs_location){(source)->path, line, 0}),          \
               __VA_ARGS__)

/* Reads the file at `path` into `files`, restated if its format is one of those below. */
RS_MUST_CHECK bool rs_model_prepare(rs_model_source *source);
void rs_model_release_files(rs_model_source *source);
void rs_model_release(rs_model_source *source);

/* Each takes the model's bytes, records them as an input, and may empty or change them. */
RS_MUST_CHECK bool rs_obj_prepare(rs_model_source *source, rs_text *bytes);
RS_MUST_CHECK bool rs_ply_prepare(rs_model_source *source, rs_text *bytes);
RS_MUST_CHECK bool rs_stl_prepare(rs_model_source *source, rs_text *bytes);
RS_MUST_CHECK bool rs_gltf_prepare(rs_model_source *source, rs_text *bytes);

/* Records the model's own file as it is, or after making it UTF-8 with "\n" line ends. */
RS_MUST_CHECK bool rs_model_record(rs_model_source *source, const rs_text *bytes);
RS_MUST_CHECK bool rs_model_decode(rs_model_source *source, rs_text *bytes);

/* Takes `content` and leaves it empty, whatever the outcome. `name` is copied. */
RS_MUST_CHECK bool rs_model_add_file(rs_model_source *source, const char *name, rs_text *content);

/* The pointer lasts until the next one is added. */
rs_model_material *rs_model_add_material(rs_model_source *source);

/* Refuses counts from a header that pass the triangle limit, before memory is spent on them. */
RS_MUST_CHECK bool rs_model_declare(rs_model_source *source, size_t primitives);

/* A copy in the scratch memory, with a zero at its end. */
char *rs_model_string(rs_model_source *source, rs_span span);

/* The file that `named_in` means by `reference`, forgiving what other systems forgive; failing
 * that, the path that does not exist. In the scratch memory; NULL only if that ran out. */
const char *rs_model_find(rs_model_source *source, const char *named_in, const char *reference);

/* Gives the material a copy of `texture`, without its alpha unless `keep_alpha`. */
RS_MUST_CHECK bool rs_model_set_texture(rs_model_source *source, rs_model_material *material,
                                        rs_texture texture, bool keep_alpha);

/* Loads the image that the file at `where` names; an error names both files. */
RS_MUST_CHECK bool rs_model_load_image(rs_model_source *source, rs_location where,
                                       const char *reference, rs_image *image);

#endif
