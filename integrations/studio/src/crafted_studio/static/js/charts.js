// Charts that a back end's own script draws. Each script runs in a frame, where it cannot collide
// with the notebook's copy of the same library.

import { h, style } from "./dom.js";

const SIZE = { width: 720, height: 500 };

export class Charts {
  #store;
  #parent;
  #scripts = {};
  #workshops = {};
  #live = new Set();
  #turn = Promise.resolve();

  constructor(store, parent) {
    this.#store = store;
    this.#parent = parent;
  }

  /**
   * The user's chart in a map: `{url}` of a still picture, a `{frame}` inside `holder` that shows it, or
   * `{error}`. Nothing if a later request replaced this one.
   */
  async picture(map, holder, patience) {
    const request = { id: map.id, pinned: Boolean(map.pinned) };
    const figure = (await this.#store.ask("stage.figure", request, holder, patience))?.result;
    if (!figure?.library) return figure;
    const fail = (error) => ({ error: `Your chart could not be drawn. ${error.message}` });
    return (this.#turn = this.#turn.then(() => this.#draw(figure, holder)).catch(fail));
  }

  /** A script that leaves one image can draw every picture in one frame. Any other needs a frame for each. */
  async #draw({ library, spec }, holder) {
    if (!this.#live.has(library)) {
      const workshop = await (this.#workshops[library] ??= this.#frame(library, this.#parent, "workshop"));
      const element = await drawIn(workshop, spec);
      const [only, ...others] = element.children;
      const url = others.length ? null : only?.matches("img") ? only.src : only?.toDataURL?.();
      element.remove();
      if (url) return { url };
      this.#live.add(library);
    }
    let frame = holder.querySelector("iframe");
    if (frame?.dataset.library !== library) {
      frame?.remove();
      frame = await this.#frame(library, holder, "live");
      new ResizeObserver(([{ contentRect: box }]) =>
        style(frame, { scale: Math.min(box.width / SIZE.width, box.height / SIZE.height) }),
      ).observe(holder);
    }
    frame.hidden = false;
    await drawIn(frame, spec);
    return { frame };
  }

  async #frame(library, parent, look) {
    const reply = await (this.#scripts[library] ??= this.#store.ask("stage.script", { library }));
    if (!reply) throw new Error("Its back end gave no script to draw it with.");
    const frame = h(`iframe.${look}`, {
      title: "Where charts are drawn",
      inert: true,
      srcdoc: "<!doctype html>",
      "data-library": library,
      ...SIZE,
    });
    await new Promise((onload) => parent.append(Object.assign(frame, { onload })));
    frame.contentWindow.eval(reply.result);
    return frame;
  }
}

async function drawIn({ contentWindow: inner, contentDocument: page }, spec) {
  const element = page.createElement("div");
  style(element, { position: "absolute", inset: 0 });
  page.body.replaceChildren(element);
  // A library knows only its own frame's arrays and objects.
  await inner.craftedPreview(element, inner.JSON.parse(JSON.stringify(spec)));
  return element;
}
