#include "render/stacks.h"

#include "base/memory.h"
#include "render/marks.h"

/* Neighbours mostly share a stack, and one that is made twice does no harm. */
static bool push(rs_object_image *objects, size_t pixel, rs_error *error) {
    rs_object_stack wanted = {objects->ids[pixel], objects->behind[pixel]};
    const size_t steps[] = {1, (size_t)objects->width};
    for (size_t i = 0; i < RS_COUNT(steps); i++) {
        uint32_t known = pixel >= steps[i] ? objects->behind[pixel - steps[i]] : 0;
        if (known && objects->stacks[known - 1].id == wanted.id &&
            objects->stacks[known - 1].behind == wanted.behind) {
            objects->behind[pixel] = known;
            return true;
        }
    }
    bool ok = RS_ARRAY_PUSH(objects->stacks, objects->stack_count, error, wanted);
    objects->behind[pixel] = (uint32_t)objects->stack_count;
    return ok;
}

bool rs_stack_objects(rs_object_image *objects, const uint32_t *ids, uint32_t translucent,
                      rs_error *error) {
    size_t count = rs_pixel_count(objects->width, objects->height);
    if (!objects->behind) {
        objects->behind = rs_allocate(count, sizeof *objects->behind, error);
        for (size_t i = 0; i < count; i++) {
            objects->ids[i] = 0;
        }
    }
    bool ok = objects->behind != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        uint32_t id = ids[i] & RS_MARK_ID;
        if (id != objects->ids[i] && id == translucent && objects->ids[i]) {
            ok = push(objects, i, error);
        } else if (id != objects->ids[i]) {
            objects->behind[i] = 0;
        }
        objects->ids[i] = id;
    }
    return ok;
}
