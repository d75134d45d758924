/* What a random scene is to exercise, and sets of recipes that hold every pair of choices. */
#ifndef RS_TESTS_PROOF_RECIPE_H
#define RS_TESTS_PROOF_RECIPE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum trait {
    PROJECTION,
    LEFT_HANDED,
    ZERO_TO_ONE,
    REVERSED,
    PARTIAL_RANGE,
    VIEWPORT,
    FORMAT,
    TRANSFORM,
    SITUATION,
    SIZE,
    PLACE,
    FIELD_FORM,
    MESH_FORM, /* a solid_kind, up to SHEET */
    CULLING,
    SHADING, /* NORMAL or LIT */
    TRAIT_COUNT,
} trait;

/* The choices of each trait that is more than a yes or a no. */
enum {
    SYMMETRIC,
    OWN_ASPECT,
    INFINITE_FAR,
    OFF_CENTRE,
    PARALLEL,
    NEGATIVE_NEAR,
    SKEWED_MATRIX,
    OBLIQUE_NEAR,
    PROJECTIONS,
};
enum { WHOLE_FRAME, INSET, OVERHANGING, VIEWPORTS };
enum { FLOAT32, UNORM24, UNORM16, FORMATS };
enum { BY_AXIS, BY_QUATERNION, STRETCHED, MIRRORED, SHEARED, DEEP_HIERARCHY, TRANSFORMS };
enum { IN_FULL_VIEW, NEAR_CUT, FAR_CUT, INSIDE_FIELD, INSIDE_MESH, INSIDE_BOUNDS, SITUATIONS };
enum { UNIT_SIZE, TINY_SHAPES, HUGE_SHAPES, SCALED_DOWN, SCALED_UP, SIZES };
enum { AT_ORIGIN, ALL_FAR_AWAY, CAMERA_FAR_AWAY, PLACES };
enum {
    /* The solid_kinds come first. */
    NESTED_CSG = 11,
    SMOOTH_UNION,
    SMOOTH_INTERSECTION,
    SMOOTH_DIFFERENCE,
    ROUNDED,
    OPENED_SHELL,
    REPEATED,
    USER_GLSL,
    FIELD_FORMS,
};

typedef struct recipe {
    int choice[TRAIT_COUNT];
    uint64_t seed; /* for every number in the scene */
} recipe;

recipe random_recipe(uint64_t *seed);

/* Set the seed and leave the rest zero. */
typedef struct recipe_round {
    uint64_t seed;
    bool seen[TRAIT_COUNT][TRAIT_COUNT][FIELD_FORMS][FIELD_FORMS];
} recipe_round;

/* False once each choice of every trait has met each choice of every other. */
bool next_recipe(recipe_round *round, recipe *out);

#endif
