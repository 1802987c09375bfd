// The map from above, in the hue plane. Drag a control point, and the result is evened out around it.

import { button, group } from "./controls.js";
import { clamp, h, resize, style, svg } from "./dom.js";
import { draggable, onArrows, within } from "./drag.js";

/** A square that holds the curve and grey, with room to drag. It moves in whole steps, and so seldom. */
function around(curve) {
  const [as, bs] = [0, 1].map((axis) => [0, ...curve.map((point) => point[axis])]);
  const middle = (values) => 10 * Math.round((Math.min(...values) + Math.max(...values)) / 20);
  const extent = Math.max(...[as, bs].map((values) => Math.max(...values) - Math.min(...values)));
  const size = 30 * Math.ceil((extent + 36) / 30);
  return { left: middle(as) - size / 2, top: middle(bs) + size / 2, size };
}

export function plane(store) {
  const slice = svg("image", { preserveAspectRatio: "none" });
  const axes = svg("path", { class: "axes" });
  const curves = ["halo", "curve"].map((name) => svg("polyline", { class: name }));
  const chart = svg("svg", { "aria-hidden": "true" }, slice, axes, curves);
  const points = h(".points");
  const level = h("span.axis");
  const area = h(".plane-area", chart, points);
  let frame;
  let held = false;

  function point(index) {
    const handle = h("button.point", {
      type: "button",
      "aria-description": "Arrow keys move it; Enter refines the map.",
    });
    const drag = (a, b) => store.slide("shape.drag", { index, a, b });
    const refine = () => store.slide("shape.refine", { hold: true });
    handle.addEventListener("focus", () => store.act("shape.point", { index }));
    handle.addEventListener("keydown", ({ key }) => key === "Enter" && refine());
    onArrows(handle, (right, up) => {
      const [, a, b] = store.state.plane.points[index];
      drag(a + 3 * right, b + 3 * up);
    });
    draggable(handle, () => {
      held = true;
      return {
        move(event) {
          const { x, y } = within(area, event);
          drag(frame.left + clamp(x) * frame.size, frame.top - clamp(y) * frame.size);
        },
        end(_event, moved) {
          held = false;
          if (moved) refine();
        },
      };
    });
    return handle;
  }

  store.watch(["plane"], ({ reach, slice: href, chosen, points: labs, colors, curve }) => {
    if (!held) frame = around(curve);
    const { left, top, size } = frame;
    chart.setAttribute("viewBox", `${left} ${-top} ${size} ${size}`);
    for (const [key, value] of Object.entries({
      href,
      x: -reach,
      y: -reach,
      width: 2 * reach,
      height: 2 * reach,
    })) {
      slice.setAttribute(key, value);
    }
    axes.setAttribute("d", `M${left - size} 0h${3 * size}M0 ${-top}v${size}`);
    for (const each of curves) each.setAttribute("points", curve.map(([a, b]) => `${a},${-b}`).join(" "));
    level.textContent = `a*b* at L* ${Math.round(labs[chosen][0])}`;
    resize(points, labs.length, point).forEach((handle, at) => {
      const [lightness, a, b] = labs[at].map(Math.round);
      style(handle, {
        "--x": (labs[at][1] - left) / size,
        "--y": (top - labs[at][2]) / size,
        background: colors[at],
      });
      handle.ariaLabel = `Control point ${at + 1}: L* ${lightness}, a* ${a}, b* ${b}`;
      handle.ariaCurrent = String(at === chosen);
    });
  });
  const refine = button("Refine", () => store.act("shape.refine"), ".small");
  refine.title = "Even out the current map, keeping its character";
  return group(["Hue plane", refine], h(".plane", area, level));
}
