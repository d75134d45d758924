// Four numbers from 0 up to 1 for each key. They are multiples of 1/65536, so every driver and every
// stage gets exactly the same ones.
vec4 random(int a, int b, int c) {
    uvec4 n = uint(a * 7919 + b * 104729 + c * 1299709 + 1) * uvec4(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du, 0x27d4eb2fu);
    n = (n ^ n >> 15) * 0x2c1b3c6du;
    n = (n ^ n >> 13) * 0x297a2d39u;
    return vec4(n >> 16) / 65536.0;
}
