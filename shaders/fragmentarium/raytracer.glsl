// Stands for each of Fragmentarium's raytracers. A file gets those of these names, one a line, that
// it does not declare itself. The sliders' ranges mean nothing here. Steps are short unless a preset
// says otherwise, since most estimators overstate the distance from this far off.
const float PI = 3.14159265358979;
vec4 orbitTrap = vec4(1e4);
uniform float time;
uniform vec3 Eye; slider[(0, 0, 0), (0, 0, -10), (0, 0, 0)]
uniform vec3 Target; slider[(0, 0, 0), (0, 0, 0), (0, 0, 0)]
uniform vec3 Up; slider[(0, 0, 0), (0, 1, 0), (0, 0, 0)]
uniform float FOV; slider[0, 0.4, 0]
uniform float Detail; slider[0, -3, 0]
uniform float FudgeFactor; slider[0, 0.3, 0]
uniform int MaxRaySteps; slider[0, 56, 0]
uniform vec3 BaseColor; color[1, 1, 1]
uniform float OrbitStrength; slider[0, 0, 0]
uniform vec4 X; color[0.5, 0.6, 0.6, 0.7]
uniform vec4 Y; color[1, 0.6, 0, 0.4]
uniform vec4 Z; color[0.8, 0.8, 1, 0.5]
uniform vec4 R; color[0.4, 0.7, 1, 0.1]
uniform bool CycleColors; checkbox[false]
uniform float Cycles; slider[0, 1.1, 0]
