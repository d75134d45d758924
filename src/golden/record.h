/* NAME.json: where a golden came from. It explains failures and saves time. Its objects can tighten
 * a verdict, and nothing in it can loosen one. */
#ifndef RS_GOLDEN_RECORD_H
#define RS_GOLDEN_RECORD_H

#include "gl/driver.h"
#include "golden/object_map.h"
#include "scene/scene.h"

typedef struct rs_record_input {
    const char *file; /* relative to the scene's folder */
    const char *hash;
} rs_record_input;

/* Zero says nothing. */
typedef struct rs_record {
    const char *tool, *assimp; /* versions; `tool` is NULL when the origin is not known */
    rs_driver_info driver;
    const rs_record_input *inputs; /* sorted by file */
    size_t input_count;

    rs_hash color_file, depth_file, floats_file; /* the last is zero when there is no such file */
    /* These hold only while the files have the hashes above. */
    rs_hash pixels;
    rs_object_map objects;
    const rs_pass_hash *passes;
    size_t pass_count;
} rs_record;

/* The origin of a frame of which only the driver is known. */
rs_record rs_record_of_driver(const rs_driver_info *driver);

/* Fills in the origin, in `arena`: all that does not depend on the frame. */
RS_MUST_CHECK bool rs_record_origin(const rs_scene *scene, const rs_driver_info *driver,
                                    rs_arena *arena, rs_record *record, rs_error *error);

/* Fills in the object map of a frame of the scene, in `arena`, and borrows the hashes of its
 * passes. */
RS_MUST_CHECK bool rs_record_objects(const rs_scene *scene, const rs_frame *frame, rs_arena *arena,
                                     rs_record *record, rs_error *error);

/* The path of an input as seen from the working directory, in `arena`. */
const char *rs_record_input_path(const char *file, const char *scene_path, rs_arena *arena,
                                 rs_error *error);

/* The first input, looked for from the scene's folder, that is there with other content than the
 * record gives; NULL when there is none. */
const char *rs_record_edited_input(const rs_record *record, const char *scene_path);

/* What `pixels` is when the record's files hold exactly this frame. It covers the depth mapping,
 * and the file hashes too, so that lines from two records cannot be merged into a valid one. */
rs_hash rs_record_hash_frame(const rs_record *record, const rs_frame *frame);

RS_MUST_CHECK bool rs_record_write(const rs_record *record, rs_text *out, rs_error *error);
RS_MUST_CHECK bool rs_record_parse(const rs_text *bytes, const char *path, rs_arena *arena,
                                   rs_record *record, rs_error *error);

#endif
