// The user's data, or their own chart, in one map.

import { clamp, h, style } from "./dom.js";
import { marks } from "./marks.js";
import { paint } from "./paint.js";

const THUMBNAIL = 170;

/**
 * An element with `show(map)`. A thumbnail draws the chart only if there is no data to draw faster.
 * `cells` names the section that has the data, laid out for this map.
 */
export function picture(store, { thumbnail = false, cells = "field" } = {}) {
  const [canvas, image, problem] = [h("canvas"), h("img", { alt: "", draggable: "false" }), h("p.problem")];
  const shapes = marks();
  const element = h(".picture", canvas, image, problem, shapes);
  let drawn = [];

  const reveal = (shown) => [...element.children].forEach((each) => each.toggleAttribute("hidden", each !== shown));
  reveal(null);

  async function drawChart(map, wanted) {
    element.ariaBusy = "true";
    const { url, frame, error } = (await store.charts.picture(map, element, thumbnail ? 3 : 2)) ?? {};
    if (wanted !== drawn) return;
    if (url)
      await Object.assign(image, { src: url })
        .decode()
        .catch(() => {});
    problem.textContent = error ?? "";
    if (url || frame || error) reveal(frame ?? (url ? image : problem));
    element.ariaBusy = null;
  }

  element.show = (map) => {
    const { source, view } = store.state;
    const field = store.state[cells];
    const chart = thumbnail ? source.chartOnly : source.chart;
    const wanted = [map.colors, map.extremes, chart ? `${view.dark} ${map.id}` : field];
    if (wanted.every((each, at) => each === drawn[at])) return;
    drawn = wanted;
    element.classList.toggle("sample", !chart && field.sample);
    if (chart) return drawChart(map, wanted);
    element.ariaBusy = null;
    if (field.marks) {
      shapes.show(map);
      return reveal(shapes);
    }
    paint(canvas, field, map, thumbnail ? THUMBNAIL * devicePixelRatio : Infinity);
    // A long strip of values is stretched until it can be read.
    style(element, { "--aspect": clamp(field.width / field.height, 0.6, 2.4) });
    canvas.classList.toggle("cells", Math.min(field.width, field.height) < 160);
    reveal(canvas);
  };

  /** The row and column of the data under a pointer event; null beside the data. */
  element.cellAt = ({ clientX, clientY }) => {
    if (canvas.hidden) return null;
    const [{ width, height, sample }, box] = [store.state[cells], canvas.getBoundingClientRect()];
    const fitted = [box.width / width, box.height / height];
    const [across, down] = sample ? [Math.max(...fitted), Math.max(...fitted)] : fitted; // A sample is cropped.
    const column = Math.floor(width / 2 + (clientX - box.left - box.width / 2) / across);
    const row = Math.floor(height / 2 + (clientY - box.top - box.height / 2) / down);
    return row >= 0 && row < height && column >= 0 && column < width ? { row, column } : null;
  };
  return element;
}
