uniform float time;
uniform vec2 resolution;
float map(vec3 p) { return 1.; }
void mainImage(out vec4 c, vec2 p) {}
void main() { gl_FragColor = vec4(time); }
