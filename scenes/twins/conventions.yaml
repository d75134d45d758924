# One case for each camera and depth convention, shared by box-mesh.scene and box-field.scene.
size: [96, 96]
golden: false
camera:
  position: [0, 0, 4.5]
  target: [0, 0, 0]
  perspective: {fov_y: 35, near: 1, far: 20}
lights:
  - {direction: [-1, -2, -3], color: [0.8, 0.8, 0.8]}
  - {position: [-1, 0.5, 2], color: [0.6, 0.5, 0.3]}

cases:
  perspective: {}
  own-aspect:
    camera: {perspective: {aspect: 1.6}}
  infinite-far:
    camera: {perspective: {far: .inf}}
  frustum:
    camera: {frustum: {left: -0.26, right: 0.34, bottom: -0.33, top: 0.27, near: 1, far: 20}}
  orthographic:
    camera: {orthographic: {left: -1.3, right: 1.5, bottom: -1.4, top: 1.3, near: 1, far: 20}}
  negative-near:
    camera: {orthographic: {left: -1.4, right: 1.4, bottom: -1.4, top: 1.4, near: -10, far: 10}}
  rolled-matrix:
    camera:
      matrix: [[2.4, 1.8, 0, 0], [-1.8, 2.4, 0, 0], [0, 0, -1.5, -2.5], [0, 0, -1, 0]]
  oblique-near: # the near plane is 0.6 x - z = 3.8 in eye space, which cuts the box open
    camera:
      matrix: [[3, 0, 0, 0], [0, 3, 0, 0], [1.2, 0, -1, -7.6], [0, 0, -1, 0]]
  left-handed:
    camera: {handedness: left}
  left-handed-frustum:
    camera:
      handedness: left
      frustum: {left: -0.26, right: 0.34, bottom: -0.33, top: 0.27, near: 1, far: 20}
  zero-to-one:
    depth: {clip: zero_to_one}
  reversed:
    depth: {reversed: true}
  reversed-infinite:
    camera: {perspective: {far: .inf}}
    depth: {clip: zero_to_one, reversed: true}
  depth-range:
    depth: {range: [0.25, 0.75]}
  viewport:
    viewport: [10, 20, 80, 60]
  unorm24:
    depth: {format: unorm24}
  unorm16:
    depth: {format: unorm16}
  far-cut:
    camera: {perspective: {far: 4.4}}
  all-at-once:
    viewport: [-12, 8, 110, 84]
    camera:
      handedness: left
      frustum: {left: -0.26, right: 0.34, bottom: -0.33, top: 0.27, near: 1, far: .inf}
    depth: {clip: zero_to_one, reversed: true, range: [0.1, 0.6], format: unorm24}
