// Made-up lines, bars and points, on which to judge a palette: thin, large and small marks.

import { svg } from "./dom.js";
import { colorsOf } from "./paint.js";

const SMOOTH_SERIES = 6;
const MOST_SERIES = 20;
const GOLDEN_ANGLE = 2.399963;
const PANELS = {
  lines: { x: 16, y: 10, width: 868, height: 230 },
  bars: { x: 16, y: 280, width: 470, height: 270 },
  points: { x: 526, y: 280, width: 358, height: 270 },
};

/** A number in 0..1 that looks random, and is the same every time. */
const noise = (one, other) => Math.abs(Math.sin(one * 127.1 + other * 311.7 + 1) * 43758.5453) % 1;

function lines(color, series, count, { x, y, width, height }) {
  const [start, end] = [(series * 0.618 + 0.35) % 1, 1 - (series + 0.5) / count];
  const points = Array.from({ length: 61 }, (_, step) => {
    const along = step / 60;
    const wave = Math.sin(along * (7 + 6 * noise(series, 1)) + 6 * noise(series, 2));
    const level = 0.13 + 0.74 * (start + (end - start) * along) + 0.11 * wave * (1 - along ** 3);
    return `${x + along * width},${y + (1 - level) * height}`;
  });
  return [svg("polyline", { class: "line", points: points.join(" "), stroke: color })];
}

function bars(color, series, count, { x, y, width, height }) {
  const groups = count > 10 ? 2 : 3;
  const step = width / (groups * (count + 1) + 1);
  return Array.from({ length: groups }, (_, group) => {
    const tall = height * (0.3 + 0.68 * noise(series, group + 3));
    const left = x + step * (1 + group * (count + 1) + series);
    return svg("rect", { x: left, y: y + height - tall, width: step - 1.5, height: tall, fill: color });
  });
}

function points(color, series, count, { x, y, width, height }) {
  const [turn, away] = [series * GOLDEN_ANGLE, 0.34 * Math.sqrt((series + 0.5) / count)];
  return Array.from({ length: Math.min(Math.ceil(240 / count), 50) }, (_, point) => {
    const [angle, spread] = [2 * Math.PI * noise(series + 40, point), 0.15 * noise(point, series + 70) ** 0.6];
    const cx = x + width * (0.5 + away * Math.cos(turn) + spread * Math.cos(angle));
    const cy = y + height * (0.48 + away * Math.sin(turn) + spread * Math.sin(angle));
    return svg("circle", { cx, cy, r: 4.5, fill: color });
  });
}

const axes = ({ x, y, width, height }) => svg("path", { class: "axes", d: `M${x} ${y}v${height}h${width}` });

/** An element with `show(map)`. A smooth map gives a few colours from end to end. */
export function marks() {
  const element = svg("svg", { class: "marks", viewBox: "0 0 900 560" });
  element.show = (map) => {
    const all = colorsOf(map);
    const count = map.discrete ? Math.min(all.length, MOST_SERIES) : SMOOTH_SERIES;
    const pick = (_, at) => all[Math.round((at * (all.length - 1)) / Math.max(count - 1, 1))];
    const colors = Array.from({ length: count }, pick);
    const drawn = Object.entries({ lines, bars, points }).flatMap(([name, draw]) => [
      axes(PANELS[name]),
      ...colors.flatMap((color, series) => draw(color, series, count, PANELS[name])),
    ]);
    element.replaceChildren(...drawn);
  };
  return element;
}
