// The ramp under the picture: its histogram, its labels, and its colours' codes to take away.

import { iconButton } from "./controls.js";
import { clamp, copyText, h, resize, style, svg } from "./dom.js";
import { within } from "./drag.js";
import { colorsOf, gradient } from "./paint.js";
import { follow } from "./tip.js";

const LETTER = 6.4; // The width of a label's letter, in pixels.
const MOST_CODES = 32;

/** Black or white, whichever reads better on a colour. */
function inkOn(color) {
  const [red, green, blue] = color.match(/\w\w/g).map((pair) => (parseInt(pair, 16) / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.19 ? "#000" : "#fff";
}

/** Labels at their places. The ends come first, and any that would touch another is left out. */
export function ticks() {
  const element = h(".ticks", { "aria-hidden": "true" });
  let [listed, width] = [[], 560];
  function draw() {
    const boxes = listed.map(([at, text]) => {
      const size = (text.length * LETTER) / width;
      const from = clamp(at - size / 2, 0, 1 - size);
      return { at, text, from, to: from + size + 6 / width };
    });
    const kept = [];
    for (const box of [...boxes.slice(0, 1), ...boxes.slice(1).slice(-1), ...boxes.slice(1, -1)]) {
      if (kept.every((other) => box.to <= other.from || box.from >= other.to)) kept.push(box);
    }
    const label = ({ at, text }) => h("span", { style: { "--at": at, "--half": `${text.length / 2}ch` } }, text);
    element.replaceChildren(...kept.sort((one, other) => one.at - other.at).map(label));
  }
  new ResizeObserver(([{ contentRect }]) => {
    width = contentRect.width || width;
    draw();
  }).observe(element);
  return Object.assign(element, { show: (labels) => draw((listed = labels)) });
}

function histogram(store) {
  const bars = svg("path");
  const box = { class: "histogram", viewBox: "0 0 1 1", preserveAspectRatio: "none", role: "img" };
  const element = svg("svg", { ...box, "aria-label": "Histogram of the values along the ramp" }, bars);
  store.watch(["legend"], ({ histogram: counts, span: [from, to] }) => {
    element.toggleAttribute("hidden", !counts.length);
    const [most, step] = [Math.max(...counts), (to - from) / counts.length];
    // A bin with anything in it stays visible beside the fullest.
    const bar = (count, at) => `M${from + at * step} 1v${-Math.max(count / most, 0.06)}h${step - 0.002}V1z`;
    bars.setAttribute("d", counts.map((count, at) => (count ? bar(count, at) : "")).join(""));
  });
  return element;
}

export function copyColors(store) {
  return iconButton("copy", "Copy the colours", async () => {
    const { codes, discrete } = store.state.map;
    const list = `[${codes.map((code) => `"${code}"`).join(", ")}]`;
    const which = discrete ? `the ${codes.length} colours` : `${codes.length} colours from end to end`;
    store.tell((await copyText(list)) ? `Copied ${which}.` : list);
  });
}

/** `overlays` lie on the ramp. It has `mark(place)`, which points at a place on it, or at none. */
export function ramp(store, overlays) {
  const strip = h(".strip", { role: "img" });
  const codes = h(".codes");
  const pointer = h(".pointer", { hidden: true });
  const labels = ticks();
  const band = h(".band", strip, codes, pointer, overlays);

  store.watch(["map"], (map) => {
    strip.ariaLabel = `The ${map.kind} colormap ${map.name}`;
    style(strip, { "background-image": gradient(map) });
    const count = map.discrete && map.codes.length <= MOST_CODES ? map.codes.length : 0;
    const shown = colorsOf(map);
    resize(codes, count, () => h("span", h("code"))).forEach((cell, at) => {
      cell.firstChild.textContent = map.codes[at];
      style(cell, { color: inkOn(shown[at]) });
    });
  });
  store.watch(["legend"], ({ ticks: listed, span: [from, to] }) => {
    labels.show(listed);
    style(strip, { "--from": from, "--to": to });
  });

  // A click's place is rounded to whole pixels, so it could copy another code than the one on show.
  let at = 0;
  const note = (event) => (at = clamp(within(strip, event).x));
  const ask = (event) => store.ask("scale.place", { at: note(event) }, "point");
  band.addEventListener("pointerdown", note);
  follow(store, band, (event) => !event.target.closest(".hints") && ask(event));
  band.addEventListener("click", async (event) => {
    if (event.target.closest(".hinter")) return;
    const code = (await store.act("scale.place", { at }))?.result.code;
    if (code) store.tell((await copyText(code)) ? `Copied ${code}.` : code);
  });

  return Object.assign(h(".ramp", histogram(store), band, labels), {
    mark(place) {
      pointer.hidden = place == null;
      style(pointer, { "--at": place ?? 0 });
    },
  });
}
