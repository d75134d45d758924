#include "stage.h"

/* Seventeen digits read back as the same double. */
static void write_number(FILE *out, const char *before, double value) {
    if (isinf(value)) {
        fprintf(out, "%s.inf", before);
    } else {
        fprintf(out, "%s%.17g", before, value);
    }
}

static void write_list(FILE *out, const char *before, const double *values, int count) {
    fputs(before, out);
    for (int i = 0; i < count; i++) {
        write_number(out, i ? ", " : "[", values[i]);
    }
    fputs("]", out);
}

static void write_vec(FILE *out, const char *before, vec v) {
    write_list(out, before, (double[]){v.x, v.y, v.z}, 3);
}

static void write_rows(FILE *out, const double rows[4][4]) {
    for (int row = 0; row < 4; row++) {
        write_list(out, row ? ", " : "matrix: [", rows[row], 4);
    }
    fputs("]", out);
}

static void write_move(FILE *out, const move *m) {
    const affine *a = &m->matrix;
    if (m->kind == ROTATE) {
        write_vec(out, "rotate: {axis: ", m->v);
        fprintf(out, ", degrees: %.17g}", m->w);
    } else if (m->kind == QUATERNION) {
        fprintf(out, "quaternion: {w: %.17g, x: %.17g, y: %.17g, z: %.17g}", m->w, m->v.x, m->v.y,
                m->v.z);
    } else if (m->kind == MATRIX) {
        write_rows(out, (const double[4][4]){{a->x.x, a->y.x, a->z.x, a->origin.x},
                                             {a->x.y, a->y.y, a->z.y, a->origin.y},
                                             {a->x.z, a->y.z, a->z.z, a->origin.z},
                                             {0, 0, 0, 1}});
    } else {
        write_vec(out, m->kind == SCALE ? "scale: " : "translate: ", m->v);
    }
}

static void write_placement(FILE *out, const placement *p) {
    for (size_t i = 0; i < p->count; i++) {
        fputs(i ? ", {" : ", transform: [{", out);
        write_move(out, &p->moves[i]);
        fputs(i + 1 < p->count ? "}" : "}]", out);
    }
}

static void write_if_set(FILE *out, const char *before, double value) {
    if (value != 0) {
        write_number(out, before, value);
    }
}

static void write_solid(FILE *out, const solid *s, int segments) {
    static const char *const names[] = {"sphere",  "box",          "cylinder",  "cone",
                                        "capsule", "torus",        "plane",     "plane",
                                        "union",   "intersection", "difference"};
    fprintf(out, "{%s: {", names[s->kind]);
    for (size_t i = 0; i < s->part_count; i++) {
        fputs(i ? ", " : "of: [", out);
        write_solid(out, s->parts[i], 0);
        fputs(i + 1 < s->part_count ? "" : "]", out);
    }
    if (s->kind == BOX) {
        write_vec(out, "size: ", s->size);
    } else if (s->kind == SHEET) {
        write_list(out, "size: ", (double[]){s->size.x, s->size.z}, 2);
    }
    write_if_set(out, "radius: ", s->radius);
    write_if_set(out, ", height: ", s->height);
    write_if_set(out, ", tube: ", s->tube);
    write_if_set(out, ", segments: ", segments);
    write_if_set(out, ", smooth: ", s->smooth);
    fputs("}", out);
    write_if_set(out, ", round: ", s->round);
    write_if_set(out, ", shell: ", s->shell);
    if (s->copies.x > 0) {
        write_vec(out, ", repeat: {spacing: ", s->spacing);
        write_vec(out, ", count: ", s->copies);
        fputs("}", out);
    }
    write_placement(out, &s->placed);
    fputs("}", out);
}

static void write_glsl_torus(FILE *out, const actor *a) {
    fputs("{glsl: {file: '" RS_SOURCE_DIR "/tests/proof/torus.glsl', function: torus}", out);
    fprintf(out, ", bounds: {radius: %.17g}, epsilon: %.17g}", a->reach, a->epsilon);
    fprintf(out, ", uniforms: {radius: %.17g, tube: %.17g}", a->body->radius, a->body->tube);
}

static void write_body(FILE *out, const actor *a) {
    static const char *const shadings[] = {"normal", "lit", "flat"};
    fputs(a->kind == MESH ? ",\n     mesh: " : ",\n     sdf: ", out);
    if (a->epsilon > 0) {
        write_glsl_torus(out, a);
    } else {
        write_solid(out, a->body, a->segments);
    }
    fprintf(out, ",\n     material: {shading: %s", shadings[a->shading]);
    write_vec(out, ", color: ", a->color);
    fprintf(out, ", specular: %.17g", a->specular);
    write_if_set(out, ", shininess: ", a->shininess);
    fputs("}", out);
    if (a->cull != CULL_NONE) {
        fputs(a->cull == CULL_BACK ? ", state: {cull: back}" : ", state: {cull: front}", out);
    }
}

/* Writes the list that starts at `next`, and returns the index after it. */
static size_t write_actors(FILE *out, const stage *s, size_t next, int depth) {
    for (size_t first = next; next < s->actor_count && s->actors[next].depth == depth;) {
        const actor *a = &s->actors[next];
        fprintf(out, "%s\n    {name: object%zu", next == first ? "[" : ",", next + 1);
        write_placement(out, &a->placed);
        next++;
        if (a->kind == GROUP) {
            fputs(", children: ", out);
            next = write_actors(out, s, next, depth + 1);
        } else {
            write_body(out, a);
        }
        fputs("}", out);
    }
    fputs("]", out);
    return next;
}

static void write_view(FILE *out, const view *v) {
    const int *port = v->viewport;
    fprintf(out, "size: [%d, %d]\n", v->width, v->height);
    if (port[0] != 0 || port[1] != 0 || port[2] != v->width || port[3] != v->height) {
        fprintf(out, "viewport: [%d, %d, %d, %d]\n", port[0], port[1], port[2], port[3]);
    }
    fprintf(out, "depth: {clip: %s, reversed: %s, format: %s%d",
            v->zero_to_one ? "zero_to_one" : "negative_one_to_one", v->reversed ? "true" : "false",
            v->depth_bits == 32 ? "float" : "unorm", v->depth_bits);
    write_list(out, ", range: ", v->range, 2);
    write_vec(out, "}\ncamera:\n  position: ", v->position);
    write_vec(out, "\n  target: ", v->target);
    write_vec(out, "\n  up: ", v->up);
    fprintf(out, "\n  handedness: %s\n  ", v->left_handed ? "left" : "right");
    if (v->lens == WRITTEN_MATRIX) {
        write_rows(out, v->matrix);
        return;
    }
    if (v->lens == PERSPECTIVE) {
        write_number(out, "perspective: {fov_y: ", v->fov_y);
        write_if_set(out, ", aspect: ", v->aspect);
    } else {
        fprintf(out, "%s: {left: %.17g, right: %.17g, bottom: %.17g, top: %.17g",
                v->lens == FRUSTUM ? "frustum" : "orthographic", v->left, v->right, v->bottom,
                v->top);
    }
    write_number(out, ", near: ", v->near);
    write_number(out, ", far: ", v->far);
    fputs("}", out);
}

void stage_write(const stage *s, FILE *out) {
    write_view(out, &s->view);
    write_if_set(out, "\nantialias: ", s->antialias);
    vec back = s->background;
    write_list(out, "\nbackground: ", (double[]){back.x, back.y, back.z, !s->transparent}, 4);
    write_vec(out, "\nambient: ", s->ambient);
    fputs("\nlights: [", out);
    for (size_t i = 0; i < s->lamp_count; i++) {
        fputs(i ? ", {" : "{", out);
        write_vec(out, s->lamps[i].is_point ? "position: " : "direction: ", s->lamps[i].vector);
        write_vec(out, ", color: ", s->lamps[i].color);
        fputs("}", out);
    }
    fputs("]\nobjects: ", out);
    write_actors(out, s, 0, 0);
    fputs("\n", out);
}
