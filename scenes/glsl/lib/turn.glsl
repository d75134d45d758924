#pragma once
#include <swizzles.glsl>

vec3 face_camera(vec3 p) {
    return SWAP_YZ(p);
}
