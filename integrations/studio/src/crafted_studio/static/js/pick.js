// Pick: a colour, a kind, suggestions, and edits.

import { button, checkbox, group, segmented, select, slider } from "./controls.js";
import { h, percent } from "./dom.js";
import { offers } from "./offers.js";
import { options } from "./options.js";
import { picker } from "./picker.js";

const KINDS = { sequential: "Sequential", diverging: "Diverging", cyclic: "Cyclic", qualitative: "Categories" };

const signed = (value) => (value > 0 ? `+${value}` : String(value).replace("-", "−"));
const EDITS = {
  rotate: ["Rotate", { label: "Rotate hue", format: (value) => `${signed(value)}°` }],
  lightness: ["Move L*", { label: "Translate in lightness", format: signed }],
  a: ["Move a*", { label: "Translate from green to red", format: signed }],
  b: ["Move b*", { label: "Translate from blue to yellow", format: signed }],
  chroma: ["Scale C*", { label: "Scale chroma", step: 0.05, format: percent }],
  contrast: ["Scale L*", { label: "Scale lightness", step: 0.05, format: percent }],
};

function kind(store) {
  const kinds = segmented("Kind", KINDS, (value) => store.act("pick.kind", { kind: value }));
  kinds.classList.add("kinds");
  const dark = checkbox("Made for a dark background", (on) => store.act("pick.background", { dark: on }));
  const generator = select("Generator", (name) => store.act("pick.generator", { name }));
  generator.classList.add("quiet");
  store.bind("pick", (state) => {
    kinds.show(state.kind);
    for (const input of kinds.querySelectorAll("input")) input.parentNode.hidden = !state.kinds.includes(input.value);
    dark.show(state.dark);
    generator.show(
      state.generator,
      state.generators.map((name) => [name, `by ${name}`]),
    );
    generator.hidden = state.generators.length < 2;
  });
  return group(["Kind", generator], kinds, dark, options(store));
}

function edits(store) {
  const sliders = Object.entries(EDITS).map(([name, [text, options]]) => [
    name,
    slider(text, (value) => store.slide("pick.edit", { name, value }), options),
  ]);
  const reflect = checkbox("Reflect", (on) => store.act("pick.edit", { name: "reflect", value: Number(on) }));
  const reset = button("Reset", () => store.act("pick.reset"), ".small");
  const element = group(
    ["Adjust", reflect, reset],
    h(
      ".sliders",
      sliders.map(([, each]) => each),
    ),
  );
  store.bind("pick", (state) => {
    element.hidden = !state.edits;
    if (!state.edits) return;
    for (const [name, each] of sliders) each.show(state.edits[name]);
    reflect.show(state.edits.reflect.value);
    reset.disabled = Object.values(state.edits).every(({ value, rest }) => value === rest);
  });
  return element;
}

function gallery(store) {
  const rank = select("Order suggestions by", (metric) => store.act("pick.rank", { metric }));
  rank.classList.add("quiet");
  store.bind("pick", ({ metrics, rankBy }) => {
    rank.show(rankBy, [["", "best first"], ...metrics.map(([name, title]) => [name, `by ${title.toLowerCase()}`])]);
    rank.hidden = !metrics.length;
  });
  return group(
    ["Suggestions", rank],
    offers(store, "gallery", (state) => state, { noun: "Suggestion", action: "pick.choose" }),
  );
}

export const pick = (store) => ({
  title: "Pick",
  side: [picker(store), kind(store), edits(store)],
  tray: gallery(store),
});
