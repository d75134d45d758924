#version 450
#extension GL_ARB_shader_atomic_counter_ops : enable
#extension GL_NV_shader_atomic_float : enable
// The buffer that listed.yaml checks.
layout(std430) coherent buffer Result { int result[]; };
