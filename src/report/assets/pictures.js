/* Exact samples, turned into something to look at. */
/* global element, swatch, page, eyeDistance */
/* exported colorImage, colorLegend, depthScale, depthImage, depthLegend, differenceLegend */
"use strict";

const NEAR_TO_FAR = [[253, 240, 170], [112, 200, 140], [40, 140, 160], [52, 76, 148], [56, 30, 96]];
const RAMP_STEPS = 1024;
const NAN_COLOR = [255, 0, 255];
const BACKGROUND_COLOR = [22, 22, 26];
const SCALE_SAMPLES = 20000;
/* Of the nearest distance: the rounding on a flat wall must not fill the ramp. */
const LEAST_RANGE = 0.001;

/* The first release's pictures do not show sizes. Its results compared colour, but have no figures for it. */
const SIZELESS_MARKS = {
  Color: [["differs", [230, 0, 0]]],
  Depth: [["nearer", [230, 0, 0]], ["farther", [0, 70, 255]], ["added", [0, 160, 0]], ["gone", [200, 0, 200]],
    ["NaN", [0, 0, 0]]],
};

function nanLegend() {
  return element("span", {}, swatch(NAN_COLOR), "NaN");
}

function imageOf(rgba, { width, height }) {
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d").putImageData(new ImageData(rgba, width, height), 0, 0);
  return canvas;
}

/* Each stop of `exposure` doubles red, green and blue. */
function colorImage(picture, exposure) {
  const { samples, white } = picture;
  if (white === 255 && exposure === 0) {
    return imageOf(new Uint8ClampedArray(samples.buffer), picture);
  }
  const gain = 2 ** exposure * 255 / white;
  const bytes = new Uint8ClampedArray(samples.length);
  for (let i = 0; i < samples.length; i += 4) {
    let isNumber = true;
    for (let c = 0; c < 4; c++) {
      bytes[i + c] = samples[i + c] * (c < 3 ? gain : 255 / white);
      isNumber = isNumber && !Number.isNaN(samples[i + c]);
    }
    if (!isNumber) {
      bytes.set([...NAN_COLOR, 255], i);
    }
  }
  return imageOf(bytes, picture);
}

function colorLegend(pictures) {
  return pictures.some(picture => picture.isFloat) ? [nanLegend()] : [];
}

function sampleDistances(picture) {
  const { samples, width, background } = picture;
  const distances = [];
  /* A sample is taken at most once in a stride, and a small object is not stepped over. */
  const stride = Math.ceil(samples.length / SCALE_SAMPLES);
  for (let i = 0; i < samples.length; i += samples[i] === background ? 1 : stride) {
    if (samples[i] !== background) {
      distances.push(eyeDistance(picture, i % width, Math.floor(i / width), samples[i]));
    }
  }
  return distances.filter(Number.isFinite);
}

/* One scale for both sides, so that equal colours mean equal distances. It leaves out the farthest
 * hundredth and is logarithmic over a long range, or a floor that runs to the horizon would leave
 * everything else one colour. */
function depthScale(pictures) {
  const distances = Float64Array.from(pictures.flatMap(sampleDistances)).sort();
  const near = distances[0];
  const nearlyFarthest = distances[Math.ceil((distances.length - 1) * 0.99)];
  const far = Math.max(nearlyFarthest, near + Math.abs(near) * LEAST_RANGE);
  return { near, far, logarithmic: near > 0 && far > 4 * near };
}

function opaquePixel(rgb) {
  return new Uint32Array(Uint8ClampedArray.of(...rgb, 255).buffer)[0];
}

function rampPixel(step) {
  const place = step / RAMP_STEPS * (NEAR_TO_FAR.length - 1);
  const [from, to] = NEAR_TO_FAR.slice(Math.floor(place));
  return opaquePixel(from.map((level, i) => level + (to[i] - level) * (place % 1)));
}

function depthImage(picture, { near, far, logarithmic }) {
  const { samples, width, height, background } = picture;
  const ramp = Uint32Array.from({ length: RAMP_STEPS }, (_, step) => rampPixel(step));
  const measure = logarithmic ? Math.log : Number;
  const start = measure(near);
  const factor = far > near ? RAMP_STEPS / (measure(far) - start) : 0;
  const nanPixel = opaquePixel(NAN_COLOR);
  const pixels = new Uint32Array(samples.length).fill(opaquePixel(BACKGROUND_COLOR));
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (Number.isNaN(samples[i])) {
        pixels[i] = nanPixel;
      } else if (samples[i] !== background) {
        const step = (measure(eyeDistance(picture, x, y, samples[i])) - start) * factor;
        pixels[i] = ramp[Math.max(0, Math.min(RAMP_STEPS - 1, step)) | 0];
      }
    }
  }
  return imageOf(new Uint8ClampedArray(pixels.buffer), picture);
}

function depthLegend({ near, far }) {
  const nan = nanLegend();
  if (!Number.isFinite(far)) {
    return [nan];
  }
  const ramp = element("span", { className: "ramp" });
  const stops = NEAR_TO_FAR.map(rgb => `rgb(${rgb.join(",")})`);
  ramp.style.background = `linear-gradient(to right, ${stops.join(",")})`;
  return [near.toPrecision(3), ramp, far.toPrecision(3), nan];
}

function differenceLegend(channel, result) {
  const marks = "psnr" in result || !result.artifacts.difference ? page.marks[channel] : SIZELESS_MARKS[channel];
  return marks.map(([words, rgb]) => element("span", {}, swatch(rgb), words));
}
