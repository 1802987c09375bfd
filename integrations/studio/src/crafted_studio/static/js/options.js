// A generator's options. The controls are built from what the generator declares, whoever wrote it.

import { button, checkbox, select, slider, textField } from "./controls.js";
import { h, sentence } from "./dom.js";

/** A step that gives a slider about a hundred places, at round numbers. */
const stepFor = ({ low, high, whole }) => (whole ? 1 : 10 ** Math.floor(Math.log10((high - low) / 30)));

function control(store, option) {
  const { name, choices, low, high } = option;
  const text = sentence(name.replaceAll("_", " "));
  const set = (value) => store.act("pick.option", { name, value });
  if (String(choices) === "false,true") {
    const box = checkbox(h("span", text), set);
    return [box, ({ value }) => box.show(value === "true")];
  }
  if (low !== undefined) {
    const range = slider(text, (value) => store.slide("pick.option", { name, value }), { step: stepFor(option) });
    const show = ({ value }) => {
      range.show({ low, high, value: value === "" ? (low + high) / 2 : Number(value) });
      range.classList.toggle("unset", value === "");
      if (value === "") range.lastChild.textContent = range.children[1].ariaValueText = "auto";
    };
    range.addEventListener("dblclick", () => set(null));
    return [range, show];
  }
  const field = choices ? select(text, set) : textField(text, set, { placeholder: "auto" });
  const listed = choices?.map((choice) => [choice, choice || "auto"]);
  return [h("label.field", h("span.name", text), field), ({ value }) => field.show(value, listed)];
}

/** Folded away for the usual generator, whose suggestions already vary them. */
export function options(store) {
  const list = h(".options");
  const reset = button("Use the defaults", () => store.act("pick.defaults"), ".small");
  const element = h("details.fold", h("summary", "Options"), list, reset);
  let [builtFor, shows] = [null, []];
  store.bind("pick", ({ generator, options: declared, optionsSet, usual }) => {
    element.hidden = !declared.length;
    reset.hidden = !optionsSet;
    if (builtFor !== (builtFor = generator)) {
      const built = declared.map((option) => control(store, option));
      built.forEach(([each], at) => (each.title = declared[at].help));
      list.replaceChildren(...built.map(([each]) => each));
      shows = built.map(([, show]) => show);
      element.open = optionsSet || !usual;
    }
    shows.forEach((show, at) => show(declared[at]));
  });
  return element;
}
