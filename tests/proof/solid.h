/* Shapes and their combinations, and where a line crosses them, in double precision. */
#ifndef RS_TESTS_PROOF_SOLID_H
#define RS_TESTS_PROOF_SOLID_H

#include "linear.h"

typedef enum solid_kind {
    SPHERE,
    BOX,
    CYLINDER,
    CONE,
    CAPSULE,
    TORUS,
    SHEET,  /* a plane with a size: it has no inside, so it combines with nothing */
    GROUND, /* an endless plane, solid below */
    UNION,
    INTERSECTION,
    DIFFERENCE,
} solid_kind;

typedef struct solid {
    solid_kind kind;
    double radius, height, tube;
    vec size;
    const struct solid *parts[3];
    size_t part_count;
    double smooth, round, shell;
    vec spacing, copies; /* zero copies for a solid that does not repeat */
    placement placed;    /* under a blend, a rounding or a shell it must keep angles */
} solid;

typedef struct crossing {
    double t;
    vec normal;    /* outward */
    unsigned face; /* the same all over one smooth piece of the surface */
} crossing;

/* Along a whole line, in order. */
typedef struct crossings {
    bool starts_inside;
    size_t count;
    crossing at[16];
} crossings;

/* In closed form, of a shape where it is defined, ignoring all but its own measures. */
void cross_shape(const solid *shape, line l, crossings *out);

/* The first crossing past `after`, by intervals. The solid has no blend, rounding, shell or copy.
 */
bool solve_crossing(const solid *s, line l, double after, crossing *out);

/* The same for any solid within `reach` of the origin, by finding the root of its distance. */
bool search_crossing(const solid *s, double reach, line l, double after, crossing *out);

bool has_closed_form(const solid *s);

#endif
