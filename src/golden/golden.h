/* The files of one golden. */
#ifndef RS_GOLDEN_GOLDEN_H
#define RS_GOLDEN_GOLDEN_H

#include "golden/record.h"
#include "image/codec.h"

/* Begins the name of the folder, inside a golden folder, that holds one driver's own goldens. */
#define RS_OVERRIDE_MARK '@'

typedef enum rs_golden_file {
    RS_GOLDEN_COLOR,
    RS_GOLDEN_DEPTH,
    RS_GOLDEN_FLOATS, /* only of a frame with float colour; the PNG then has it clamped */
    RS_GOLDEN_RECORD,
    RS_GOLDEN_EXR, /* in place of the first three, and only for a user's own image */
    RS_GOLDEN_FILES,
} rs_golden_file;

const char *rs_golden_suffix(rs_golden_file file);

/* Cuts the suffix off the path of a scene's golden and says whose it was; RS_GOLDEN_FILES when it
 * has none. */
rs_golden_file rs_golden_strip_suffix(rs_text *path);

/* The name in a path below a golden folder, which may begin with the folder of one driver. */
const char *rs_golden_name(const char *relative);

typedef struct rs_golden_place {
    const char *folder;
    const char *relative[RS_GOLDEN_FILES]; /* below the folder */
    const char *paths[RS_GOLDEN_FILES];    /* NULL for a file that it cannot have */
    bool exists;                           /* one of its images does */
    bool is_override;                      /* it is one driver's own */
} rs_golden_place;

/* True unless the file is known not to be there: reading it will then say what is wrong. */
bool rs_may_exist(const char *path);

/* The common place when `driver` is NULL, and otherwise that driver's own. It lives in `arena`. */
RS_MUST_CHECK bool rs_golden_place_of(const char *folder, const char *name, const char *driver,
                                      rs_arena *arena, rs_golden_place *place, rs_error *error);

/* The driver's own place if there is a golden in it, and otherwise the common one. */
RS_MUST_CHECK bool rs_golden_find(const char *folder, const char *name, const char *driver,
                                  rs_arena *arena, rs_golden_place *place, rs_error *error);

/* Zero is empty. Reading and encoding reuse the memory. */
typedef struct rs_golden {
    rs_text bytes[RS_GOLDEN_FILES];
    rs_record record; /* zero when it is missing or unreadable */
    bool has_floats;
    bool record_is_current; /* the other files have the hashes that it gives */
} rs_golden;

/* Each of `paths` is NULL to leave that file out. The floats and the record may be missing. */
RS_MUST_CHECK bool rs_golden_read(const char *const *paths, rs_arena *arena, rs_golden *golden,
                                  rs_error *error);

/* Reads the record beside images that are read already. It may be missing or damaged. */
RS_MUST_CHECK bool rs_golden_read_record(const char *path, rs_arena *arena, rs_golden *golden,
                                         rs_error *error);

/* Writes the record's bytes, with the hashes of the images. `frame` may be NULL. */
RS_MUST_CHECK bool rs_golden_seal(rs_golden *golden, const rs_frame *frame, rs_error *error);

/* Leaves it with no file and no record, but with its memory. */
void rs_golden_empty(rs_golden *golden);

/* Whether hashes prove that the files, undecoded, hold exactly this frame. */
bool rs_golden_holds(const rs_golden *golden, const rs_frame *frame);

RS_MUST_CHECK bool rs_golden_decode(const rs_golden *golden, const char *const *paths,
                                    rs_frame *frame, rs_error *error);

/* Fills the bytes, and the hashes of the record, whose other parts the caller has set. A frame that
 * lacks colour or depth gets no record. */
RS_MUST_CHECK bool rs_golden_encode(rs_golden *golden, const rs_frame *frame, rs_effort effort,
                                    rs_error *error);

/* Replaces all of the golden's files as one change (see base/journal.h). A file for which `golden`
 * has no bytes is removed. */
RS_MUST_CHECK bool rs_golden_write(const rs_golden *golden, const rs_golden_place *place,
                                   rs_arena *arena, rs_error *error);
RS_MUST_CHECK bool rs_golden_remove(const rs_golden_place *place, rs_arena *arena, rs_error *error);

/* Before writing: adds a line to `*warnings`, which may be NULL, for each file that is a link. */
RS_MUST_CHECK bool rs_golden_warn_of_links(const rs_golden_place *place, rs_arena *arena,
                                           const char **warnings, rs_error *error);

void rs_golden_release(rs_golden *golden);

#endif
