/* Unpacks what frames.c wrote. */
/* global query, element, DecompressionStream */
/* exported receiveFrames, fetchFrames, decodePicture, eyeDistance */
"use strict";

const receivedFrames = new Map();

/* Called by the files in index.data: a page on disk may run scripts, but not fetch data. */
function receiveFrames(index, frames) {
  receivedFrames.set(index, frames);
}

/* A result's packed pictures, by keys such as "actualDepth". */
function fetchFrames(result) {
  const embedded = query(`#frames-${result.index}`);
  if (embedded) {
    return Promise.resolve(JSON.parse(embedded.textContent));
  }
  return new Promise((resolve, reject) => {
    const path = `index.data/${result.index}.js`;
    const script = element("script", { src: path });
    script.onload = script.onerror = () => {
      const frames = receivedFrames.get(result.index);
      receivedFrames.delete(result.index);
      script.remove();
      if (frames && frames.name === result.name) {
        resolve(frames);
      } else {
        reject(new Error(`${path} is missing, or from another run. Download the whole folder.`));
      }
    };
    document.head.append(script);
  });
}

function fromBase64(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = characters.charCodeAt(i);
  }
  return bytes;
}

async function inflate(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function joinPlanes(planes, { pixelSize, bigEndian }, sampleSize) {
  const bytes = new Uint8Array(planes.length);
  let from = 0;
  for (let plane = 0; plane < pixelSize; plane++) {
    let value = 0;
    const start = bigEndian ? plane ^ (sampleSize - 1) : plane;
    for (let to = start; to < bytes.length; to += pixelSize) {
      value = (value + planes[from++]) & 255;
      bytes[to] = value;
    }
  }
  return bytes.buffer;
}

async function decodeSamples(packed, channel) {
  const colorType = packed.pixelSize === 8 ? Uint16Array : Uint8Array;
  const Samples = channel === "Depth" ? Float32Array : colorType;
  const planes = await inflate(fromBase64(packed.planes));
  return { ...packed, samples: new Samples(joinPlanes(planes, packed, Samples.BYTES_PER_ELEMENT)) };
}

/* Gives {width, height} with exact `samples` or a ready `image`, or else {problem}. */
async function decodePicture(packed, channel) {
  if (packed.problem) {
    return { problem: `${packed.file}: ${packed.problem}` };
  }
  try {
    if (packed.planes) {
      return await decodeSamples(packed, channel);
    }
    const image = await createImageBitmap(new Blob([fromBase64(packed.png)]));
    return { width: image.width, height: image.height, image };
  } catch (error) {
    return { problem: `${packed.file}: ${error.message}` };
  }
}

/* As rs_eye_distance. A depth picture without a projection gives its value as stored. */
function eyeDistance({ eyeZ: z, eyeW: w }, x, y, depth) {
  if (!z) {
    return depth;
  }
  const divisor = w[0] * x + w[1] * y + w[2] * depth + w[3];
  return divisor === 0 ? Infinity : (z[0] * x + z[1] * y + z[2] * depth + z[3]) / divisor;
}
