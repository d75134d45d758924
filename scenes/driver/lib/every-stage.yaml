# Runs the checks of a file called body.glsl in each stage. The scene adds its own folder to `include_paths`.
import: checks.yaml
cases:
  vertex:
    passes:
      - name: run
        objects:
          - &undrawn
            mesh: {primitive: points, count: 512}
            state: {rasterizer_discard: true}
            defines: {IN_VERTEX: 1}
            shader: {vertex: &body {source: "#include <body.glsl>"}, fragment: empty.glsl}
  tess-control:
    passes:
      - name: run
        objects:
          - <<: *undrawn
            mesh: {primitive: points, count: 64}
            defines: {IN_TESS_CONTROL: 1}
            shader: {vertex: empty.glsl, tess_control: *body, tess_evaluation: empty.tese, fragment: empty.glsl}
  tess-evaluation:
    passes:
      - name: run
        objects:
          - <<: *undrawn
            mesh: {primitive: points, count: 64}
            state: {rasterizer_discard: true, tess_levels: {outer: [1, 7, 1, 1]}}
            defines: {IN_TESS_EVALUATION: 1}
            shader: {vertex: empty.glsl, tess_evaluation: *body, fragment: empty.glsl}
  geometry:
    passes:
      - name: run
        objects:
          - <<: *undrawn
            defines: {IN_GEOMETRY: 1}
            shader: {vertex: empty.glsl, geometry: *body, fragment: empty.glsl}
  fragment:
    passes: [{name: run, size: [8, 64], objects: [{shader: {fragment: *body}, defines: {IN_FRAGMENT: 1}}]}]
  compute:
    passes: [{name: run, objects: [{compute: *body}]}]
  uniform-lanes:
    passes: [{name: run, objects: [{compute: *body, defines: {IN_UNIFORM_LANES: 1}}]}]
