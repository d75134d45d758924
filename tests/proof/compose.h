/* From a recipe to a stage on which a mesh and a field pass through each other. */
#ifndef RS_TESTS_PROOF_COMPOSE_H
#define RS_TESTS_PROOF_COMPOSE_H

#include "recipe.h"
#include "stage.h"

/* The last two actors are the mesh and the field, in either order. */
void compose(const recipe *r, stage *s);

/* The rest is shared by the files that compose. */
typedef struct composer {
    stage *stage;
    const int *choice;
    uint64_t seed;
    double unit; /* shapes are about this wide before they are placed */
} composer;

double pick(composer *c, double low, double high);
vec pick_vec(composer *c, double low, double high);
vec pick_direction(composer *c);

/* One of the FIELD_FORMS, within FORM_REACH units of the origin unless it is endless. */
const solid *compose_form(composer *c, int form);
#define FORM_REACH 2.0

/* Points the camera at the actors; `world_unit` is the unit after their parents' scale. */
void compose_view(composer *c, const actor *mesh, const actor *field, double world_unit);

#endif
