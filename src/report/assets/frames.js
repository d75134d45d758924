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

/* Calls `take` chunk by chunk, so that a large frame is in memory only once. */
function inflate(base64, take) {
  const inflated = new Response(fromBase64(base64)).body.pipeThrough(new DecompressionStream("deflate"));
  return inflated.pipeTo(new WritableStream({ write: take }));
}

async function unpackPlanes({ planes, width, height, pixelSize }) {
  const join = { bytes: new Uint8Array(width * height * pixelSize), pixelSize, plane: 0, to: 0, value: 0 };
  await inflate(planes, chunk => joinPlanes(chunk, join));
  return join.bytes.buffer;
}

/* What PNG's filter number `kind` expects of a byte, from those to its left and above. */
function predict(kind, left, above, corner) {
  if (kind < 4) {
    return kind === 3 ? (left + above) >> 1 : kind === 2 ? above : kind * left;
  }
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

/* `row` is the number of a filter, and then the pixels with `channels` bytes each. */
function unfilterRow(row, channels, bytes, y, width) {
  const kind = row[0];
  const line = 4 * width;
  for (let x = 0, from = 1; x < width; x++) {
    for (let to = y * line + 4 * x, end = to + channels; to < end; to++) {
      const corner = x && y ? bytes[to - line - 4] : 0;
      bytes[to] = row[from++] + predict(kind, x ? bytes[to - 4] : 0, y ? bytes[to - line] : 0, corner);
    }
  }
}

async function unpackRows({ rows, width, height, channels }) {
  const bytes = new Uint8Array(4 * width * height).fill(255);
  const row = new Uint8Array(1 + width * channels);
  let y = 0;
  let filled = 0;
  await inflate(rows, chunk => {
    for (let at = 0; at < chunk.length && y < height;) {
      const part = chunk.subarray(at, at + row.length - filled);
      row.set(part, filled);
      at += part.length;
      filled = (filled + part.length) % row.length;
      if (filled === 0) {
        unfilterRow(row, channels, bytes, y++, width);
      }
    }
  }).catch(error => {
    /* Spare bytes after the pixels do no harm. */
    if (y < height) {
      throw error;
    }
  });
  if (y < height) {
    throw new Error("its pixels are cut short");
  }
  return bytes.buffer;
}

async function decodeSamples(packed, channel) {
  const format = channel === "Depth" ? { Samples: Float32Array } : COLOR_FORMATS[packed.pixelSize];
  const unpack = packed.rows ? unpackRows : unpackPlanes;
  return { ...packed, ...format, samples: new format.Samples(await unpack(packed)) };
}

/* Gives {width, height} with exact `samples` or a ready `image`, or else {problem}. */
async function decodePicture(packed, channel) {
  if (packed.problem) {
    return { problem: `${packed.file}: ${packed.problem}` };
  }
  try {
    if (packed.planes || packed.rows) {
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
