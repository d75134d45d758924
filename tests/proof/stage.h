/* A scene as the reference knows it: it can be written as a scene file, and it can be ray cast. */
#ifndef RS_TESTS_PROOF_STAGE_H
#define RS_TESTS_PROOF_STAGE_H

#include <stdio.h>

#include "solid.h"
#include "view.h"

typedef enum actor_kind { GROUP, MESH, FIELD } actor_kind;
typedef enum finish { NORMAL, LIT, FLAT } finish;
typedef enum culling { CULL_NONE, CULL_BACK, CULL_FRONT } culling;

typedef struct triangle {
    vec corners[3], normals[3];
} triangle;

typedef struct actor {
    actor_kind kind;
    int depth; /* a child is one deeper than its parent, and follows it */
    placement placed;
    const solid *body;
    double reach; /* the body is within this of its origin, unless it is endless */
    int segments; /* of a curved mesh, which is cast against `triangles` and not its body */
    triangle *triangles;
    size_t triangle_count;
    double epsilon; /* above 0, the field is a torus written in GLSL and marched to this */
    culling cull;
    finish shading;
    vec color; /* sRGB, as are all colours here */
    double specular, shininess;
    affine from_world; /* set by stage_settle */
} actor;

typedef struct lamp {
    bool is_point;
    vec vector, color;
} lamp;

enum { MAX_ACTORS = 40, MAX_SOLIDS = 16, MAX_LAMPS = 3 };

/* It points into itself, so it is never copied. Actors are in the order of their ids. */
typedef struct stage {
    view view;
    int antialias;
    vec background, ambient;
    bool transparent;
    lamp lamps[MAX_LAMPS];
    actor actors[MAX_ACTORS];
    solid solids[MAX_SOLIDS];
    size_t lamp_count, actor_count, solid_count;
} stage;

void stage_write(const stage *s, FILE *out);

/* Call after the last change and before casting. */
void stage_settle(stage *s);

typedef struct sighting {
    const actor *actor; /* NULL for the background */
    double distance;
    vec point;
    vec normal, flat_normal; /* outward; they differ where a mesh interpolates its normals */
    unsigned face;
} sighting;

/* The first surface between `after` and the ray's far end. */
sighting stage_cast(const stage *s, const ray *r, double after);

/* What belongs in the PNG, from 0 to 1 and not rounded. */
vec stage_shade(const stage *s, const ray *r, const sighting *seen);

vec to_linear(vec color);
vec to_srgb(vec light);

#endif
