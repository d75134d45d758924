// For the shader of `as-specified`: see ../fixed.yaml.
out vec4 color;

// False for a NaN.
bool near(vec4 found, vec4 wanted, vec4 slack) {
    return all(lessThanEqual(abs(found - wanted), slack));
}

bool near(vec4 found, vec4 wanted, float slack) {
    return near(found, wanted, vec4(slack));
}

void show_if(bool agrees, vec4 picture) {
    if (!agrees) discard;
    color = picture;
}
