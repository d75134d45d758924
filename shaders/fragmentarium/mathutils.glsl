#pragma once
// Angles are in degrees. `point * matrix` turns anticlockwise about the axis, which has length 1.
mat3 rotationMatrix3(vec3 rs_axis, float rs_degrees) {
    float rs_cos = cos(radians(rs_degrees));
    vec3 rs_k = rs_axis * sin(radians(rs_degrees));
    return mat3(rs_cos) + outerProduct(rs_axis, rs_axis) * (1.0 - rs_cos) +
           mat3(0.0, -rs_k.z, rs_k.y, rs_k.z, 0.0, -rs_k.x, -rs_k.y, rs_k.x, 0.0);
}

mat3 rotationMatrixXYZ(vec3 rs_degrees) {
    const mat3 rs_axes = mat3(1.0);
    return rotationMatrix3(rs_axes[0], rs_degrees[0]) * rotationMatrix3(rs_axes[1], rs_degrees[1]) *
           rotationMatrix3(rs_axes[2], rs_degrees[2]);
}

mat4 rotationMatrix(vec3 rs_axis, float rs_degrees) {
    return mat4(rotationMatrix3(rs_axis, rs_degrees));
}

mat4 translate(vec3 rs_offset) {
    mat4 rs_matrix = mat4(1.0);
    rs_matrix[3].xyz = rs_offset;
    return rs_matrix;
}

mat4 scale4(float rs_factor) { return mat4(mat3(rs_factor)); }
