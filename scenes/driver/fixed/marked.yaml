# For scenes whose own shaders judge each fragment, and mark a wrong one with an alpha below 1.
import: ../fixed.yaml
objects:
  - name: as-specified
    textures: {drawn: {pass: drawn}}
    shader:
      fragment:
        source: |
          #version 450
          #include "judge.glsl"
          uniform sampler2D drawn;
          void main() {
              vec4 found = texelFetch(drawn, ivec2(gl_FragCoord.xy), 0);
              show_if(found.a == 1.0, found);
          }
expect: [{rect: [0, 0, 64, 64], object: as-specified}]
