#include "scene/object.h"

const char *rs_object_kind_name(rs_object_kind kind) {
    static const char *const names[] = {[RS_OBJECT_GROUP] = "group",
                                        [RS_OBJECT_MESH] = "mesh",
                                        [RS_OBJECT_FIELD] = "field",
                                        [RS_OBJECT_SHADERTOY] = "shadertoy"};
    return names[kind];
}
