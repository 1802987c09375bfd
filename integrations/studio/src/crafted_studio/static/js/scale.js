// How values are laid along the map. These are the arguments of crafted.pick, which does the work.

import { checkbox, select, textField, toggle } from "./controls.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";

const LIMITS = { vmin: "Lowest", center: "Centre", vmax: "Highest" };
const SCALES = { linear: "Linear", log: "Logarithmic", symlog: "Log, through 0", quantile: "By rank" };
const BREAKS = { equal: "Equal", round: "Round", quantile: "Equal counts", natural: "Natural", own: "My own" };

const labelled = (text, control) => h("label.setting", h("span.aside", text), control);

/** A button, and the row of settings that it opens. */
export function scale(store) {
  const set = (name) => (value) => store.act("scale.set", { name, value });
  const limits = Object.entries(LIMITS).map(([name, text]) => [name, textField(`${text} value`, set(name))]);
  const [scales, breaks] = [select("Scale", set("scale")), select("Breaks", set("breaks"))];
  const edges = textField("Edges of the classes", set("edges"));
  const robust = checkbox("Clip outliers", (on) => store.act("source.robust", { on }));
  robust.title = "Leave the lowest and highest 2% of values outside the map's range";
  const reason = h("p.hint.reason", { role: "status" });
  const settings = h(
    ".settings",
    { role: "group", "aria-label": "Limits and scale", hidden: true },
    limits.map(([name, field]) => labelled(LIMITS[name], field)),
    labelled("Edges", edges),
    labelled("Scale", scales),
    labelled("Breaks", breaks),
    h(".row", robust, reason),
  );
  edges.parentNode.classList.add("long");

  const opener = toggle([icon("sliders"), h("span.wide-only", "Scale")], (on) => {
    opener.show(on);
    settings.hidden = !on;
  });
  opener.ariaLabel = opener.title = "Limits, scale and breaks";
  opener.show(false);

  store.bind("legend", ({ settings: given, found, classed, reason: why, adjustable, changed }) => {
    opener.hidden = !adjustable;
    opener.classList.toggle("changed", changed);
    settings.hidden = !adjustable || opener.ariaPressed !== "true";
    if (!adjustable) return;
    const own = classed && given.breaks === "own";
    for (const [name, field] of limits) {
      field.show(given[name]);
      field.placeholder = found[name] ?? "";
      field.parentNode.hidden = name === "center" ? found.center === null : own;
    }
    scales.show(given.scale, Object.entries(SCALES));
    breaks.show(classed ? given.breaks : "", [...(classed ? [] : [["", "No classes"]]), ...Object.entries(BREAKS)]);
    edges.show(given.edges);
    edges.parentNode.hidden = !own;
    robust.show(given.robust);
    robust.hidden = own;
    reason.textContent = reason.title = why;
  });
  return { opener, settings };
}
