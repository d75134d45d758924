/* A frame that another program wrote, or the golden of one. It is any of NAME.png, NAME.depth.exr
 * and NAME.color.exr, or else NAME.exr, and its files are kept byte for byte. */
#ifndef RS_GOLDEN_OWN_IMAGE_H
#define RS_GOLDEN_OWN_IMAGE_H

#include "golden/golden.h"

/* Which of those files a path is, and the length of the path without the suffix. RS_GOLDEN_FILES
 * when it is none. */
rs_golden_file rs_own_image_kind(const char *path, size_t *stem_length);

/* rs_golden_place_of for such a frame. A NAME.json that is not our record is no part of it. */
RS_MUST_CHECK bool rs_own_image_place(const char *folder, const char *name, const char *driver,
                                      rs_arena *arena, rs_golden_place *place, rs_error *error);

/* The driver's own place if there is a golden in it, and otherwise the common one. The driver's
 * name may be empty. */
RS_MUST_CHECK bool rs_own_image_find(const char *folder, const char *name, const char *driver,
                                     rs_arena *arena, rs_golden_place *place, rs_error *error);

/* Whether the golden there has the record of a scene. */
bool rs_golden_is_of_scene(const rs_golden_place *place);

/* RS_ERROR_INPUT for such a golden. */
RS_MUST_CHECK bool rs_own_image_may_replace(const rs_golden_place *place, rs_error *error);

/* Reads those of `paths` that are not NULL and exist. */
RS_MUST_CHECK bool rs_own_image_read(const char *const *paths, rs_arena *arena, rs_golden *files,
                                     rs_error *error);

/* Whether the two have the same image files with the same bytes. */
bool rs_own_images_equal(const rs_golden *a, const rs_golden *b);

/* The grey picture of a NAME.exr is depth, unless `other`, which may be NULL, has only colour.
 * `told`, which may be NULL too, gets the path of the depth, and warnings for the caller to free.
 */
RS_MUST_CHECK bool rs_own_image_decode(const rs_golden *files, const char *const *paths,
                                       const rs_golden *other, rs_frame *frame, rs_file_notes *told,
                                       rs_error *error);

/* Gives the files a record of the driver if that is known, and otherwise none. */
RS_MUST_CHECK bool rs_own_image_record(rs_golden *files, rs_driver_info driver, rs_error *error);

/* The path of the file that stands for the frame: the first that it has, or else its PNG. */
const char *rs_own_image_path(const rs_golden *files, const char *const *paths);

/* Zero is empty. Reading another reuses the memory. */
typedef struct rs_own_image {
    rs_golden_place place;
    rs_golden files;
    rs_frame frame;
} rs_own_image;

#endif
