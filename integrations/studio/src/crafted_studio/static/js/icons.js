// Line icons on a 16 × 16 grid.

import { svg } from "./dom.js";

const PATHS = {
  undo: "M6 3 2.5 6.5 6 10M2.5 6.5h7a3.5 3.5 0 0 1 0 7H7",
  redo: "M10 3l3.5 3.5L10 10M13.5 6.5h-7a3.5 3.5 0 0 0 0 7H9",
  plus: "M8 3.5v9M3.5 8h9",
  close: "M4.5 4.5l7 7M11.5 4.5l-7 7",
  flip: "M5 2.5 2.5 5 5 7.5M2.5 5h11M11 8.5l2.5 2.5-2.5 2.5M13.5 11h-11",
  moon: "M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7z",
  open: "M8 10.5v-8M5 5.5l3-3 3 3M2.5 10v3.5h11V10",
  download: "M8 2.5v8M5 7.5l3 3 3-3M2.5 10v3.5h11V10",
  copy: "M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3",
  pin: "M8 10v4M4 10h8l-2-3V2.5H6V7zM5 2.5h6",
  edit: "M3 13l.6-3L11 2.6 13.4 5 6 12.4z",
  sliders: "M2.5 5h11M2.5 11h11M6 3v4M10.5 9v4",
  pass: "M3.5 8.5l3 3 6-7",
  warn: "M8 3.5v5.5M8 12v.2",
  fail: "M4.5 4.5l7 7M11.5 4.5l-7 7",
  error: "M5.5 6a2.5 2.5 0 1 1 2.5 2.5V9.5M8 12.3v.2",
  info: "M8 7.8v4.7M8 4v.1",
  "does not apply": "M4.5 8h7",
  linear: "M1.5 3l13 10",
  diverging: "M1.5 13 8 3l6.5 10",
  wave: "M1.5 3l4.3 10 4.4-10 4.3 10",
  cyclic: "M1.5 3 8 13l6.5-10",
};

export function icon(name) {
  const path = svg("path", { d: PATHS[name] ?? PATHS.info });
  return svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, path);
}
