// The file itself: a transparent text box over its numbered, coloured lines.
import { element, fill, insertText } from "./dom.js";
import { say } from "./words.js";

const LINE_PARTS = /^(\s*(?:- )?)([\p{L}\p{N}_.-]+(?=:(?:\s|$)))?(.*?)((?:^|(?<=\s))#.*)?$/u;
const LONGEST_COLOURED = 2000;

export class FileView {
  #notes = [];

  constructor(workbench) {
    this.saver = workbench.saver;
    this.name = workbench.file;
    this.stamp = null;
    this.lines = element("div", { class: "lines", "aria-hidden": "true" });
    this.box = element("textarea", {
      id: "source",
      spellcheck: "false",
      autocapitalize: "off",
      "aria-label": say("file_label"),
      disabled: true,
    });
    this.box.addEventListener("input", () => {
      this.#drawLines();
      this.saver.changed(this);
    });
    this.box.addEventListener("keydown", (event) => this.#keepIndentation(event));
    this.element = element(
      "section",
      { class: "file", id: "file-pane", role: "tabpanel" },
      element("div", { class: "source" }, this.lines, this.box),
    );
  }

  read() {
    return this.box.value;
  }

  show(state) {
    if (this.saver.unsaved.has(this) || state.revision === this.stamp) return;
    const cursor = this.box.selectionStart;
    this.box.value = state.text;
    this.box.setSelectionRange(cursor, cursor);
    this.box.disabled = false;
    this.stamp = state.revision;
    this.#drawLines();
  }

  showNotes(notes) {
    this.#notes = notes.filter((note) => note.line);
    this.#markLines();
  }

  goToLine(number) {
    const start = this.read()
      .split("\n")
      .slice(0, number - 1)
      .reduce((sum, line) => sum + line.length + 1, 0);
    this.box.setSelectionRange(start, start);
    this.box.focus({ preventScroll: true });
    this.lines.children[number - 1]?.scrollIntoView({ block: "center" });
  }

  /** Both texts without the lines that they share at the start and at the end. */
  differenceTo(text) {
    const [theirs, mine] = [text.split("\n"), this.read().split("\n")];
    for (const take of ["shift", "pop"]) {
      const end = take === "shift" ? 0 : -1;
      while (theirs.length && mine.length && theirs.at(end) === mine.at(end))
        [theirs, mine].forEach((lines) => lines[take]());
    }
    return [theirs.join("\n"), mine.join("\n")];
  }

  #drawLines() {
    const texts = this.read().split("\n");
    while (this.lines.children.length > texts.length) this.lines.lastChild.remove();
    const drawn = [...this.lines.children];
    for (const [index, text] of texts.entries()) {
      const line = drawn[index] ?? this.lines.appendChild(element("div"));
      if (line.textContent !== text) fill(line, coloured(text));
    }
  }

  #markLines() {
    for (const line of this.lines.querySelectorAll("[data-level]")) delete line.dataset.level;
    for (const note of this.#notes) {
      const line = this.lines.children[note.line - 1];
      if (line) line.dataset.level ??= note.level;
    }
  }

  #keepIndentation(event) {
    if (event.key !== "Enter" || event.isComposing) return;
    const before = this.read().slice(0, this.box.selectionStart);
    event.preventDefault();
    insertText(this.box, `\n${before.slice(before.lastIndexOf("\n") + 1).match(/^ */)[0]}`);
  }
}

function coloured(text) {
  const parts = text.length < LONGEST_COLOURED && text.match(LINE_PARTS);
  if (!parts) return text;
  const [, indent, key, rest, comment] = parts;
  return [
    indent,
    key && element("span", { class: "key" }, key),
    rest,
    comment && element("span", { class: "comment" }, comment),
  ];
}
