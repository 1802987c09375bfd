// A small label that follows the pointer: a colour's code, and the value that it stands for.

import { clamp, h, style } from "./dom.js";

const ROOM = 110; // Half the widest label, which must stay inside the studio.

export function tip(root) {
  const [swatch, value, code, place] = [h("span.dot"), h("strong"), h("code"), h("span.aside")];
  const element = h(".tip", { hidden: true, "aria-hidden": "true" }, h(".row", swatch, value, code), place);
  return Object.assign(element, {
    move({ clientX, clientY }) {
      const box = root.getBoundingClientRect();
      const left = clamp(clientX - box.left, ROOM, box.width - ROOM);
      style(element, { left: `${left}px`, top: `${clientY - box.top}px` });
    },
    show(found) {
      element.hidden = !found;
      if (!found) return;
      swatch.hidden = !found.code;
      style(swatch, { background: found.code ?? "" });
      value.textContent = found.value ?? "";
      code.textContent = found.code ?? "";
      place.textContent = found.place ?? "";
    },
  });
}

/** While the pointer is on `element`, show what `ask(event)` promises. */
export function follow(store, element, ask, onfound = () => {}) {
  let inside = false;
  const show = (found) => {
    store.tip.show(found);
    onfound(found);
  };
  element.addEventListener("pointermove", async (event) => {
    inside = true;
    store.tip.move(event);
    const asked = ask(event);
    if (!asked) return show(null);
    const reply = await asked;
    if (reply && inside) show(reply.result);
  });
  element.addEventListener("pointerleave", () => {
    inside = false;
    show(null);
  });
}
