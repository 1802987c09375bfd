// The middle of the studio: the picture, the switches above it and the ramp below.

import { compare } from "./compare.js";
import { button, segmented, select, textField, toggle } from "./controls.js";
import { h, style } from "./dom.js";
import { icon } from "./icons.js";
import { copyColors, ramp } from "./legend.js";
import { picture } from "./picture.js";
import { scale } from "./scale.js";
import { columns } from "./source.js";
import { follow } from "./tip.js";

const VISIONS = { normal: "Colour", deutan: "Deutan", protan: "Protan", tritan: "Tritan", grey: "Grey" };
const CLASSES = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 20, 32];

/** The map's name. A click turns it into a field that takes any other. */
function mapName(store) {
  const name = h("code.map-name");
  const edit = (on) => {
    field.hidden = !(opener.hidden = on);
    if (!on) return;
    field.show(store.state.map.name);
    field.select();
    field.focus();
  };
  const opener = button([name, icon("edit")], () => edit(true), ".quiet.opener");
  opener.ariaLabel = "Open another map by name";
  const open = async (text) => {
    const opened = !text.trim() || (await store.act("source.open", { text }));
    if (opened && field.matches(":focus")) store.root.focus({ preventScroll: true });
    return opened;
  };
  const placeholder = "viridis, teal~orange, a kept name or a list of colours";
  const field = textField("Name of a map, or a list of colours", open, { placeholder, hidden: true });
  field.addEventListener("blur", () => edit(false));
  field.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    field.value = "";
    store.root.focus({ preventScroll: true });
  });
  store.watch(["map"], (map) => (name.textContent = name.title = map.name));
  return [opener, field];
}

function switches(store) {
  const vision = segmented("See it as", VISIONS, (value) => store.act("stage.vision", { vision: value }));
  const dark = toggle([icon("moon"), h("span.wide-only", "Dark")], (on) => store.act("stage.dark", { on }));
  dark.ariaLabel = dark.title = "Dark background";
  store.bind("view", (view) => {
    vision.show(view.vision);
    dark.show(view.dark);
  });
  return [vision, dark];
}

function cuts(store, ...others) {
  const flip = toggle(icon("flip"), (on) => store.act("stage.flip", { on }));
  flip.ariaLabel = flip.title = "Flip";
  const classes = select("Classes", (value) => store.act("stage.classes", { count: Number(value) || null }));
  store.bind("map", (map) => {
    const noun = map.kind === "qualitative" ? "colours" : "classes";
    const counts = [...new Set([...CLASSES, map.classes ?? 2])]
      .filter((count) => count <= map.mostClasses && count !== map.ownClasses)
      .sort((one, other) => one - other)
      .map((count) => [count, `${count} ${noun}`]);
    const whole = [0, map.ownClasses ? `${map.ownClasses} ${noun}` : "Continuous"];
    const place = counts.filter(([count]) => count < map.ownClasses).length;
    classes.show(map.classes === map.ownClasses ? 0 : (map.classes ?? 0), counts.toSpliced(place, 0, whole));
    flip.show(map.flipped);
  });
  return h(".cuts", classes, flip, others);
}

function progress(store) {
  const bar = h(".progress", { role: "progressbar", "aria-label": "Making the map" });
  const stop = button("Stop", () => store.act("stage.stop"), ".quiet");
  store.watch(["making"], ({ busy, progress: share, error }) => {
    bar.hidden = stop.hidden = !busy;
    bar.ariaValueNow = Math.round(share * 100);
    style(bar, { "--share": Math.max(share, 0.04) });
    if (error) store.tell(error, true);
  });
  return [bar, stop];
}

/**
 * `panels` may each have a `scene` that stands in for the picture, and parts that go `on` and `under` the ramp.
 * Returns the stage, and the switch that pins a map.
 */
export function stage(store, panels) {
  const parts = (key) => panels.map((panel) => panel[key]);
  const drawing = picture(store);
  drawing.role = "img";
  const legend = ramp(store, parts("on"));
  const caption = legend.appendChild(h("span.aside.ramp-caption", { hidden: true }, "Current map"));
  const { opener, settings } = scale(store);
  const comparison = compare(store);

  const ask = (cell) => cell && store.ask("scale.cell", cell, "point");
  follow(
    store,
    drawing,
    (event) => ask(drawing.cellAt(event)),
    (found) => legend.mark(found?.at),
  );

  const redraw = () => {
    const { map, field, source, pinned } = store.state;
    const asking = panels.some(({ scene }) => scene && !scene.hidden);
    comparison.scene.hidden = asking || !pinned.id;
    drawing.hidden = asking || Boolean(pinned.id);
    caption.hidden = !drawing.hidden; // Under two pictures, the ramp could be taken for either's.
    drawing.ariaLabel = `Preview of ${source.chart ? "your chart" : field.name} in ${map.name}`;
    if (!drawing.hidden) drawing.show(map);
    if (!comparison.scene.hidden) comparison.draw();
  };
  store.watch(["map", "field", "legend", "source", "tabs", "pinned"], redraw);
  store.watch(["teach"], redraw);

  const element = h(
    "section.stage",
    { "aria-label": "Preview" },
    h(".bar", mapName(store), progress(store), switches(store)),
    columns(store),
    h(".scene", drawing, comparison.scene, parts("scene")),
    h(".legend", legend, cuts(store, copyColors(store), opener), settings, parts("under")),
  );
  return { element, pin: comparison.pin };
}
