/* The exact values at one pixel, and the pixel at which they differ most. */
/* global query, element, swatch, page, eyeDistance */
/* exported showReadout, largestDifference */
"use strict";

/* Where a pixel is among a picture's samples, or -1. */
function indexOfPixel(picture, { x, y }) {
  const inside = picture.samples && x >= 0 && y >= 0 && x < picture.width && y < picture.height;
  return inside ? y * picture.width + x : -1;
}

/* The fewest digits that read back as the same 32-bit float. */
function formatFloat32(value) {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) {
      return String(short);
    }
  }
  return "NaN";
}

function formatChange(value, digits) {
  return (value > 0 ? "+" : "") + Number(value.toPrecision(digits));
}

/* In levels of 255. */
function levelOf(picture, sample) {
  return picture.samples[sample] * 255 / picture.white;
}

function readColor(picture, index) {
  const { isFloat, white } = picture;
  const rgba = Array.from(picture.samples.subarray(4 * index, 4 * index + 4));
  const levels = rgba.map((_, i) => levelOf(picture, 4 * index + i));
  const text = rgba.map(formatFloat32).join(" ") + (white === 65535 ? " of 65535" : "");
  return { value: { levels, isFloat }, content: [swatch(levels.slice(0, 3)), text] };
}

function readDepth(picture, index) {
  const value = picture.samples[index];
  return { value, content: [formatFloat32(value)] };
}

function readDistance(picture, index, { x, y }) {
  const depth = picture.samples[index];
  if (!picture.eyeZ) {
    return { content: ["no projection recorded"] };
  }
  if (depth === picture.background) {
    return { value: null, content: ["background"] };
  }
  const value = eyeDistance(picture, x, y, depth);
  return { value, content: [String(Number(value.toPrecision(8)))] };
}

/* Each of these gives "" for equal values. */
function colorChange(expected, actual) {
  const unit = expected.isFloat || actual.isFloat ? 255 : 1;
  const changes = expected.levels.map((was, i) => was === actual.levels[i] ? 0 : (actual.levels[i] - was) / unit);
  return changes.some(change => change !== 0) ? changes.map(change => formatChange(change, 5)).join(" ") : "";
}

function depthChange(expected, actual) {
  return expected === actual ? "" : formatChange(actual - expected, 3);
}

function distanceChange(expected, actual) {
  if (expected === actual) {
    return "";
  }
  if (expected === null || actual === null) {
    return "coverage";
  }
  const fraction = (actual - expected) / Math.abs(expected);
  const percent = Number.isFinite(fraction) ? ` (${formatChange(100 * fraction, 3)}%)` : "";
  return formatChange(actual - expected, 3) + percent;
}

const QUANTITIES = [
  { id: "color", title: "RGBA", channel: "Color", read: readColor, change: colorChange },
  { id: "depth", title: "window depth", channel: "Depth", read: readDepth, change: depthChange },
  { id: "eye", title: "eye distance", channel: "Depth", read: readDistance, change: distanceChange },
];

function readoutRow(quantity, pictures, pixel) {
  const sides = ["expected", "actual"].map(side => {
    const picture = pictures[side + quantity.channel];
    if (!pixel || !picture || !picture.samples) {
      return { content: [] };
    }
    const index = indexOfPixel(picture, pixel);
    return index < 0 ? { content: ["outside"] } : quantity.read(picture, index, pixel);
  });
  const difference = element("td", {});
  if (sides.every(side => "value" in side)) {
    const change = quantity.change(sides[0].value, sides[1].value);
    difference.append(change || "none");
    difference.className = change ? "differs" : "";
  }
  return element("tr", { id: `readout-${quantity.id}` }, element("th", {}, quantity.title),
    ...sides.map(side => element("td", {}, ...side.content)), difference);
}

function showReadout(pictures, pixel) {
  const place = element("th", { id: "pixel" }, pixel ? `${pixel.x}, ${pixel.y}` : "pick a pixel");
  const titles = [page.expected, page.actual, "difference"].map(title => element("th", {}, title));
  query("#readout").replaceChildren(element("tr", {}, place, ...titles),
    ...QUANTITIES.map(quantity => readoutRow(quantity, pictures, pixel)));
}

/* As rs_float_levels. */
function colorGap(expected, actual, x, y) {
  const from = 4 * (y * expected.width + x);
  const to = 4 * (y * actual.width + x);
  let gap = 0;
  for (let i = 0; i < 4; i++) {
    const was = levelOf(expected, from + i);
    const is = levelOf(actual, to + i);
    gap = Math.max(gap, was === is ? 0 : Math.abs(is - was) / Math.max(Math.abs(was) / 255, 1));
  }
  return Number.isNaN(gap) ? Infinity : gap;
}

/* A NaN outranks a change of coverage, which outranks any change of distance. */
function depthGap(expected, actual, x, y) {
  const from = expected.samples[y * expected.width + x];
  const to = actual.samples[y * actual.width + x];
  if (Number.isNaN(from) || Number.isNaN(to)) {
    return Infinity;
  }
  if (from === expected.background || to === actual.background) {
    return from === expected.background && to === actual.background ? 0 : Number.MAX_VALUE;
  }
  return Math.abs(eyeDistance(actual, x, y, to) / eyeDistance(expected, x, y, from) - 1);
}

/* Null when the two are equal wherever they overlap. */
function largestDifference(expected, actual, channel) {
  const gapAt = channel === "Depth" ? depthGap : colorGap;
  const width = Math.min(expected.width, actual.width);
  const height = Math.min(expected.height, actual.height);
  let largest = 0;
  let pixel = null;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const gap = gapAt(expected, actual, x, y);
      if (gap > largest) {
        largest = gap;
        pixel = { x, y };
      }
    }
  }
  return pixel;
}
