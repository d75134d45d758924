/* What a pass draws into, and the tolerances that the frame is judged by. */
#include "scene/keys/spelling.h"
#include "scene/keys/types.h"
#include "scene/load/loader.h"

static void resize_span(int *start, int *length, int from, int to) {
    const double farthest = 1e9;
    double scale = (double)to / from;
    double low = fmax(round(*start * scale), -farthest);
    double high = fmin(round((*start + *length) * scale), farthest);
    *start = (int)fmin(low, to - 1);
    *length = (int)fmax(high - *start, 1);
}

rs_rect rs_scaled_rect(rs_rect rect, int width, int height, const rs_pass *pass) {
    resize_span(&rect.x, &rect.width, width, pass->width);
    resize_span(&rect.y, &rect.height, height, pass->height);
    return rect;
}

static rs_pixel_budget load_budget(const rs_yaml *node) {
    rs_pixel_budget budget = {node->number, false};
    budget.percent = rs_parse_percentage(node->text, &budget.amount);
    return budget;
}

void rs_load_object_tolerance(const rs_loader *loader, const rs_yaml *node, size_t index,
                              rs_object_tolerance *all) {
    const rs_object *object = &loader->objects[index];
    const rs_yaml *pixels = rs_yaml_get(node, "pixels");
    uint32_t parent = object->parent == RS_NO_PARENT ? 0 : (uint32_t)object->parent + 1;
    rs_object_tolerance outer = rs_object_limits(&loader->scene->tolerance, parent);
    all[index] = (rs_object_tolerance){
        .name = object->name,
        .color = rs_load_number(node, "color", outer.color),
        .depth = rs_load_number(node, "depth", outer.depth),
        .inherits_color = outer.inherits_color && !rs_yaml_get(node, "color"),
        .inherits_depth = outer.inherits_depth && !rs_yaml_get(node, "depth"),
        .has_pixels = pixels != NULL,
        .pixels = pixels ? load_budget(pixels) : (rs_pixel_budget){0},
        .group = outer.has_pixels ? parent : outer.group,
    };
}

static bool load_ignored(rs_loader *loader, const rs_yaml *list, rs_tolerance *tolerance) {
    rs_rect *rects = rs_arena_allocate(loader->arena, list->count, sizeof *rects, loader->error);
    tolerance->ignore = rects;
    tolerance->ignore_count = list->count;
    rs_rect frame = {0, 0, loader->written_width, loader->written_height};
    for (size_t i = 0; rects && i < list->count; i++) {
        if (!rs_load_rect(loader, list->items[i], "a rectangle of `ignore`", &rects[i])) {
            return false;
        }
        rects[i] = rs_resized_rect(loader, rs_rect_intersection(rects[i], frame));
    }
    return rects != NULL;
}

bool rs_load_tolerance(rs_loader *loader, const rs_yaml *node, rs_reach reach,
                       rs_tolerance *tolerance) {
    const rs_yaml *color = rs_yaml_get(node, "color"), *depth = rs_yaml_get(node, "depth");
    const rs_yaml *cluster = rs_yaml_get(node, "cluster"), *ignore = rs_yaml_get(node, "ignore");
    const rs_yaml *pixels = rs_yaml_get(node, "pixels"), *flip = rs_yaml_get(node, "flip");
    rs_pixel_budget budget = pixels ? load_budget(pixels) : (rs_pixel_budget){0};
    rs_tolerance_override(tolerance,
                          (rs_override){color ? &color->number : NULL,
                                        depth ? &depth->number : NULL, pixels ? &budget : NULL},
                          reach);
    /* Of a mapping that was merged from several files, the key that allows most is to blame. */
    const rs_yaml *loosest = pixels && budget.amount > 0 ? pixels
                             : ignore                    ? ignore
                             : flip                      ? flip
                                                         : color;
    tolerance->where = loosest ? loosest->where : tolerance->where;
    tolerance->edges = rs_yaml_boolean(rs_yaml_get(node, "edges"), tolerance->edges);
    if (flip) {
        tolerance->has_flip = true;
        tolerance->flip =
            (rs_flip){rs_load_number(flip, "mean", 1), rs_load_number(flip, "max", 1)};
    }
    if (cluster) {
        tolerance->has_cluster = true;
        tolerance->cluster = (size_t)cluster->number;
    }
    return !ignore || load_ignored(loader, ignore, tolerance);
}

static bool load_size(rs_loader *loader, const rs_load_options *options) {
    rs_scene *scene = loader->scene;
    const rs_yaml *size = rs_yaml_get(loader->root, "size");
    loader->written_width = size ? (int)size->items[0]->number : RS_USUAL_SIDE;
    loader->written_height = size ? (int)size->items[1]->number : RS_USUAL_SIDE;
    if (!rs_check_frame_size(loader->written_width, loader->written_height, loader->error)) {
        rs_error_locate(loader->error, rs_yaml_key_location(loader->root, "size"));
        return false;
    }
    scene->frame.width = options->width ? options->width : loader->written_width;
    scene->frame.height = options->height ? options->height : loader->written_height;
    return rs_check_frame_size(scene->frame.width, scene->frame.height, loader->error);
}

static rs_location place_of(const rs_yaml *root, const char *key) {
    const rs_yaml *node = rs_yaml_get(root, key);
    return node ? node->where : RS_IN_FILE(root->where.file);
}

static bool load_depth(rs_loader *loader, rs_depth_convention *depth) {
    const rs_yaml *node = rs_yaml_get(loader->pass_node, "depth"),
                  *range = rs_yaml_get(node, "range");
    *depth = RS_DEFAULT_DEPTH_CONVENTION;
    depth->zero_to_one = rs_yaml_choice(rs_yaml_get(node, "clip"), rs_clip_words, 0);
    depth->reversed = rs_yaml_boolean(rs_yaml_get(node, "reversed"), false);
    depth->format = (rs_depth_format)rs_yaml_choice(rs_yaml_get(node, "format"),
                                                    rs_depth_format_words, RS_DEPTH_FLOAT32);
    if (!range) {
        return true;
    }
    depth->range[0] = range->items[0]->number;
    depth->range[1] = range->items[1]->number;
    return (float)depth->range[0] != (float)depth->range[1] ||
           RS_REFUSE(loader, range->where,
                     "the ends of the depth `range` are equal, so every depth would be the same");
}

static bool load_formats(rs_loader *loader, const rs_yaml *node, rs_pass *pass) {
    const rs_yaml *given = rs_yaml_get(node, "format"), *clear = rs_yaml_get(node, "clear");
    bool is_list = given && given->kind == RS_YAML_LIST;
    pass->color_count =
        is_list ? (int)given->count : !given || !rs_equal_ignoring_case(given->text, "none");
    pass->has_clear = clear != NULL;
    pass->clear[3] = 1;
    rs_load_texel(clear, pass->clear);
    for (int i = 0; i < pass->color_count; i++) {
        const rs_yaml *name = is_list ? given->items[i] : given;
        const rs_format *format = pass->formats[i] =
            name ? rs_format_named(name->text) : rs_formats;
        if (name && format->bytes == 0) {
            return RS_REFUSE(loader, name->where, "GL cannot draw colour into %s", format->name);
        }
        if (!rs_load_need(loader, format->name, format->needs)) {
            return false;
        }
    }
    if (pass->color_count == 0 &&
        !RS_FORBID(loader, node, "has no effect without colour", "clear")) {
        return false;
    }
    if (!given || pass->name ||
        (pass->color_count == 1 && !rs_format_is_integer(pass->formats[0]))) {
        return true;
    }
    (void)RS_REFUSE(loader, given->where,
                    "the frame has one colour format, which is not of integers");
    return RS_FAIL_HINT(loader->error, "draw that in one of `passes`, and show it with a shader");
}

static bool load_shape(rs_loader *loader, const rs_yaml *node, rs_pass *pass) {
    const rs_yaml *shape = rs_yaml_get(node, "shape");
    pass->shape = (rs_texture_shape)rs_yaml_choice(shape, rs_shape_words, RS_TEXTURE_2D);
    pass->slices = pass->shape == RS_TEXTURE_CUBE ? 6 : (int)rs_load_number(node, "slices", 1);
    pass->samples = (int)rs_load_number(node, "samples", 1);
    pass->samples = pass->samples > 1 ? pass->samples : 0;
    if (pass->samples % 2 != 0) {
        return RS_REFUSE(loader, rs_yaml_get(node, "samples")->where,
                         "no driver has %d samples, so the scene would always be skipped",
                         pass->samples);
    }
    if (pass->shape == RS_TEXTURE_CUBE && pass->width != pass->height) {
        return RS_REFUSE(loader, shape->where,
                         "a cube's faces are square, and this pass is %d x %d", pass->width,
                         pass->height);
    }
    return (pass->shape > RS_TEXTURE_CUBE ||
            RS_FORBID(loader, node, "goes only with the shapes `array` and `volume`", "slices")) &&
           (pass->shape == RS_TEXTURE_2D ||
            RS_FORBID(loader, node, "goes only with the shape `2d`", "samples"));
}

bool rs_load_target(rs_loader *loader) {
    rs_pass *pass = loader->pass;
    const rs_yaml *node = loader->pass_node, *viewport = rs_yaml_get(node, "viewport");
    if (viewport && !rs_load_rect(loader, viewport, "`viewport`", &pass->viewport)) {
        return false;
    }
    pass->viewport = viewport ? rs_resized_rect(loader, pass->viewport) : pass->viewport;
    pass->depth_where = place_of(node, "depth");
    pass->background = rs_load_color(rs_yaml_get(node, "background"), pass->background);
    return (!rs_yaml_get(node, "depth") || load_depth(loader, &pass->depth)) &&
           load_formats(loader, rs_yaml_get(node, "color"), pass) && load_shape(loader, node, pass);
}

bool rs_load_frame(rs_loader *loader, const rs_load_options *options) {
    rs_scene *scene = loader->scene;
    const rs_yaml *root = loader->pass_node = loader->root;
    rs_pass *frame = loader->pass = &scene->frame;
    if (!load_size(loader, options)) {
        return false;
    }
    frame->where = RS_IN_FILE(scene->path);
    frame->viewport = (rs_rect){0, 0, frame->width, frame->height};
    frame->background = (rs_color){0x1a / 255.0, 0x1a / 255.0, 0x1f / 255.0, 1};
    frame->depth = RS_DEFAULT_DEPTH_CONVENTION;
    scene->antialias = (int)rs_load_number(root, "antialias", 1);
    scene->antialias_where = place_of(root, "antialias");
    scene->frames = options->frames ? options->frames : (int)rs_load_number(root, "frames", 0);
    scene->time = options->has_time ? options->time : rs_load_number(root, "time", 0);
    scene->tolerance = RS_DEFAULT_TOLERANCE;
    scene->tolerance.where = place_of(root, "objects");
    return rs_load_target(loader) && rs_load_tolerance(loader, rs_yaml_get(root, "tolerance"),
                                                       RS_LEAVES_OBJECTS, &scene->tolerance);
}
