// A pinned map beside the current one: the same data in each, with its ramp and its report.

import { button, toggle } from "./controls.js";
import { h, style } from "./dom.js";
import { icon } from "./icons.js";
import { ticks } from "./legend.js";
import { gradient } from "./paint.js";
import { picture } from "./picture.js";
import { scores } from "./report.js";

function half(store, title, { map, cells, legend, report }, ...extras) {
  const [name, drawing, strip, labels] = [h("code.name"), picture(store, { cells }), h(".strip"), ticks()];
  const heading = h(".heading", h("h2", title), name, extras);
  const checks = scores(store, report, { beside: true });
  const element = h("section.half", { "aria-label": title }, heading, drawing, strip, labels, checks);
  element.show = ({ [map]: shown, [legend]: { ticks: listed, span } }) => {
    name.textContent = name.title = shown.name;
    style(strip, { "background-image": gradient(shown), "--from": span[0], "--to": span[1] });
    labels.show(listed);
    drawing.show(shown);
  };
  return element;
}

/** The switch, and the scene that stands in for the picture while it is on. */
export function compare(store) {
  const pin = toggle([icon("pin"), "Compare"], async (on) => {
    if ((await store.act("compare.pin", { on })) && on) store.tell("Pinned. Now change the map, or open another.");
  });
  pin.ariaLabel = pin.title = "Pin this map, to compare others with it";
  store.bind("pinned", (pinned) => pin.show(pinned.id));

  const swap = button("Swap", () => store.act("compare.swap"), ".small");
  swap.title = "Go on from the pinned map, and pin the current one";
  const halves = [
    half(store, "Pinned", { map: "pinned", cells: "pinnedField", legend: "pinnedLegend", report: "pinnedReport" }, swap),
    half(store, "Current", { map: "map", cells: "field", legend: "legend", report: "report" }),
  ];
  const scene = h(".comparison", { hidden: true }, halves);
  return { pin, scene, draw: () => halves.forEach((each) => each.show(store.state)) };
}
