#include "render/pass.h"

#include <epoxy/gl.h>
#include <string.h>

#include "render/draw/list.h"
#include "render/occlusion.h"
#include "render/rehearsal.h"
#include "render/stacks.h"

/* Stacks cost a read of the marks around each translucent draw. With this few objects they are kept
 * even before any has a tolerance, so that the golden will serve when one does. */
enum { FEW_OBJECTS = 64 };

typedef struct runner {
    rs_stores *stores;
    const rs_pass_run *run;
    bool wants_ids; /* of the user's whole shaders, which costs a rehearsal */
    bool wants_stacks;
    bool may_have_faults; /* that have not been taken */
    bool has_depth;       /* from its draws so far */
} runner;

/* Our own shaders have the outputs of shaders/outputs.glsl, and the user's one for each layer. */
static void choose_layers(const runner *self, const rs_draw *draw, rs_execution *how) {
    int colors = self->run->pass->color_count;
    if (draw->writes_marks) {
        int surface = self->run->wants_surface ? RS_LAYER_SURFACE : colors > 1 ? 1 : RS_NO_LAYER;
        how->attachments = (rs_attachments){surface == RS_NO_LAYER ? 2 : 3,
                                            {colors > 0 ? 0 : RS_NO_LAYER, RS_LAYER_MARKS, surface},
                                            RS_LAYER_DEPTH};
        how->color_count = 1;
    } else {
        how->attachments = (rs_attachments){colors, {0, 1, 2, 3, 4, 5, 6, 7}, RS_LAYER_DEPTH};
        how->color_count = colors;
    }
}

/* Into a premultiplied frame, even an opaque draw is multiplied by its alpha. */
static void choose_blending(bool is_premultiplied, double blend[]) {
    if (blend[0] == RS_BLEND_ALPHA || is_premultiplied) {
        double keep = blend[0] == RS_BLEND_ALPHA ? GL_ONE_MINUS_SRC_ALPHA : GL_ZERO;
        const double factors[] = {RS_GIVEN, GL_SRC_ALPHA, keep, GL_FUNC_ADD, GL_ONE, keep};
        memcpy(blend, factors, sizeof factors);
    }
}

static bool stack(const runner *self, uint32_t translucent, rs_error *error) {
    rs_object_image now = {0}, *objects = self->run->objects;
    bool ok = rs_object_image_resize(&now, objects->width, objects->height, error) &&
              rs_stores_read_marks(self->stores, self->run->pass, 0, &now, error) &&
              rs_stack_objects(objects, now.ids, translucent, error);
    rs_object_image_release(&now);
    return ok;
}

/* Notes the faults that show now. `kept` gains the ids of the first slice, unless it is NULL. */
static bool take_marks(runner *self, rs_object_image *kept, rs_error *error) {
    const rs_pass *pass = self->run->pass;
    if (!kept && !self->may_have_faults) {
        return true;
    }
    self->may_have_faults = false;
    rs_object_image own = {0}, *marks = kept ? kept : &own;
    bool ok = kept ? !kept->behind || stack(self, 0, error)
                   : rs_object_image_resize(marks, pass->width, pass->height, error);
    for (int slice = pass->slices; ok && slice-- > 0;) {
        ok = rs_stores_read_marks(self->stores, pass, slice, marks, error) &&
             rs_faults_take(&rs_store_of(self->stores, pass)->faults, pass, marks, error);
    }
    rs_object_image_release(&own);
    return ok;
}

/* A draw that lets what is behind it show still replaces its marks, so those are taken first. */
static bool take_draw(void *context, const rs_draw *draw, rs_error *error) {
    runner *self = context;
    const rs_pass_run *run = self->run;
    rs_execution how = {self->stores, run->pass, .state = draw->state, .warnings = run->warnings};
    choose_layers(self, draw, &how);
    choose_blending(!run->pass->name && self->stores->is_premultiplied, how.state.blend);
    bool is_translucent = draw->keeps_color || !rs_state_hides(&draw->state);
    bool stacks = is_translucent && self->wants_stacks;
    if ((is_translucent && !take_marks(self, NULL, error)) ||
        (self->has_depth && !rs_leave_out_hidden(&how, draw, error))) {
        return false;
    }
    self->has_depth |= rs_state_writes_depth(&draw->state);
    self->may_have_faults |= !draw->part || draw->object->shader;
    return (!stacks || stack(self, 0, error)) &&
           (draw->writes_marks ? rs_execute(&how, draw, error)
                               : rs_execute_and_mark(&how, draw, self->wants_ids, error)) &&
           (!stacks || stack(self, draw->id, error));
}

bool rs_draw_pass(rs_stores *stores, const rs_pass_run *run, rs_error *error) {
    const rs_pass *pass = run->pass;
    const rs_scene *scene = stores->scene;
    runner self = {stores, run, .wants_ids = run->frame + 1 >= scene->frames,
                   .wants_stacks = run->objects && !pass->name && !run->is_extra_sample &&
                                   (scene->tolerance.objects ||
                                    (pass->object_count > 1 && pass->object_count <= FEW_OBJECTS))};
    rs_view view;
    if (!rs_view_init(&view, scene, pass, run->frame, run->jitter, error) ||
        !rs_stores_begin_pass(stores, pass, error) ||
        (run->wants_surface &&
         !rs_target_clear(rs_store_of(stores, pass)->current, RS_LAYER_SURFACE, RS_TEXEL_FINE,
                          (double[4]){0}, error))) {
        return false;
    }
    if (stores->renderer->has_clip_control) {
        glClipControl(GL_LOWER_LEFT,
                      pass->depth.zero_to_one ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    }
    glViewport(pass->viewport.x, pass->viewport.y, pass->viewport.width, pass->viewport.height);
    glDepthRange(pass->depth.range[0], pass->depth.range[1]);
    return rs_gl_check("starting a frame", error) &&
           rs_list_draws(&view, take_draw, &self, error) &&
           rs_stores_end_pass(stores, pass, error) && take_marks(&self, run->objects, error);
}
