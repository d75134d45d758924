# Eight pixels square, with the world's x and y from -1 to 1 and its z from 1 (near) to -1 (far).
size: [8, 8]
background: "#000"
golden: false
tolerance: {color: 1}
camera:
  position: [0, 0, 2]
  orthographic: {left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 3}
