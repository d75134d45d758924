#include "shoot.h"

#include "support/command.h"

int open_renderer(void **state) {
    rs_gl_options options = {
        .backend = strcmp(test_backend_name(), "osmesa") == 0 ? RS_BACKEND_OSMESA : RS_BACKEND_EGL};
    rs_error error;
    require_ok(*state = rs_renderer_create(&options, &error), error);
    return 0;
}

int close_renderer(void **state) {
    rs_renderer_destroy(*state);
    return 0;
}

static void lend_triangles(actor *a, const rs_mesh *mesh) {
    a->triangle_count = mesh->index_count / 3;
    a->triangles = calloc(a->triangle_count, sizeof *a->triangles);
    require(a->triangles);
    for (size_t i = 0; i < 3 * a->triangle_count; i++) {
        const rs_vertex *v = &mesh->vertices[mesh->indices[i]];
        a->triangles[i / 3].corners[i % 3] = (vec){v->position[0], v->position[1], v->position[2]};
        a->triangles[i / 3].normals[i % 3] = (vec){v->normal[0], v->normal[1], v->normal[2]};
    }
}

shot shoot(rs_renderer *renderer, stage *s) {
    shot taken = {.stage = s};
    size_t length;
    FILE *text = open_memstream(&taken.text, &length);
    require(text);
    stage_write(s, text);
    require(fclose(text) == 0);

    rs_error error;
    rs_scene *scene = rs_scene_load("proof.scene", &(rs_load_options){.text = taken.text}, &error);
    rs_render_extras extras = {.warnings = &taken.warnings};
    bool drawn = scene && rs_render(renderer, scene, &taken.frame, &extras, &error);
    if (!drawn) {
        fputs(taken.text, stderr);
    }
    require_ok(drawn, error);
    require(scene->frame.object_count == s->actor_count);
    for (size_t i = 0; i < s->actor_count; i++) {
        if (s->actors[i].segments > 0) {
            lend_triangles(&s->actors[i], scene->frame.objects[i].mesh);
        }
    }
    rs_scene_free(scene);
    stage_settle(s);
    return taken;
}

void shot_release(shot *taken) {
    for (size_t i = 0; i < taken->stage->actor_count; i++) {
        free(taken->stage->actors[i].triangles);
        taken->stage->actors[i].triangles = NULL;
    }
    free(taken->text);
    rs_frame_release(&taken->frame);
    rs_text_free(&taken->warnings);
}
