// Taking the map away. Each request names the map on show, so that is the one exported.

import { button, group, select } from "./controls.js";
import { copyText, download, h } from "./dom.js";
import { icon } from "./icons.js";

const DATA = " data"; // No format's name starts with a space.

function code(store) {
  const text = h("pre.code", { tabindex: 0, role: "region", "aria-label": "Code" });
  const backend = select("Library", () => preview());
  const request = (check) => ({ id: store.state.map.id, backend: backend.value, check });

  // A long name may wrap between its options, and nowhere else if that can be helped.
  const wrapped = (line) => line.split(/(?=[?&])|(?<=\()(?!\))/).flatMap((part) => [h("wbr"), part]);
  let toKeep = "";

  function show({ code: source, keeps }) {
    toKeep = keeps;
    const [, imports, rest] = source.match(/^((?:(?:import|from) .*\n)*)([^]*)/);
    const body = h("span", wrapped(rest));
    text.replaceChildren(h("span.imports", imports), body);
    // If it does not all fit, the imports are what can be spared.
    requestAnimationFrame(() => {
      body.classList.toggle("alone", text.scrollHeight > text.clientHeight);
      text.scrollTop = body.offsetTop;
    });
  }

  async function preview() {
    const reply = await store.ask("export.snippet", request(false), "code");
    if (reply) show(reply.result);
  }

  async function copy() {
    const reply = await store.act("export.snippet", request(true));
    if (!reply) return;
    show(reply.result);
    const kept = toKeep && ` The map is now kept as “${toKeep}” on this computer; to share it, download it.`;
    if (await copyText(reply.result.code)) return store.tell(`Copied.${kept}`);
    getSelection().selectAllChildren(text);
    store.tell(`The browser kept the clipboard closed. The code is selected: copy it with the keyboard.${kept}`);
  }

  // Code that is copied by hand needs its name kept too.
  text.addEventListener("copy", () => toKeep && store.act("export.snippet", request(true)));

  store.watch(["export"], ({ backends }) =>
    backend.show(
      backends[0],
      backends.map((name) => [name, name === "python" ? "plain Python" : name]),
    ),
  );
  store.settled(preview);
  store.watch(["source", "legend"], preview);
  return {
    preview,
    parts: [h(".row", backend, button([icon("copy"), "Copy code"], copy, ".primary")), text],
  };
}

function file(store) {
  const format = select("File format");
  store.watch(["export", "source"], ({ formats }, { opened }) => {
    const titled = ([name, extension]) => [name, extension?.includes(name) ? extension : `${extension ?? ""} (${name})`];
    const listed = [...formats.map(titled), ...(opened ? [[DATA, "Your data (.npy)"]] : [])];
    format.show(listed.some(([name]) => name === format.value) ? format.value : listed[0][0], listed);
  });
  async function save() {
    const reply = await (format.value === DATA
      ? store.act("export.data")
      : store.act("export.download", { id: store.state.map.id, format: format.value }));
    if (reply) download(reply.result);
  }
  return h(".row", format, button([icon("download"), "Download"], save));
}

function keep(store, onkept) {
  const name = h("input.text", {
    "aria-label": "Name to keep it under",
    placeholder: "Name it",
    spellcheck: "false",
  });
  const submit = h("button", "Keep");
  let taken = null;
  const offer = (text) => (submit.textContent = (taken = text) ? "Replace" : "Keep");
  name.addEventListener("input", () => offer(null));

  async function onsubmit(event) {
    event.preventDefault();
    const reply = await store.act("export.keep", {
      id: store.state.map.id,
      name: name.value,
      replace: Boolean(taken),
    });
    if (!reply) return;
    offer(reply.result.taken);
    if (taken) return store.tell(`A map is already kept as “${taken}”. Replace it, or choose another name.`);
    store.tell(`Kept. “${reply.result.kept}” now gives this map in any script.`);
    onkept();
  }
  // Not a form, which a notebook's sandbox may forbid.
  submit.addEventListener("click", onsubmit);
  name.addEventListener("keydown", (event) => event.key === "Enter" && onsubmit(event));
  return h(".row", name, submit);
}

export function exporter(store) {
  const { preview, parts } = code(store);
  return group("Export", ...parts, file(store), keep(store, preview));
}
