// Choosing what the preview draws, and opening a file by button or by dropping it.

import { button, select } from "./controls.js";
import { h, percent } from "./dom.js";
import { icon } from "./icons.js";

const PIECE = 4_000_000; // Under the size of message that Jupyter allows.
const ROLES = { x: ["x", "row order"], y: ["y", "none"], value: ["Value", "all, as a grid"] };

/** Which of a table's columns are drawn, and how. */
export function columns(store) {
  const choices = Object.entries(ROLES).map(([role, [text]]) => {
    const send = (index) => store.act("source.column", { role, index: index === "" ? null : Number(index) });
    return [role, select(`Column for ${text.toLowerCase()}`, send)];
  });
  const note = h("span.aside");
  const labels = choices.map(([role, each]) => h("label", h("span.aside", ROLES[role][0]), each));
  const element = h(".columns", { role: "group", "aria-label": "Columns" }, labels, note);
  store.bind("source", ({ table, note: text }) => {
    element.hidden = !table;
    if (!table) return;
    note.textContent = note.title = text;
    for (const [role, each] of choices) {
      each.show(table[role] ?? "", [["", ROLES[role][1]], ...table.names.map((name, at) => [at, name])]);
      each.parentNode.hidden = role !== "value" && table.value === null;
    }
  });
  return element;
}

export function source(store) {
  const note = h("span.aside.wide-only");
  const chosen = select("Data", (key) => store.act("source.choose", { key }));
  const input = h("input", { type: "file", hidden: true, onchange: () => open(input.files[0], asked) });
  let latest;
  let asked = "";

  /** `wanted` is "map" or "data" after a button, and empty for a dropped file. */
  async function open(file, wanted = "") {
    asked = "";
    if (!(latest = file)) return;
    const { name, size } = file;
    for (let offset = 0; latest === file && (offset < size || !offset); offset += PIECE) {
      if (size > PIECE) store.tell(`Reading ${name}: ${percent(offset / size)}`);
      const piece = await file
        .slice(offset, offset + PIECE)
        .arrayBuffer()
        .catch(() => null);
      if (!piece) store.tell(`Cannot read ${name}. Is it a folder, or has it moved?`, true);
      const reply = piece && (await store.act("source.upload", { name, size, offset, wanted }, { piece }));
      if (!reply) break;
      if (reply.result) store.tell([`Opened ${name}: ${reply.result}.`, ...reply.notices].join(" "));
    }
    input.value = "";
  }

  store.browse = (wanted) => {
    asked = wanted;
    input.click();
  };

  function opener(wanted, content, help) {
    const element = button(content, () => store.browse(wanted));
    return Object.assign(element, { title: `${help} You can also drop a file here.` });
  }

  for (const type of ["dragover", "dragleave", "drop"]) {
    store.root.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      store.root.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }
  store.bind("source", (state) => {
    chosen.show(state.chosen, [
      ...Object.entries(state.own),
      ...state.samples.map((name) => [name, `Sample: ${name}`]),
    ]);
    note.textContent = state.table ? "" : state.note;
  });
  return h(
    ".source",
    note,
    chosen,
    opener("data", [icon("open"), "Open data"], "CSV, .npy, an ASCII grid or a grey image."),
    opener("map", [icon("open"), "Open map"], "A colormap file of any tool, or a saved taste."),
    input,
  );
}
