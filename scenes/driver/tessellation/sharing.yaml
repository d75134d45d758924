# One patch of ten vertices, which is more than one SIMD vector. Its control shader runs CONTROL for each vertex i,
# and then number i is READ, as the evaluation shader sees it.
import: ../lib/listed.yaml
passes:
  - name: run
    objects:
      - mesh: {primitive: points, count: 1}
        state: {rasterizer_discard: true}
        shader:
          vertex: ../lib/empty.glsl
          fragment: ../lib/empty.glsl
          tess_control:
            source: |
              #version 450
              layout(vertices = 10) out;
              out int own[], later[];
              out vec4 lists[][3];
              patch out int slots[10];
              patch out vec3 parts;
              patch out double wide;
              #define ID gl_InvocationID
              void main() {
                  int i = ID;
                  if (i == 0) { gl_TessLevelOuter = float[](1, 9, 1, 1); gl_TessLevelInner = float[](2, 2); }
                  CONTROL
              }
          tess_evaluation:
            source: |
              #include <listed.glsl>
              layout(quads, point_mode) in;
              in int own[], later[];
              in vec4 lists[][3];
              patch in int slots[10];
              patch in vec3 parts;
              patch in double wide;
              void main() {
                  int i = int(gl_TessCoord.x * 9 + 0.5);
                  if (gl_TessCoord.y == 0) result[i] = int(READ);
              }
