# 32 pixels to the unit, so pixel (i, j) shows x = (i - 63.5) / 32 and y = (63.5 - j) / 32, and a
# point's distance is 5 - z.
size: [128, 128]
background: "#202020"
camera:
  position: [0, 0, 5]
  target: [0, 0, 0]
  orthographic: {left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 9}
