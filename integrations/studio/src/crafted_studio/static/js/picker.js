// The colour picker. It sends what was touched, and Python works out the colour.

import { group, iconButton, segmented, slider, textField } from "./controls.js";
import { clamp, h, resize, style } from "./dom.js";
import { draggable, within } from "./drag.js";

/** The seeds as swatches, and the chosen one as text. */
export function seedRow(store, { single = false } = {}) {
  const swatches = h(".seeds");
  const text = textField("Colour, as any CSS text", (value) => store.act("picker.text", { text: value }));
  text.title = "Any colour. A map's name or a list of colours opens that map.";
  const add = iconButton("plus", "Add a colour", () => store.act("picker.add"));
  const remove = iconButton("close", "Remove this colour", () => store.act("picker.remove"));
  const swatch = (index) =>
    h("button.seed", { type: "button", onclick: () => store.act("picker.select", { index }) });

  store.watch(["picker"], ({ seeds, chosen, canAdd }) => {
    resize(swatches, seeds.length, swatch).forEach((element, at) => {
      style(element, { background: seeds[at].hex });
      element.ariaLabel = `Colour ${at + 1}: ${seeds[at].text}`;
      element.ariaPressed = String(seeds.length > 1 && at === chosen);
    });
    text.show(seeds[chosen].text);
    add.hidden = single || !canAdd;
    remove.hidden = seeds.length === 1;
  });
  return h(".row", swatches, text, remove, add);
}

/** Every colour of the current hue. The sliders below do the same by keyboard. */
function leaf(store) {
  const [image, marker] = [h("img", { alt: "", draggable: "false" }), h(".marker")];
  const area = h(".leaf-area", image, marker);
  const element = h(".leaf", { "aria-hidden": "true" }, area, h("span.axis", "chroma →"));
  const move = (event) => {
    const { x, y } = within(area, event);
    store.slide("picker.leaf", { x: clamp(x), y: clamp(y) });
  };
  draggable(element, (down) => {
    move(down);
    return { move };
  });
  store.watch(["leaf"], (src) => src && (image.src = src));
  store.watch(["picker"], ({ marker: [x, y], seeds, chosen }) => {
    style(marker, { left: `${x * 100}%`, top: `${y * 100}%`, background: seeds[chosen].hex });
  });
  return element;
}

export function picker(store) {
  const spaces = { lch: "LCh", lab: "Lab", rgb: "RGB" };
  const space = segmented("Colour space", spaces, (value) => store.act("picker.space", { space: value }));
  space.classList.add("small");
  const sliders = [0, 1, 2].map((index) =>
    slider("", (value) => store.slide("picker.channel", { index, value })),
  );

  store.watch(["picker"], ({ channels }) =>
    channels.forEach(([letter, name, , , , track], at) => {
      const [text, input] = sliders[at].children;
      text.textContent = letter;
      input.ariaLabel = name;
      style(input, { "--track": `linear-gradient(to right, ${track})` });
    }),
  );
  store.bind("picker", (state) => {
    space.show(state.space);
    state.channels.forEach(([, , low, high, value], at) => sliders[at].show({ low, high, value }));
  });
  return group(["Colour", space], seedRow(store), leaf(store), h(".channels", sliders));
}
