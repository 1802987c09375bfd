// Teach: which of two do you prefer?

import { button, group } from "./controls.js";
import { download, h, percent, resize, sentence, style } from "./dom.js";
import { icon } from "./icons.js";
import { offers } from "./offers.js";
import { gradient } from "./paint.js";
import { seedRow } from "./picker.js";
import { picture } from "./picture.js";

const KEYS = { ArrowLeft: "left", ArrowRight: "right", ArrowDown: "same", "=": "same" };
const MARKS = { left: "←", right: "→", same: "=" };

const key = (text) => h("kbd", { "aria-hidden": "true" }, text);

function question(store) {
  const answer = (choice) => store.act("teach.answer", { choice });
  const sides = ["left", "right"].map((side) =>
    h(
      "button.side",
      { type: "button", "aria-label": `Prefer the ${side}`, onclick: () => answer(side) },
      picture(store),
      h("span.strip"),
      h("span.caption", side === "left" ? [key("←"), "Left"] : ["Right", key("→")]),
    ),
  );
  const title = h("h2", { "aria-live": "polite" });
  const same = button(["About the same", key("↓")], () => answer("same"));
  const scene = h(".question", { hidden: true }, title, h(".sides", sides), same);

  store.watch(["teach", "field", "source", "tabs"], ({ pair, answers }, _field, _source, tabs) => {
    const hadFocus = scene.matches(":focus-within");
    scene.hidden = tabs.open !== "teach" || !pair.length;
    if (scene.hidden) return hadFocus && store.root.focus({ preventScroll: true });
    title.replaceChildren(
      h("span.aside", `Question ${answers.length + 1}`),
      " Which shows your data better?",
    );
    sides.forEach(({ children: [drawing, strip] }, at) => {
      drawing.show(pair[at]);
      style(strip, { "background-image": gradient(pair[at]) });
    });
  });

  store.root.addEventListener("keydown", (event) => {
    const elsewhere = event.defaultPrevented || event.target.matches("input, select, pre");
    if (scene.hidden || elsewhere || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in KEYS) answer(KEYS[event.key]);
    else if (event.key === "Backspace" && store.state.teach.answers.length) store.act("teach.undo");
    else return;
    event.preventDefault();
  });
  return scene;
}

function certainty(store) {
  const [share, advice, marks] = [h("strong.big"), h("p.hint"), h(".answers", { role: "img" })];
  const meter = h(".meter", { role: "meter", "aria-label": "How sure it is" });
  store.watch(["teach"], ({ ready, error, pair, answers, usual, confidence }) => {
    share.textContent = meter.ariaValueText = percent(confidence);
    meter.ariaValueNow = Math.round(confidence * 100);
    style(meter, { "--share": confidence });
    marks.ariaLabel = `${answers.length} answered, of usually ${usual}`;
    resize(marks, Math.max(usual, answers.length), () => h("span")).forEach((mark, at) => {
      mark.textContent = MARKS[answers[at]] ?? "";
    });
    if (!ready) advice.textContent = error || "Laying designers’ ramps through your colour…";
    else if (!pair.length) advice.textContent = "Take the map searched for you, or any from the ranking.";
    else if (confidence >= 0.85) advice.textContent = "Sure enough: finish whenever you like.";
    else advice.textContent = "Go by first impressions. Ten to fifteen answers are usual.";
  });
  return group("How sure it is", share, meter, marks, advice);
}

function leanings(store) {
  const bars = h(".leanings", { role: "img" });
  store.watch(["teach"], ({ leanings: hues }) => {
    const most = Math.max(0.5, ...hues.map(({ liking }) => Math.abs(liking)));
    const names = (sign) => hues.filter(({ liking }) => sign * liking > 0.2).map(({ name }) => name);
    const [liked, avoided] = [1, -1].map((sign) => names(sign).join(", ") || "no hue");
    bars.ariaLabel = `Towards ${liked}; away from ${avoided}`;
    resize(bars, hues.length, () => h("span")).forEach((bar, at) => {
      style(bar, { "--color": hues[at].color, "--liking": hues[at].liking / most });
      bar.title = sentence(hues[at].name);
    });
  });
  return group(["Hues you lean to", h("span.aside", "up is liked")], bars);
}

function actions(store) {
  const finish = button("Finish and search", () => store.act("teach.finish"), ".primary");
  const more = button("Ask me more", () => store.act("teach.more"), ".primary");
  const undo = button("Undo answer", () => store.act("teach.undo"));
  const restart = button("Start again", () => store.act("teach.restart"));
  const save = button("Save this taste", async () => {
    const reply = await store.act("teach.taste");
    if (reply) download(reply.result);
  });
  const open = button("Open a taste", () => store.browse("map"));
  store.watch(["teach"], ({ ready, pair, answers }) => {
    const hadFocus = [finish, more, undo, restart].some((each) => each.matches(":focus"));
    more.hidden = !(finish.hidden = ready && !pair.length);
    for (const each of [finish, undo, restart, save]) each.disabled = !ready || !answers.length;
    if (hadFocus) store.root.focus({ preventScroll: true }); // Or a button that has gone takes the keys with it.
  });
  return h(".group", finish, more, h(".row.even", undo, restart), h(".row.even", save, open));
}

function ranking(store) {
  const read = ({ ranking: maps, searched, ready }) => ({
    maps: searched ? [searched, ...maps.slice(0, -1)] : maps,
    busy: !ready,
    caption: (index) => (searched ? index || "Searched" : index + 1),
  });
  return group("Ranking", offers(store, "teach", read, { noun: "Ranked", action: "teach.choose" }));
}

export const teach = (store) => ({
  title: "Teach",
  side: [group("Colour", seedRow(store, { single: true })), certainty(store), leanings(store), actions(store)],
  scene: question(store),
  tray: ranking(store),
});
