// A gyroid sheet within a ball.
uniform float variant;

float map(vec3 p) {
    float frequency = 7.0 + 2.0 * variant;
    float sheet = abs(dot(sin(frequency * p), cos(frequency * p.yzx))) - 0.3;
    return max(sheet / (1.8 * frequency), length(p) - 1.2);
}
