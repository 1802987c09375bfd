// The shelf under the ramp: colours that the map should lean towards, each with a place and a width.

import { button, iconButton, textField } from "./controls.js";
import { clamp, h, percent, resize, style } from "./dom.js";
import { draggable, onArrows, within } from "./drag.js";

function block(store, rail, index) {
  const pin = iconButton("pin", "Pin it exactly", () => send({ pinned: !wish.pinned }));
  const remove = iconButton("close", "Take it off the shelf", takeOff);
  const keys = "Left and right move it, up and down widen it, P pins it, Delete removes it.";
  const handle = h(".handle", { role: "slider", tabindex: 0, "aria-description": keys }, h("span.grip"), h("span.grip"));
  const element = h(".wish", handle, h("span.tools", pin, remove));
  let wish;
  let held = false;

  function place(changes) {
    wish = { ...wish, ...changes };
    style(element, { "--color": wish.color, "--centre": wish.centre, "--width": wish.width });
    handle.ariaLabel = `${wish.color} on the shelf`;
    handle.ariaValueNow = Math.round(wish.centre * 100);
    handle.ariaValueText = `at ${percent(wish.centre)}, ${wish.pinned ? "pinned" : `${percent(wish.width)} wide`}`;
    pin.ariaPressed = String(wish.pinned);
    element.classList.toggle("pinned", wish.pinned);
  }
  function send(changes) {
    place(changes);
    store.slide("shape.move", { index, centre: wish.centre, width: wish.width, pinned: wish.pinned });
  }
  function takeOff() {
    store.root.focus({ preventScroll: true });
    store.act("shape.remove", { index });
  }

  draggable(handle, (down) => {
    const offset = within(rail, down).x - wish.centre;
    const widening = down.target.matches(".grip");
    held = true;
    return {
      move(event) {
        const { x } = within(rail, event);
        send(
          widening ? { width: clamp(2 * Math.abs(x - wish.centre), 0.05) } : { centre: clamp(x - offset) },
        );
      },
      end: () => (held = false),
    };
  });
  onArrows(handle, (right, up) =>
    send({ centre: clamp(wish.centre + right / 50), width: clamp(wish.width + up / 25, 0.05) }),
  );
  handle.addEventListener("keydown", ({ key }) => {
    if (key === "Delete" || key === "Backspace") takeOff();
    if (key === "p") pin.click();
  });
  return Object.assign(element, { show: (state) => held || place(state) });
}

/** Dropped on the shelf or the ramp, it goes there; clicked, it goes where its lightness belongs. */
function swatch(store, rail, color) {
  const element = h("button.swatch", {
    type: "button",
    "aria-label": `Add ${color}`,
    style: { background: color },
  });
  let dragged = false;
  element.addEventListener("click", () => {
    if (!dragged) store.act("shape.add", { text: color });
    dragged = false;
  });
  const over = (event) => {
    const { x, y } = within(rail, event);
    return x > -0.03 && x < 1.03 && y > -1.8 && y < 1.1;
  };
  draggable(element, (down) => ({
    move(event) {
      style(element, { translate: `${event.clientX - down.clientX}px ${event.clientY - down.clientY}px` });
      rail.classList.toggle("target", over(event));
    },
    end(event, moved) {
      dragged = moved;
      style(element, { translate: "" });
      rail.classList.remove("target");
      if (moved && over(event)) store.act("shape.add", { text: color, centre: clamp(within(rail, event).x) });
    },
  }));
  return element;
}

/** Why a colour was not reached, and what can be done about it. */
function advice(store) {
  const [dot, text, remedies] = [h("span.dot"), h("p"), h(".row")];
  const act = (name) => () => store.act("shape.remedy", { name });
  const close = iconButton("close", "Dismiss this advice", act("dismiss"));
  const element = h(".advice", { role: "status", hidden: true }, dot, h("div", text, remedies), close);
  store.watch(["advice"], (given) => {
    element.hidden = !given.text;
    if (!given.text) return;
    style(dot, { background: given.color ?? "" });
    text.textContent = given.text;
    remedies.replaceChildren(...Object.entries(given.remedies).map(([name, label]) => button(label, act(name), ".small")));
  });
  return element;
}

export function shelf(store) {
  const rail = h(".rail", {
    role: "group",
    "aria-label": "Shelf",
    "data-empty": "Drag colours here, or point at the ramp for suggestions",
  });
  const palette = h(".palette", { role: "group", "aria-label": "Colours for the shelf" });
  const add = async (text) => {
    const accepted = !text.trim() || (await store.act("shape.add", { text }));
    if (accepted) field.show("");
    return accepted;
  };
  const field = textField("Add any colour to the shelf", add, { placeholder: "Add any colour" });
  store.bind("shape", (state) => {
    resize(palette, state.palette.length, (at) => swatch(store, rail, state.palette[at]));
    resize(rail, state.shelf.length, (at) => block(store, rail, at)).forEach((each, at) =>
      each.show(state.shelf[at]),
    );
  });
  return h(".shelf", rail, h(".row", palette, field), advice(store));
}
