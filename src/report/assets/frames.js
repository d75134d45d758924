/* Unpacks what frames.c wrote. */
/* global query, element, DecompressionStream */
/* exported receiveFrames, fetchFrames, decodePicture, eyeDistance */
"use strict";

/* By the bytes of a pixel. `white` is the sample that stands for 1. */
const COLOR_FORMATS = {
  4: { Samples: Uint8Array, white: 255 },
  8: { Samples: Uint16Array, white: 65535 },
  16: { Samples: Float32Array, white: 1, isFloat: true },
};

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

/* Undoes split_into_planes for the next bytes, which need not end where a plane does. */
function joinPlanes(chunk, join) {
  const { bytes, pixelSize } = join;
  let { plane, to, value } = join;
  for (let i = 0; i < chunk.length; i++) {
    value = (value + chunk[i]) & 255;
    bytes[to] = value;
    to += pixelSize;
    if (to >= bytes.length) {
      to = ++plane;
      value = 0;
    }
  }
  Object.assign(join, { plane, to, value });
}

/* Chunk by chunk, so that a large frame is in memory only once. */
async function unpack({ planes, width, height, pixelSize }) {
  const join = { bytes: new Uint8Array(width * height * pixelSize), pixelSize, plane: 0, to: 0, value: 0 };
  const inflated = new Response(fromBase64(planes)).body.pipeThrough(new DecompressionStream("deflate"));
  await inflated.pipeTo(new WritableStream({ write: chunk => joinPlanes(chunk, join) }));
  return join.bytes.buffer;
}

async function decodeSamples(packed, channel) {
  const format = channel === "Depth" ? { Samples: Float32Array } : COLOR_FORMATS[packed.pixelSize];
  return { ...packed, ...format, samples: new format.Samples(await unpack(packed)) };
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
