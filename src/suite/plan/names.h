/* From a word on the command line to a scene. The word is a path, or a name as runs print it, and
 * either may end in @CASE. */
#ifndef RS_SUITE_PLAN_NAMES_H
#define RS_SUITE_PLAN_NAMES_H

#include "base/memory.h"

typedef struct rs_named_scene {
    const char *path;      /* a file or a folder; the word itself if it names nothing */
    const char *case_name; /* or NULL */
} rs_named_scene;

/* A name is looked for in the working directory, in the `scenes` folders there and above, and
 * then in the results in `results_folder`, which may be NULL. The texts live in `arena`. */
RS_MUST_CHECK bool rs_find_named_scene(const char *word, const char *results_folder,
                                       rs_arena *arena, rs_named_scene *found, rs_error *error);

/* The word that leads back to this scene: its name if that does, and otherwise its path. */
const char *rs_word_for_scene(const char *name, rs_named_scene scene, rs_arena *arena,
                              rs_error *error);

#endif
