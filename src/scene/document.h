/* A scene file as a validated tree, before any model, image or shader is read. */
#ifndef RS_SCENE_DOCUMENT_H
#define RS_SCENE_DOCUMENT_H

#include "scene/scene.h"
#include "yaml/tree.h"

/* Zero is empty. */
typedef struct rs_document {
    rs_arena arena; /* the nodes */
    const char *path;
    const rs_yaml *root;  /* with its imports laid under it */
    const rs_yaml *cases; /* or NULL */
    rs_lookup cases_by_name;
    const rs_assets *assets; /* those that it was read with */
    bool has_defaults;       /* a defaults.yaml is among the imports */
} rs_document;

/* Files are recorded in `assets`, which also holds the paths in locations. `text`, unless NULL,
 * stands for the file's content. Without it, a model, a shader or a Shadertoy export is read as the
 * scene that draws it. Release the document whatever the outcome. */
RS_MUST_CHECK bool rs_document_read(rs_document *document, rs_assets *assets, const char *path,
                                    const char *text, rs_error *error);
void rs_document_release(rs_document *document);

/* The top level with one case laid over it, made in `arena` and sharing the document's nodes.
 * `name` is NULL for the first case, and becomes the case's own name, or NULL if there are none. */
const rs_yaml *rs_document_case(const rs_document *document, const char **name, rs_arena *arena,
                                rs_error *error);

/* That tree with the `changes` of rs_load_options laid over it. A NULL `root` is passed on. */
const rs_yaml *rs_apply_changes(const rs_yaml *root, const rs_yaml *changes, rs_arena *arena,
                                rs_error *error);

/* True if the document has the case; otherwise an error at `where` that suggests another. */
RS_MUST_CHECK bool rs_document_check_case(const rs_document *document, const char *name,
                                          rs_location where, rs_error *error);

/* rs_scene_load without reading the file again, for going through many cases. The scene's locations
 * borrow from the assets that the document was read with. */
rs_scene *rs_scene_from_document(const rs_document *document, const rs_load_options *options,
                                 rs_error *error);

/* One case of a scene as a tree that stands alone and may be edited: no `import`, no `cases`, no
 * Shadertoy exports, no shared nodes, our keys in lower case, shorthands written out, and paths
 * that hold for a scene saved in `folder`. Only the options' `case_name` and `text` are used;
 * `options` may be NULL. */
rs_yaml *rs_scene_flatten(const char *path, const rs_load_options *options, const char *folder,
                          rs_arena *arena, rs_error *error);

#endif
