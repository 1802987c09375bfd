// Looking up Python's colours: for each cell of the data, or along a strip.

import { bytes } from "./dom.js";

const BEYOND = 65533; // This level and the two after it stand for under, over and no value.
const decoded = new WeakMap();
const buffers = new WeakMap();

function palette(hex) {
  const rgba = Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
  return new Uint32Array(rgba.buffer);
}

/** A canvas's pixels. They are kept, because sizing a canvas anew costs a layout and fresh memory. */
function buffer(canvas, width, height) {
  if (!buffers.has(canvas) || canvas.width !== width || canvas.height !== height) {
    buffers.set(Object.assign(canvas, { width, height }), new ImageData(width, height));
  }
  return buffers.get(canvas);
}

/** Draw a field in a map's colours, taking every nth cell so as to be at most `size` across. */
export function paint(canvas, field, map, size = Infinity) {
  if (!decoded.has(field)) decoded.set(field, new Uint16Array(bytes(field.levels).buffer));
  const [levels, colors] = [decoded.get(field), palette(map.colors)];
  const step = Math.max(1, Math.floor(Math.max(field.width, field.height) / size));
  const image = buffer(canvas, Math.ceil(field.width / step), Math.ceil(field.height / step));
  const pixels = new Uint32Array(image.data.buffer);
  const extremes = palette(map.extremes);
  const scale = colors.length / 2 ** 16;
  for (let y = 0, out = 0; y < field.height; y += step) {
    for (let at = y * field.width, end = at + field.width; at < end; at += step, out++) {
      const level = levels[at];
      pixels[out] = level < BEYOND ? colors[((level + 0.5) * scale) | 0] : extremes[level - BEYOND];
    }
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}

export const colorsOf = (map) => map.colors.match(/.{8}/g).map((code) => `#${code}`);

/** A map as a CSS image. */
export function gradient(map) {
  const colors = colorsOf(map);
  const band = (color, at) => `${color} 0 ${((at + 1) * 100) / colors.length}%`;
  return `linear-gradient(to right in srgb, ${map.discrete ? colors.map(band) : colors})`;
}
