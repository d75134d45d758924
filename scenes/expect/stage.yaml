# A ball in front of a wall. The size is odd, so that the ray of pixel (48, 48) is the view axis.
size: [97, 97]
golden: false
background: "#102030"
camera:
  position: [0, 0, 5]
  target: [0, 0, 0]
  perspective: {fov_y: 60, near: 1, far: 9}
objects:
  - name: props
    children:
      - name: ball
        sdf: {sphere: {radius: 1}}
        material: {shading: normal}
      - name: wall
        mesh: {box: {size: [5, 3, 2]}}
        material: {color: "#cc6633", shading: flat}
        transform: [{translate: [0, 0, -2]}]
