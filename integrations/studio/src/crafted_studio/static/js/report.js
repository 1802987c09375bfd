// The report: a verdict and its sentence, the checks with the figures that decide them, and the rest folded away.

import { group } from "./controls.js";
import { h, resize, sentence, style } from "./dom.js";
import { icon } from "./icons.js";
import { gradient } from "./paint.js";

const VERDICTS = { warn: "Use with care", fail: "Fails", error: "Not fully checked" };

const mark = (verdict) => h("span.verdict", { role: "img", "aria-label": verdict }, icon(verdict));

/**
 * One row for each score, which opens to its sentence. Where there is no room for the figure's words, a
 * pass shows its number alone, and any other row has a second line.
 */
function showRows(parent, listed, roomy) {
  resize(parent, listed.length, () => h("details", h("summary"), h("p"))).forEach((row, at) => {
    const { title, verdict, figure, needs, note } = listed[at];
    const measured = [figure, needs && `needs ${needs}`].filter(Boolean).join("; ");
    const number = figure.match(/\S*\d\S*$/)?.[0] ?? figure;
    const brief = roomy || verdict === "pass";
    if (row.dataset.title !== title) row.open = false;
    Object.assign(row.dataset, { title, verdict });
    row.firstChild.title = [sentence(measured), note].filter(Boolean).join(". ");
    row.firstChild.replaceChildren(
      mark(verdict),
      h("span.metric", title),
      brief ? h("span.value", roomy ? figure : number) : h("span.value.below", measured),
    );
    row.lastChild.textContent = (brief ? row.firstChild.title : note) || "This metric gives no advice.";
  });
}

/** A report that stands `beside` another keeps the metrics' own order, so that the two can be read across. */
export function scores(store, section, { beside = false } = {}) {
  const [lead, judged, informative] = [h(".lead", { role: "status" }), h(".scores"), h(".scores")];
  const more = h("details.fold", h("summary", "More figures"), informative);
  const element = h(".checks", lead, judged, more);
  store.watch([section, "pinned"], ({ found, stale, error }, pinned) => {
    if (beside && !pinned.id) return;
    element.ariaBusy = String(stale);
    if (stale) return;
    const { verdict = "info", summary = "", judged: rows = [], informative: rest = [] } = error ? {} : (found ?? {});
    const words = rows.length + rest.length ? summary : "No metric is installed. Try crafted-uniformity.";
    lead.dataset.verdict = verdict;
    lead.replaceChildren(h("p", verdict in VERDICTS && h("strong", `${VERDICTS[verdict]}. `), error || words));
    showRows(judged, beside ? rows.toSorted((one, other) => one.order - other.order) : rows, beside);
    showRows(informative, rest, beside);
    more.hidden = !rest.length;
  });
  return element;
}

/** The map as each kind of colour-blind reader sees it, and in grey. */
function readers(store) {
  const strips = h(".readers", { role: "group", "aria-label": "As colour-blind readers see it" });
  store.watch(["map"], (map) =>
    resize(strips, map.readers.length, () => h("div", h("span.aside"), h(".strip"))).forEach((row, at) => {
      const { vision, help } = map.readers[at];
      row.title = help;
      row.firstChild.textContent = sentence(vision);
      style(row.lastChild, { "background-image": gradient(map.readers[at]) });
    }),
  );
  return strips;
}

export function report(store) {
  // What gave way in making the map.
  const notes = h(".notes", { role: "status" });
  const remark = (note) => h("p", mark("info"), h("span", sentence(note)));
  store.watch(["notes"], (listed) => notes.replaceChildren(...listed.map(remark)));
  return group("Report", h(".report", notes, scores(store, "report")), readers(store));
}
