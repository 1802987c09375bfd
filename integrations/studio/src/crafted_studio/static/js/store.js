// Python's state, section by section, and the queue of requests to it. One is in flight at a time.

export class Store {
  state = {};
  #send;
  #stamps = {};
  #queue = [];
  #watchers = [];
  #bindings = [];
  #settlers = [];
  #running = false;
  #closed = false;
  #failed = false;
  #gesture = Math.random();

  /** `send(message, piece)` gives a promise of the reply; `tell(text, isError)` shows a message. */
  constructor(root, send, tell) {
    this.root = root;
    this.#send = send;
    this.tell = tell;
  }

  /** Call `show` with these sections whenever one of them changes. */
  watch(names, show) {
    this.#watchers.push({ names, show });
  }

  /** As `watch`, for a control: not while it is ahead of Python, and again after a refused action. */
  bind(name, show) {
    this.#bindings.push({ name, show });
  }

  /** Call `show` whenever the map has changed and Python has nothing more to make of it. */
  settled(show) {
    this.#settlers.push({ show });
  }

  /** Do something. The promise gives `{result, notices}`, or nothing if it failed or a later one replaced it. */
  act(action, args = {}, { piece } = {}) {
    return this.#enqueue({ message: { do: action, args }, piece });
  }

  /** One step of a drag: it replaces a step that is still waiting, and shares its place in the history. */
  slide(action, args) {
    return this.#enqueue({ message: { do: action, args, gesture: this.#gesture }, slot: action });
  }

  /** A question that yields to every action. It replaces a waiting one with the same `slot`. */
  ask(action, args, slot, patience = 1) {
    return this.#enqueue({ message: { do: action, args }, slot, patience });
  }

  beginGesture() {
    this.#gesture += 1;
  }

  refresh() {
    this.ask("look", {}, "look");
  }

  close() {
    this.#closed = true;
  }

  #enqueue(request) {
    return new Promise((resolve) => {
      const same = ({ slot, message }) =>
        slot === request.slot && message.gesture === request.message.gesture;
      const stale = request.slot ? this.#queue.findIndex(same) : -1;
      if (stale >= 0) this.#queue.splice(stale, 1)[0].resolve();
      this.#queue.push({ patience: 0, ...request, resolve });
      this.#queue.sort((one, other) => one.patience - other.patience);
      this.#run();
    });
  }

  async #run() {
    if (this.#running) return;
    this.#running = this.root.classList.toggle("working", true);
    let busy = false;
    while (!this.#closed && (this.#queue.length || busy)) {
      const request = this.#queue.shift() ?? { message: { do: "wait" }, patience: 1 };
      const reply = await this.#exchange(request);
      busy = reply.busy;
      if (reply.error) this.tell(reply.error, true);
      else if (reply.notices.length) this.tell(reply.notices.join(" "));
      else if (request.patience === 0 && this.#failed) this.tell("");
      if (request.patience === 0) this.#failed = Boolean(reply.error);
      this.#take(reply.sections ?? {}, request.patience === 0);
      request.resolve?.(reply.error ? undefined : { result: reply.result, notices: reply.notices });
      // A new picture reaches the screen before anything that can wait is asked for.
      if (reply.sections?.map && this.#queue[0]?.patience !== 0) await nextFrame();
    }
    this.#running = this.root.classList.toggle("working", false);
  }

  async #exchange({ message, piece }) {
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      this.tell("Waiting for Python, which is busy…");
    }, 4000);
    try {
      return await this.#send({ ...message, known: this.#stamps }, piece);
    } catch (error) {
      return { error: error.message };
    } finally {
      clearTimeout(timer);
      if (late) this.tell("");
    }
  }

  #take(sections, acted) {
    const { state } = this;
    for (const [name, [stamp, value]] of Object.entries(sections)) {
      this.#stamps[name] = stamp;
      state[name] = value;
    }
    for (const { names, show } of this.#watchers) {
      if (names.some((name) => name in sections) && names.every((name) => name in state)) {
        attempt(show, ...names.map((name) => state[name]));
      }
    }
    if (this.#queue[0]?.patience === 0) return;
    for (const binding of this.#bindings) {
      const value = state[binding.name];
      if (value && (acted || value !== binding.shown)) attempt(binding.show, (binding.shown = value));
    }
    for (const settler of state.map && !state.making.busy ? this.#settlers : []) {
      if (settler.shown !== state.map) attempt(settler.show, (settler.shown = state.map));
    }
  }
}

/** A hidden tab has no frames, and does not wait for one. */
function nextFrame() {
  return new Promise((resolve) => {
    if (document.hidden) return resolve();
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 50);
  });
}

/** A fault in one part of the page must not stop the queue. */
function attempt(show, ...values) {
  try {
    show(...values);
  } catch (error) {
    reportError(error);
  }
}
