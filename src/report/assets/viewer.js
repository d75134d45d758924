/* Which pictures the panes show, and how the mouse moves over them. */
/* global query, element, page, Pane, fetchFrames, decodePicture, colorImage, colorLegend, depthScale,
   depthImage, depthLegend, differenceLegend, showReadout, largestDifference */
/* exported Viewer */
"use strict";

const SIDES = ["expected", "actual", "difference"];
const MOST_SCALE = 128;
const INSPECTING_SCALE = 24;
const MOST_STOPS = 16;

function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

function onDrag(node, move) {
  node.addEventListener("pointerdown", event => {
    if (event.button === 0) {
      node.setPointerCapture(event.pointerId);
    }
  });
  node.addEventListener("pointermove", event => node.hasPointerCapture(event.pointerId) && move(event));
}

/* Adds the channel's pictures to `pictures`, and gives the legend that they need. */
async function loadChannel(frames, channel, pictures) {
  const keys = SIDES.map(side => side + channel).filter(key => frames[key]);
  const decoded = await Promise.all(keys.map(key => decodePicture(frames[key], channel)));
  const exact = decoded.filter(picture => picture.samples);
  const scale = channel === "Depth" && depthScale(exact);
  for (const picture of exact) {
    picture.paint = exposure => scale ? depthImage(picture, scale) : colorImage(picture, exposure);
  }
  keys.forEach((key, i) => { pictures[key] = decoded[i]; });
  return scale ? depthLegend(scale) : colorLegend(exact);
}

class Viewer {
  constructor() {
    Object.assign(this, { channel: "Color", mode: "side", flipSide: "actual", split: 0.5 });
    Object.assign(this, { pictures: {}, legends: {}, pixel: null, fitted: true, exposure: 0 });
    this.view = { x: 0, y: 0, scale: 1 };
    this.root = query("#viewer");
    this.panes = SIDES.map(() => new Pane());
    this.divider = element("div", { className: "divider", title: "Drag to compare" });
    this.panes[0].root.append(this.divider);
    query("#panes").append(...this.panes.map(pane => pane.root));
    this.panes.forEach(pane => this.watchPane(pane));
    this.watchControls();
    new ResizeObserver(() => this.draw()).observe(query("#panes"));
  }

  watchControls() {
    for (const button of this.root.querySelectorAll("[data-channel], [data-mode]")) {
      const { channel, mode } = button.dataset;
      button.onclick = () => channel ? this.setChannel(channel) : this.setMode(mode);
    }
    query("#zoom-in").onclick = () => this.zoomBy(2);
    query("#zoom-out").onclick = () => this.zoomBy(1 / 2);
    query("#zoom-actual").onclick = () => this.zoomToActualSize();
    query("#zoom-fit").onclick = () => this.zoomToFit();
    query("#zoom-worst").onclick = () => this.zoomToLargestDifference();
    query("#exposure input").oninput = event => this.setExposure(event.target.valueAsNumber);
    onDrag(this.divider, event => {
      const box = this.panes[0].root.getBoundingClientRect();
      this.split = clamp((event.clientX - box.left) / box.width, 0, 1);
      this.draw();
    });
  }

  watchPane(pane) {
    let grabbed = null;
    pane.canvas.addEventListener("pointerdown", event => {
      grabbed = pane.pointAt(event, this.view);
      this.setPixel(grabbed);
    });
    onDrag(pane.canvas, event => {
      const point = pane.pointAt(event, this.view);
      this.moveTo(this.view.x + grabbed.x - point.x, this.view.y + grabbed.y - point.y);
    });
    pane.canvas.addEventListener("pointermove", event => this.setPixel(pane.pointAt(event, this.view)));
    pane.canvas.addEventListener("dblclick", () => this.zoomToFit());
    pane.canvas.addEventListener("wheel", event => {
      event.preventDefault();
      const notches = event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3);
      this.zoomBy(2 ** (-clamp(notches, -2, 2) / 2), pane.pointAt(event, this.view));
    }, { passive: false });
  }

  async show(result) {
    const pictures = {};
    const legends = {};
    Object.assign(this, { result, pictures, legends, pixel: null, fitted: true, exposure: 0, problem: null });
    this.root.hidden = !result.hasFrames;
    this.root.ariaBusy = result.hasFrames;
    if (!result.hasFrames) {
      return;
    }
    this.channel = result.onlyDepthDiffers ? "Depth" : "Color";
    this.draw();
    /* The reader may move on at any await. */
    const current = () => this.pictures === pictures;
    try {
      const frames = await fetchFrames(result);
      for (const channel of new Set([this.channel, "Color", "Depth"])) {
        if (current()) {
          legends[channel] = await loadChannel(frames, channel, pictures);
          this.draw();
        }
      }
    } catch (error) {
      this.problem = current() ? error.message : this.problem;
    }
    if (current()) {
      this.root.ariaBusy = "false";
      this.draw();
    }
  }

  picture(side) {
    return this.pictures[side + this.channel] || {};
  }

  /* What holds both sides, which may differ in size. */
  extent() {
    const longest = key => Math.max(1, ...SIDES.map(side => this.picture(side)[key] || 0));
    return { width: longest("width"), height: longest("height") };
  }

  whyMissing(side) {
    const [expected, actual] = SIDES.map(each => this.picture(each));
    if (!this.legends[this.channel]) {
      return this.problem || "Loading…";
    }
    if (side !== "difference") {
      return `No ${page[side]} ${this.channel === "Depth" ? "depth" : "image"}.`;
    }
    if (!expected.samples || !actual.samples) {
      return "Nothing to compare.";
    }
    const sameSize = expected.width === actual.width && expected.height === actual.height;
    return sameSize ? "No difference picture." : "The sizes differ.";
  }

  layer(side) {
    const picture = this.picture(side);
    if (picture.paint && !picture.image) {
      picture.image = picture.paint(this.exposure);
    }
    if (side === "difference" && picture.image) {
      return { caption: side, image: picture.image };
    }
    const title = page[side] || side;
    return picture.image
      ? { caption: `${title} · ${picture.width} × ${picture.height}`, image: picture.image }
      : { caption: title, note: picture.problem || this.whyMissing(side) };
  }

  /* The sides that each pane shows. */
  layout() {
    return {
      side: SIDES.map(side => [side]),
      slider: [["expected", "actual"]],
      flip: [[this.flipSide]],
      difference: [["difference"]],
    }[this.mode];
  }

  fittingScale() {
    const { width, height } = this.extent();
    const { clientWidth, clientHeight } = this.panes[0].root;
    return Math.min(clientWidth / width, clientHeight / height, MOST_SCALE);
  }

  draw() {
    if (this.root.offsetParent === null) {
      return;
    }
    const layout = this.layout();
    this.panes.forEach((pane, i) => { pane.root.hidden = i >= layout.length; });
    this.drawControls();
    if (this.fitted) {
      const { width, height } = this.extent();
      this.view = { x: width / 2, y: height / 2, scale: this.fittingScale() };
    }
    query("#zoom-actual").textContent = `${Math.round(100 * this.view.scale)}%`;
    layout.forEach((sides, i) => {
      this.panes[i].draw(sides.map(side => this.layer(side)), this.split, this.view);
    });
    this.setPixel(this.pixel);
  }

  drawControls() {
    for (const button of this.root.querySelectorAll("[data-channel], [data-mode]")) {
      button.ariaPressed = button.dataset.channel === this.channel || button.dataset.mode === this.mode;
    }
    query("#zoom-worst").disabled = !this.picture("expected").samples || !this.picture("actual").samples;
    query("#legend").replaceChildren(...this.legends[this.channel] || []);
    const showsMarks = this.picture("difference").image && this.layout().flat().includes("difference");
    query("#marks").replaceChildren(...showsMarks ? differenceLegend(this.channel, this.result) : []);
    query("#exposure").hidden = !this.showsFloats();
    Object.assign(query("#exposure input"), { min: -MOST_STOPS, max: MOST_STOPS, value: this.exposure });
    query("#exposure output").value = `${this.exposure > 0 ? "+" : ""}${this.exposure} EV`;
    this.divider.hidden = this.mode !== "slider";
    this.divider.style.left = `${100 * this.split}%`;
  }

  showsFloats() {
    return SIDES.some(side => this.picture(side).isFloat);
  }

  setExposure(stops) {
    if (this.showsFloats()) {
      this.exposure = clamp(stops, -MOST_STOPS, MOST_STOPS);
      for (const side of ["expected", "actual"]) {
        this.picture(side).image = null;
      }
      this.draw();
    }
  }

  setChannel(channel) {
    this.channel = channel;
    this.draw();
  }

  /* Choosing "flip" again flips. */
  setMode(mode) {
    if (mode === "flip") {
      this.flipSide = this.mode === "flip" && this.flipSide === "expected" ? "actual" : "expected";
    }
    this.mode = mode;
    this.draw();
  }

  setPixel(point) {
    const { width, height } = this.extent();
    const inside = point && point.x >= 0 && point.y >= 0 && point.x < width && point.y < height;
    this.pixel = inside ? { x: Math.floor(point.x), y: Math.floor(point.y) } : null;
    this.panes.forEach(pane => pane.markPixel(this.pixel, this.view));
    showReadout(this.pictures, this.pixel);
  }

  stepPixel(right, down) {
    const { width, height } = this.extent();
    const { x, y } = this.pixel || this.view;
    this.setPixel({ x: clamp(x + right, 0, width - 1), y: clamp(y + down, 0, height - 1) });
    if (!this.fitted) {
      this.moveTo(this.view.x + right, this.view.y + down);
    }
  }

  moveTo(x, y, scale = this.view.scale) {
    const { width, height } = this.extent();
    this.view = { x: clamp(x, 0, width), y: clamp(y, 0, height), scale };
    this.fitted = false;
    this.draw();
  }

  /* `fixed` is the point of the frame that stays where it is. */
  zoomBy(factor, fixed = this.view) {
    const { x, y, scale } = this.view;
    const next = clamp(scale * factor, Math.min(1, this.fittingScale() / 2), MOST_SCALE);
    const shrink = scale / next;
    this.moveTo(fixed.x + (x - fixed.x) * shrink, fixed.y + (y - fixed.y) * shrink, next);
  }

  zoomToActualSize() {
    this.moveTo(this.view.x, this.view.y, 1);
  }

  zoomToFit() {
    this.fitted = true;
    this.draw();
  }

  zoomToLargestDifference() {
    const [expected, actual] = SIDES.map(side => this.picture(side));
    const pixel = expected.samples && actual.samples && largestDifference(expected, actual, this.channel);
    if (pixel) {
      this.pixel = pixel;
      this.moveTo(pixel.x + 0.5, pixel.y + 0.5, Math.max(INSPECTING_SCALE, this.view.scale));
    }
  }
}
