# Shared by shapes-mesh.scene and shapes-field.scene. The size is odd, so that the ray of pixel
# (48, 48) is the view axis.
size: [97, 97]
golden: false
camera:
  position: [0, 0, 4]
  target: [0, 0, 0]
  perspective: {fov_y: 35, near: 1, far: 20}
