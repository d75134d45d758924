#info A ball that init() lifts, in Fragmentarium's markup
#define providesInit
#include "DE-Raytracer.frag"
#include "MathUtils.frag"

#group Ball
uniform float Radius; slider[0,0.5,2]
uniform float Turn; slider[0,0,360] Locked

vec3 centre;

void init() {
    centre = vec3(0.5, 0.0, 0.0) * rotationMatrix3(vec3(0.0, 0.0, 1.0), Turn);
}

float DE(vec3 p) {
    orbitTrap = vec4(abs(p - centre), 0.0);
    return distance(p, centre) - Radius;
}

#preset Default
Radius = 1
Turn = 90
OrbitStrength = 1
X = 1,0,0,0.3
Y = 0,1,0,0.3
Z = 0,0,1,0.3
#endpreset
