// The studio, the same in a notebook and in a tab. It lives in a shadow root, out of reach of the host's CSS.

import { Charts } from "./charts.js";
import { h } from "./dom.js";
import { exporter } from "./export.js";
import { history } from "./history.js";
import { pick } from "./pick.js";
import { plots } from "./plots.js";
import { report } from "./report.js";
import { shape } from "./shape.js";
import { source } from "./source.js";
import { stage } from "./stage.js";
import { Store } from "./store.js";
import { tabs } from "./tabs.js";
import { teach } from "./teach.js";
import { tip } from "./tip.js";
import { toast } from "./toast.js";

export function mount(host, send, stylesheet) {
  const root = h(".studio.starting", { tabindex: -1 });
  const messages = toast();
  const store = new Store(root, send, messages.tell);
  store.charts = new Charts(store, root);
  store.tip = tip(root);

  // First among the watchers, because the others draw only what is not hidden.
  store.watch(["tabs"], (state) => side.show(state));
  store.watch(["view"], ({ dark }) => {
    root.classList.remove("starting");
    root.classList.toggle("dark", dark);
  });
  const panels = { pick: pick(store), teach: teach(store), shape: shape(store) };
  const side = tabs(store, panels);
  const trays = Object.values(panels).map(({ tray }) => tray);
  const preview = stage(store, Object.values(panels));
  root.append(
    h("header.top", h("h1", "crafted ", h("span", "studio")), history(store), preview.pin, source(store)),
    side.element,
    h(".middle", preview.element, h(".tray", trays)),
    h("aside.inspector", { "aria-label": "Checks and export" }, plots(store), report(store), exporter(store)),
    store.tip,
    messages.element,
  );

  root.addEventListener("pointerdown", () => store.beginGesture(), true);
  root.addEventListener("focusin", () => root.matches(":active") || store.beginGesture());
  root.addEventListener("keydown", (event) => {
    if (event.key === "Escape") messages.tell("");
    event.stopPropagation();
  });

  const sheet = new CSSStyleSheet();
  sheet.replaceSync(stylesheet);
  Object.assign(host.attachShadow({ mode: "open" }), { adoptedStyleSheets: [sheet] }).append(root);
  store.refresh();
  return store;
}
