// Keeps the page and the file in step. One round saves what was typed, and then fetches the new report.
import { askAboutConflict } from "./dialogs.js";
import { ask } from "./server.js";

const PAUSE_BEFORE_SAVING = 50;
// No entry has this stamp. So the file's version is shown next, and nothing overwrites it before that.
const UNKNOWN = "?";
const POLLING_INTERVAL = 1000;

export class Saver {
  #changed = new Set();
  #timer = null;
  #rounds = null;
  #needsRound = false;
  #version = null;
  #isOffline = false;
  #isLooking = false;

  /** The `listener` gets showState(state), showStatus(status, error) and showBusy(isBusy). */
  constructor(file, listener) {
    this.file = file;
    this.listener = listener;
    this.lastInput = 0;
    this.unsaved = new Set();
    addEventListener("beforeunload", (event) => {
      if (this.unsaved.size) event.preventDefault();
    });
  }

  /** `entry` is the file's text, or a field of the form. */
  changed(entry) {
    this.#changed.add(entry);
    this.unsaved.add(entry);
    this.lastInput = Date.now();
    this.listener.showStatus("saving");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.update(), PAUSE_BEFORE_SAVING);
  }

  /** Whether something was typed that the last state from the server does not have. */
  get isAhead() {
    return this.unsaved.size > 0 || (this.#rounds !== null && this.lastInput > 0);
  }

  discard() {
    for (const entry of this.unsaved) entry.stamp = UNKNOWN;
    this.#changed.clear();
    this.unsaved.clear();
    this.update();
  }

  /** Resolves when the page shows the file as it is. */
  update() {
    clearTimeout(this.#timer);
    this.#needsRound = true;
    this.#rounds ??= this.#runRounds();
    return this.#rounds;
  }

  /** The same, but with no further round if nothing was typed. */
  async settle() {
    await (this.#changed.size ? this.update() : this.#rounds);
  }

  /** Notices changes by other programs, and a server that has gone. */
  watch() {
    setInterval(() => this.#lookForChanges(), POLLING_INTERVAL);
    addEventListener("focus", () => this.#lookForChanges());
  }

  async #lookForChanges() {
    if (this.#rounds || this.#isLooking || document.hidden) return;
    const known = this.#version;
    this.#isLooking = true;
    try {
      const { version } = await ask("version", { file: this.file });
      if (known === this.#version && (version !== known || this.#isOffline)) this.update();
    } catch (error) {
      this.#fail(error);
    }
    this.#isLooking = false;
  }

  async #runRounds() {
    this.listener.showBusy(true);
    while (this.#needsRound) {
      this.#needsRound = false;
      const failure = await this.#save().catch((error) => error);
      try {
        const state = await ask("built", { file: this.file });
        this.#version = state.version;
        this.#isOffline = false;
        this.listener.showState(state);
        if (failure) this.#fail(failure);
        else if (!this.unsaved.size) this.listener.showStatus("saved");
      } catch (error) {
        this.#fail(error);
      }
    }
    this.listener.showBusy(false);
    this.#rounds = null;
  }

  #fail(error) {
    // A file that is gone for a moment is looked for again, like a server.
    this.#isOffline = error.isOffline || !this.unsaved.size;
    this.listener.showStatus(this.unsaved.size ? "not_saved" : "saved", error);
  }

  async #save() {
    const entries = [...this.#changed];
    const fields = entries.filter((entry) => entry.path);
    this.#changed.clear();
    try {
      for (const text of entries.filter((entry) => !entry.path)) await this.#saveText(text);
      if (fields.length) await this.#saveFields(fields);
    } catch (error) {
      for (const entry of entries) if (this.unsaved.has(entry)) this.#changed.add(entry);
      throw error;
    }
    if (entries.length && !this.unsaved.size) this.listener.showStatus("saved");
  }

  async #saveText(text) {
    try {
      const { revision } = await ask("text", { file: this.file, revision: text.stamp }, text.read());
      this.#markSaved(text, revision);
    } catch (error) {
      if (error.status !== 409) throw error;
      const theirs = await ask("entries", { file: this.file });
      await this.#resolveConflict(text, theirs.revision, ...text.differenceTo(theirs.text));
    }
  }

  async #saveFields(fields) {
    const changes = fields.map((field) => ({
      path: field.path,
      kind: field.kind,
      stamp: field.stamp,
      value: field.read(),
      ...field.details,
    }));
    const { outcomes } = await ask("fields", { file: this.file }, JSON.stringify(changes));
    const refused = [];
    for (const [index, outcome] of outcomes.entries()) {
      if (outcome.is_saved) this.#markSaved(fields[index], outcome.stamp);
      else refused.push([fields[index], outcome]);
    }
    for (const [field, outcome] of refused) {
      await this.#resolveConflict(field, outcome.stamp, asText(outcome.content), asText(field.read()));
    }
  }

  #markSaved(entry, stamp) {
    entry.stamp = stamp;
    if (!this.#changed.has(entry)) this.unsaved.delete(entry);
  }

  async #resolveConflict(entry, theirStamp, theirs, mine) {
    this.listener.showStatus("not_saved");
    if (await askAboutConflict(entry.name, theirs, mine)) {
      entry.stamp = theirStamp;
      this.#changed.add(entry);
      this.#needsRound = true;
    } else {
      this.#changed.delete(entry);
      entry.forgetHistory?.();
      this.#markSaved(entry, UNKNOWN);
    }
  }
}

function asText(content) {
  if (content === null || typeof content !== "object") return content ?? "";
  return Object.values(content).map(asText).join(" ");
}
