# What the scenes in this folder share. The camera sees 4 units across, so a unit is 24 pixels.
size: [96, 96]
background: "#202830"
camera:
  position: [0, 0, 5]
  orthographic: {left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 9}
objects:
  - name: wall
    mesh: {box: {size: [3, 3, 0.2]}}
    transform: [{translate: [0, 0, -2.1]}] # its face is at z = -2
    material: {color: "#606060", shading: flat}
