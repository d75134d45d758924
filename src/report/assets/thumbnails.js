/* Small pictures of a result. They are its own files, which the browser loads when they come into
 * sight, so they add nothing to the page's size. */
/* global element, encodePath, page, fetchFrames, decodePicture, colorImage */
/* exported thumbnails */
"use strict";

const THUMBNAIL_PIXELS = 256;

let lastUnpacked = Promise.resolve();

/* For a page that was sent without its folder. */
async function drawEmbedded(result, key, image) {
  const picture = await decodePicture((await fetchFrames(result))[key], "Color");
  const source = picture.image || colorImage(picture, 0);
  const scale = Math.min(1, THUMBNAIL_PIXELS / Math.max(source.width, source.height));
  const [width, height] = [source.width, source.height].map(side => Math.ceil(side * scale));
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d").drawImage(source, 0, 0, width, height);
  image.src = canvas.toDataURL();
}

function thumbnail(result, file, key, title) {
  if (!file) {
    return element("span", { className: "thumbnail" });
  }
  const image = element("img", { loading: "lazy", decoding: "async", alt: "", title, src: `./${encodePath(file)}` });
  image.onload = () => image.classList.toggle("enlarged", image.naturalWidth < image.width);
  image.addEventListener("error", () => {
    lastUnpacked = lastUnpacked.then(() => drawEmbedded(result, key, image)).catch(() => image.remove());
  }, { once: true });
  return element("span", { className: "thumbnail" }, image);
}

function thumbnails(result) {
  const { golden, actual, difference, depth_difference: depthDifference } = result.artifacts;
  if (!actual && !depthDifference) {
    return [];
  }
  return [
    thumbnail(result, golden, "expectedColor", page.expected),
    thumbnail(result, actual, "actualColor", page.actual),
    result.onlyDepthDiffers && depthDifference
      ? thumbnail(result, depthDifference, "differenceDepth", "difference of depth")
      : thumbnail(result, difference, "differenceColor", "difference"),
  ];
}
