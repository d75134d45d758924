#include "base/clock.h"
#include "render/marks.h"
#include "render/pass.h"
#include "render/resolve.h"

/* One call of rs_render. */
typedef struct job {
    rs_renderer *renderer;
    const rs_scene *scene;
    rs_frame *frame;
    rs_image premultiplied;
    rs_average average;
    rs_faults faults;
    rs_text *warnings; /* NULL after the first pass, since the others would repeat it */
} job;

static bool check_driver(const rs_renderer *renderer, const rs_scene *scene, rs_error *error) {
    const rs_driver_info *driver = rs_renderer_driver(renderer);
    const int sides[] = {scene->frame.width, scene->frame.height, scene->frame.viewport.width,
                         scene->frame.viewport.height};
    for (size_t i = 0; i < RS_COUNT(sides); i++) {
        if (sides[i] > driver->max_frame_side) {
            return RS_FAIL_AT(error, RS_ERROR_LIMIT, RS_IN_FILE(scene->path),
                              "a side of %d pixels is past this driver's frame size limit of %d",
                              sides[i], driver->max_frame_side);
        }
    }
    return renderer->has_clip_control || !scene->frame.depth.zero_to_one ||
           RS_FAIL_AT(error, RS_ERROR_GL, RS_IN_FILE(scene->path),
                      "`clip: zero_to_one` needs GL_ARB_clip_control, which this driver lacks");
}

static rs_target_format target_format(const rs_scene *scene, bool has_surface) {
    rs_target_format format = {.width = scene->frame.width,
                               .height = scene->frame.height,
                               .depth = scene->frame.depth.format,
                               .has_surface = has_surface};
    bool blends = false, is_translucent = scene->frame.background.a < 1;
    for (size_t i = 0; i < scene->frame.object_count; i++) {
        const rs_object *object = &scene->frame.objects[i];
        const rs_mesh *mesh = object->mesh;
        blends |= object->state.blend || (mesh && mesh->parts[mesh->part_count - 1].blends);
        is_translucent |= !object->state.blend && object->material.color.a < 1;
        format.has_coverage |= object->shader != NULL;
    }
    /* Blending over what is not opaque is right only in premultiplied colour. */
    format.wide_color = blends && is_translucent;
    return format;
}

static bool read_color(job *work, rs_error *error) {
    const rs_target *target = &work->renderer->target;
    if (!target->format.wide_color) {
        return rs_target_read(target, RS_LAYER_COLOR, work->frame->color.rgba, error);
    }
    if (!rs_image_resize(&work->premultiplied, work->scene->frame.width, work->scene->frame.height,
                         true, error) ||
        !rs_target_read(target, RS_LAYER_COLOR, work->premultiplied.rgba, error)) {
        return false;
    }
    rs_unpremultiply(&work->premultiplied, work->scene->frame.background, &work->frame->color);
    return true;
}

static bool sample(job *work, rs_jitter jitter, rs_error *error) {
    rs_object_image *marks = &work->frame->objects;
    rs_text *warnings = work->warnings;
    work->warnings = NULL;
    work->renderer->stacked =
        work->scene->tolerance.objects && jitter.x == 0 && jitter.y == 0 ? marks : NULL;
    return rs_draw_pass(work->renderer, work->scene, jitter, warnings, error) &&
           read_color(work, error) &&
           rs_target_read(&work->renderer->target, RS_LAYER_MARKS, marks->ids, error) &&
           rs_faults_take(&work->faults, work->scene, marks, error);
}

/* Each sample is a whole pass with a shifted projection, so meshes and fields are smoothed alike.
 * The pixel centre comes last, and leaves its depth and ids. */
static bool sample_all(job *work, rs_error *error) {
    int side = work->scene->antialias > 1 ? work->scene->antialias : 1;
    bool centre_counts = side % 2 == 1;
    for (int i = 0; i < side * side; i++) {
        int column = i % side, row = i / side;
        rs_jitter jitter = {(column + 0.5) / side - 0.5, (row + 0.5) / side - 0.5};
        if (!(centre_counts && i == side * side / 2) &&
            !(sample(work, jitter, error) &&
              rs_average_add(&work->average, &work->frame->color, error))) {
            return false;
        }
    }
    if (!sample(work, (rs_jitter){0}, error) ||
        (side > 1 && centre_counts &&
         !rs_average_add(&work->average, &work->frame->color, error))) {
        return false;
    }
    if (side > 1) {
        rs_average_resolve(&work->average, work->scene->frame.background, &work->frame->color);
    }
    return true;
}

static bool size_frame(rs_frame *frame, const rs_scene *scene, rs_error *error) {
    if (!rs_image_resize(&frame->color, scene->frame.width, scene->frame.height, false, error) ||
        !rs_depth_image_resize(&frame->depth, scene->frame.width, scene->frame.height, error) ||
        !rs_object_image_resize(&frame->objects, scene->frame.width, scene->frame.height, error)) {
        return false;
    }
    frame->depth.has_mapping = true;
    frame->depth.mapping =
        rs_camera_depth_mapping(&scene->frame.camera, &scene->frame.depth, scene->frame.viewport);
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
    rs_render_extras wanted = extras ? *extras : (rs_render_extras){0};
    if (!rs_context_make_current(renderer->context, error) ||
        !check_driver(renderer, scene, error)) {
        return false;
    }
    double start = rs_now();
    job work = {.renderer = renderer, .scene = scene, .frame = frame, .warnings = wanted.warnings};
    rs_target_format format = target_format(scene, wanted.surfaces != NULL);
    rs_target *target = &renderer->target;
    bool ok =
        size_frame(frame, scene, error) &&
        rs_target_prepare(target, renderer->context, &format, error) && sample_all(&work, error) &&
        rs_target_read(target, RS_LAYER_DEPTH, frame->depth.values, error) &&
        (!wanted.surfaces || rs_target_read(target, RS_LAYER_SURFACE, wanted.surfaces, error)) &&
        rs_faults_report(&work.faults, scene, wanted.warnings, error) &&
        warn_if_empty(scene, frame, wanted.warnings, error);
    rs_uploads_forget(&renderer->uploads);
    rs_image_release(&work.premultiplied);
    rs_average_release(&work.average);
    rs_faults_release(&work.faults);
    /* An error that a failed frame left behind must not be blamed on the next. */
    rs_error later;
    ok = rs_gl_check("ending a frame", ok ? error : &later) && ok;
    if (wanted.draw_seconds) {
        *wanted.draw_seconds = rs_now() - start;
    }
    return ok;
}
