/* Scenes that the tests of the parser and of the JSON Schema share. */
#ifndef RS_TESTS_SCENE_SAMPLES_H
#define RS_TESTS_SCENE_SAMPLES_H

#include "scene/scene.h"
#include "support/testing.h"

typedef struct bad_scene {
    const char *text;
    const char *report; /* part of the formatted error, for a file called s.scene */
    bool breaks_schema; /* the fault is of a kind that a schema can express */
} bad_scene;

/* Each ends with a NULL text. */
extern const bad_scene bad_scenes[];
extern const char *const good_scenes[];

/* Uses nearly every key, and imports shared.yaml. */
extern const char rich_scene[];

/* Writes what the samples name into the working directory. */
void write_sample_files(void);

/* Loads `text` as s.scene, or fails the test. */
rs_scene *load_scene_text(const char *text, const char *case_name);

/* The formatted error for a file that must not load. It lasts until the next call. */
const char *scene_refusal(const char *path, const rs_load_options *options);

#endif
