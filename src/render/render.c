#include "render/render.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "render/pass.h"
#include "render/resolve.h"
#include "render/snapshot.h"

/* One call of rs_render. */
typedef struct job {
    const rs_scene *scene;
    rs_render_extras extras;
    rs_frame *frame;
    rs_stores stores;
    rs_image premultiplied;
    rs_average average;
} job;

static bool check_driver(const rs_renderer *renderer, const rs_pass *pass, rs_error *error) {
    const rs_driver_info *driver = rs_renderer_driver(renderer);
    const int sides[] = {pass->width, pass->height, pass->viewport.width, pass->viewport.height};
    for (size_t i = 0; i < RS_COUNT(sides); i++) {
        if (sides[i] > driver->max_frame_side) {
            return RS_FAIL_AT(error, RS_ERROR_LIMIT, pass->where,
                              "a side of %d pixels is past this driver's frame size limit of %d",
                              sides[i], driver->max_frame_side);
        }
    }
    return renderer->has_clip_control || !pass->depth.zero_to_one ||
           RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, pass->where,
                      "requires `clip: zero_to_one` from GL_ARB_clip_control, which %s lacks",
                      driver->driver);
}

static bool read_color(job *work, rs_error *error) {
    rs_pass_layer shown = work->extras.shown;
    const rs_pass *pass = shown.pass;
    rs_frame *frame = work->frame;
    rs_target *target = rs_store_of(&work->stores, pass)->current;
    rs_pixel_layout layout = rs_layer_layout(shown);
    if (!pass->name && work->stores.is_premultiplied) {
        bool ok = rs_image_resize(&work->premultiplied, pass->width, pass->height, true, error) &&
                  rs_target_read(target, 0, 0, (rs_pixel_layout){GL_RGBA, GL_UNSIGNED_SHORT, 8},
                                 work->premultiplied.rgba, error);
        if (ok) {
            rs_unpremultiply(&work->premultiplied, pass->background, &frame->color);
        }
        return ok;
    }
    if (!frame->floats.rgba) {
        return rs_target_read(target, shown.layer, 0, layout, frame->color.rgba, error);
    }
    bool ok = rs_target_read(target, shown.layer < RS_LAYER_DEPTH ? shown.layer : RS_LAYER_DEPTH, 0,
                             layout, frame->floats.rgba, error);
    if (ok && work->extras.stored) {
        memcpy(work->extras.stored, frame->floats.rgba,
               rs_pixel_count(pass->width, pass->height) * layout.bytes);
    }
    rs_widen_to_floats(&frame->floats, layout);
    return ok;
}

static bool sample(job *work, rs_pass_run *run, bool counts, rs_error *error) {
    bool ok = rs_draw_pass(&work->stores, run, error) && read_color(work, error) &&
              (!counts || rs_average_add(&work->average, work->frame, error));
    run->warnings = NULL; /* the other samples would repeat them */
    return ok;
}

/* Each sample of antialiasing is a whole pass with a shifted projection, so meshes and fields are
 * smoothed alike. All start from the same buffers and images. */
static bool sample_around_centre(job *work, rs_pass_run *run, int side, rs_error *error) {
    rs_snapshot before = {0};
    bool ok = rs_snapshot_take(&before, &work->stores, run->pass->objects, run->pass->object_count,
                               error);
    run->is_extra_sample = true;
    for (int i = 0; ok && i < side * side; i++) {
        int column = i % side, row = i / side;
        run->jitter = (rs_jitter){(column + 0.5) / side - 0.5, (row + 0.5) / side - 0.5};
        if (side % 2 == 0 || i != side * side / 2) {
            ok = sample(work, run, true, error);
            rs_snapshot_restore(&before, &work->stores);
        }
    }
    run->jitter = (rs_jitter){0};
    run->is_extra_sample = false;
    rs_snapshot_release(&before, &work->stores);
    return ok;
}

/* The pixel centre comes last, and leaves its depth and ids. */
static bool draw_shown(job *work, rs_pass_run run, rs_error *error) {
    const rs_pass *pass = run.pass;
    rs_frame *frame = work->frame;
    int side = !pass->name && work->scene->antialias > 1 ? work->scene->antialias : 1;
    run.objects = &frame->objects;
    run.wants_surface = work->extras.surfaces != NULL;
    if ((side > 1 && !sample_around_centre(work, &run, side, error)) ||
        !sample(work, &run, side > 1 && side % 2 == 1, error)) {
        return false;
    }
    if (side > 1) {
        rs_average_resolve(&work->average, pass->background, frame);
    }
    rs_target *target = rs_store_of(&work->stores, pass)->current;
    return (!frame->floats.rgba || rs_image_from_floats(&frame->color, &frame->floats, error)) &&
           rs_target_read(target, RS_LAYER_DEPTH, 0,
                          rs_layer_layout((rs_pass_layer){pass, RS_LAYER_DEPTH}),
                          frame->depth.values, error) &&
           (!run.wants_surface ||
            rs_target_read(target, RS_LAYER_SURFACE, 0, (rs_pixel_layout){GL_RGBA, GL_FLOAT, 16},
                           work->extras.surfaces, error));
}

/* No later frame can read an earlier one's last pass, so that is drawn only if it may write to
 * something else. */
static bool leaves_a_trace(const rs_scene *scene, const rs_pass *pass) {
    bool leaves = pass->name || scene->buffer_count > 0;
    for (size_t i = 0; !leaves && i < pass->object_count; i++) {
        leaves = rs_object_writes_storage(&pass->objects[i]);
    }
    return leaves;
}

static bool hash_pass(job *work, size_t index, int frame, rs_error *error) {
    rs_pass_hash *hash = &work->frame->passes[index];
    const rs_pass *pass = &work->scene->passes[index];
    snprintf(hash->name, sizeof hash->name, "%s", pass->name);
    bool ok = rs_stores_hash(&work->stores, pass, &hash->last, error);
    hash->first = frame == 0 ? hash->last : hash->first;
    return ok;
}

static bool draw_frames(job *work, rs_error *error) {
    const rs_scene *scene = work->scene;
    int last = scene->frames > 0 ? scene->frames - 1 : 0;
    for (int frame = 0;; frame++) {
        for (size_t i = 0; i <= scene->pass_count; i++) {
            rs_pass_run run = {rs_scene_pass(scene, i), frame,
                               .warnings = frame == last ? work->extras.warnings : NULL};
            if (frame == last && run.pass == work->extras.shown.pass) {
                return draw_shown(work, run, error);
            }
            if ((leaves_a_trace(scene, run.pass) && !rs_draw_pass(&work->stores, &run, error)) ||
                (i < work->frame->pass_count && (frame == 0 || frame == last) &&
                 !hash_pass(work, i, frame, error))) {
                return false;
            }
        }
    }
}

static bool size_frame(job *work, rs_error *error) {
    rs_frame *frame = work->frame;
    const rs_pass *pass = work->extras.shown.pass;
    free(frame->passes);
    frame->pass_count = pass->name ? 0 : work->scene->pass_count;
    frame->passes = rs_allocate(frame->pass_count, sizeof *frame->passes, error);
    bool has_floats = rs_pass_layer_format(work->extras.shown)->kind > RS_TEXEL_SRGB;
    if (!has_floats) {
        rs_float_image_release(&frame->floats);
    }
    if (!frame->passes ||
        !rs_image_resize(&frame->color, pass->width, pass->height, false, error) ||
        (has_floats && !rs_float_image_resize(&frame->floats, pass->width, pass->height, error)) ||
        !rs_depth_image_resize(&frame->depth, pass->width, pass->height, error) ||
        !rs_object_image_resize(&frame->objects, pass->width, pass->height, error)) {
        return false;
    }
    frame->depth.has_mapping = true;
    frame->depth.mapping = rs_camera_depth_mapping(&pass->camera, &pass->depth, pass->viewport);
    return true;
}

/* The golden of such a frame would pass whatever became of the objects. */
static bool warn_if_empty(const rs_scene *scene, const rs_frame *frame, rs_text *warnings,
                          rs_error *error) {
    bool draws = false, shows = false;
    for (size_t i = 0; !draws && i < scene->frame.object_count; i++) {
        draws = scene->frame.objects[i].kind != RS_OBJECT_GROUP;
    }
    if (!warnings || !draws || scene->expectation_count > 0) {
        return true;
    }
    for (size_t i = 0; !shows && i < rs_pixel_count(scene->frame.width, scene->frame.height); i++) {
        shows = frame->objects.ids[i] != 0;
    }
    if (!shows) {
        rs_warn(warnings, RS_IN_FILE(scene->path),
                "no pixel shows any object; check the camera, or say with `expect` that the frame "
                "is meant to be empty");
    }
    return rs_text_check(warnings, error);
}

bool rs_render(rs_renderer *renderer, const rs_scene *scene, rs_frame *frame,
               const rs_render_extras *extras, rs_error *error) {
    job work = {.scene = scene, .extras = extras ? *extras : (rs_render_extras){0}, .frame = frame};
    work.extras.shown.pass = work.extras.shown.pass ? work.extras.shown.pass : &scene->frame;
    if (!rs_context_make_current(renderer->context, error)) {
        return false;
    }
    double start = rs_now();
    bool ok = true;
    for (size_t i = 0; ok && i <= scene->pass_count; i++) {
        ok = check_driver(renderer, rs_scene_pass(scene, i), error);
    }
    ok = ok && size_frame(&work, error) && rs_stores_create(&work.stores, renderer, scene, error) &&
         draw_frames(&work, error);
    for (size_t i = 0; ok && i <= scene->pass_count; i++) {
        ok = rs_faults_report(&work.stores.passes[i].faults, rs_scene_pass(scene, i),
                              work.extras.warnings, error);
    }
    ok = ok &&
         (work.extras.shown.pass->name || warn_if_empty(scene, frame, work.extras.warnings, error));
    if (!ok) {
        rs_target_release(&renderer->target); /* it may be half made */
    }
    rs_stores_release(&work.stores);
    rs_uploads_forget(&renderer->uploads);
    rs_image_release(&work.premultiplied);
    rs_average_release(&work.average);
    /* An error that a failed frame left behind must not be blamed on the next. */
    rs_error later;
    ok = rs_gl_check("ending a frame", ok ? error : &later) && ok;
    if (work.extras.draw_seconds) {
        *work.extras.draw_seconds = rs_now() - start;
    }
    return ok;
}
