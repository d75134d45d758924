/* One window onto the frames. All panes share a view: {x, y} is the point of the frame at their
 * centres, and `scale` is in CSS pixels to a pixel of the frame. */
/* global element */
/* exported Pane */
"use strict";

const CHECKER_SIDE = 8;
const GRID_FROM_SCALE = 16;

function checkerTile() {
  const tile = element("canvas", { width: 2 * CHECKER_SIDE, height: 2 * CHECKER_SIDE });
  const context = tile.getContext("2d");
  context.fillStyle = "#999";
  context.fillRect(0, 0, tile.width, tile.height);
  context.fillStyle = "#777";
  context.fillRect(0, 0, CHECKER_SIDE, CHECKER_SIDE);
  context.fillRect(CHECKER_SIDE, CHECKER_SIDE, CHECKER_SIDE, CHECKER_SIDE);
  return tile;
}

class Pane {
  constructor() {
    this.canvas = element("canvas", {});
    this.context = this.canvas.getContext("2d");
    this.checker = this.context.createPattern(checkerTile(), "repeat");
    this.captions = ["caption", "caption right"].map(className => element("span", { className }));
    this.note = element("span", { className: "note" });
    this.cursor = element("span", { className: "pane-cursor" });
    this.root = element("div", { className: "pane" }, this.canvas, this.cursor, this.note, ...this.captions);
  }

  /* Where the frame's top left corner is in the pane. */
  origin(view) {
    return {
      x: Math.round(this.root.clientWidth / 2 - view.x * view.scale),
      y: Math.round(this.root.clientHeight / 2 - view.y * view.scale),
    };
  }

  /* The point of the frame under the mouse. */
  pointAt(event, view) {
    const box = this.root.getBoundingClientRect();
    const origin = this.origin(view);
    return {
      x: (event.clientX - box.left - origin.x) / view.scale,
      y: (event.clientY - box.top - origin.y) / view.scale,
    };
  }

  /* `layers` are one or two of {caption, image, note}. A second one shows to the right of
   * `split`, a fraction of the pane's width. */
  draw(layers, split, view) {
    const { clientWidth: width, clientHeight: height } = this.root;
    this.canvas.width = Math.round(width * devicePixelRatio);
    this.canvas.height = Math.round(height * devicePixelRatio);
    this.context.scale(devicePixelRatio, devicePixelRatio);
    const edges = layers.length > 1 ? [0, Math.round(split * width), width] : [0, width];
    layers.forEach(({ image }, i) => {
      if (image) {
        this.context.save();
        this.context.beginPath();
        this.context.rect(edges[i], 0, edges[i + 1] - edges[i], height);
        this.context.clip();
        this.drawImage(image, view);
        this.context.restore();
      }
    });
    this.captions.forEach((caption, i) => caption.replaceChildren(layers[i] ? layers[i].caption : ""));
    this.note.textContent = layers.map(layer => layer.note || "").join(" ").trim();
    this.blank = !layers.some(layer => layer.image);
  }

  /* Only the visible pixels are drawn: a whole large frame, magnified, is more than a canvas takes. */
  drawImage(image, view) {
    const { context } = this;
    const { scale } = view;
    const origin = this.origin(view);
    const left = Math.max(0, Math.floor(-origin.x / scale));
    const top = Math.max(0, Math.floor(-origin.y / scale));
    const columns = Math.min(image.width, Math.ceil((this.root.clientWidth - origin.x) / scale)) - left;
    const rows = Math.min(image.height, Math.ceil((this.root.clientHeight - origin.y) / scale)) - top;
    if (columns <= 0 || rows <= 0) {
      return;
    }
    const box = [origin.x + left * scale, origin.y + top * scale, columns * scale, rows * scale];
    context.fillStyle = this.checker;
    context.fillRect(...box);
    context.imageSmoothingEnabled = scale * devicePixelRatio < 1;
    context.imageSmoothingQuality = "medium";
    context.drawImage(image, left, top, columns, rows, ...box);
    if (scale >= GRID_FROM_SCALE) {
      context.fillStyle = "#80808050";
      for (let column = 1; column < columns; column++) {
        context.fillRect(Math.round(box[0] + column * scale), box[1], 1, box[3]);
      }
      for (let row = 1; row < rows; row++) {
        context.fillRect(box[0], Math.round(box[1] + row * scale), box[2], 1);
      }
    }
  }

  markPixel(pixel, view) {
    this.cursor.hidden = !pixel || this.blank;
    if (pixel) {
      const origin = this.origin(view);
      Object.assign(this.cursor.style, {
        left: `${origin.x + pixel.x * view.scale}px`,
        top: `${origin.y + pixel.y * view.scale}px`,
        width: `${Math.max(1, view.scale)}px`,
        height: `${Math.max(1, view.scale)}px`,
      });
    }
  }
}
