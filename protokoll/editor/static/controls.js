// The fields of the form, but for grids and texts.
import { toast } from "./dialogs.js";
import { acceptDrops, button, element, fileButton, fill, formula, insertText, isSame, newId } from "./dom.js";
import { noteAtField } from "./notes.js";
import { language, say } from "./words.js";

/** One entry of the file. A subclass has an `element`, and read() and write(value). */
export class Control {
  constructor(field, workbench) {
    this.field = field;
    this.workbench = workbench;
    this.path = field.path;
    this.kind = field.kind;
    this.stamp = null;
    this.cardTitle = "";
    // Whether something was typed since the server last described it.
    this.isOutdated = false;
  }

  get shortName() {
    return [this.field.label, formula(this.field.symbol).textContent].filter(Boolean).join(" ");
  }

  get name() {
    return [this.cardTitle, this.shortName].filter(Boolean).join(" · ");
  }

  /** A word on whose entry it is, unless it is the author's own. */
  get authorship() {
    if (this.field.options.is_given) return say("given");
    return this.field.is_inherited ? say("inherited") : "";
  }

  nameOfRow(_row) {
    return this.name;
  }

  get hasFocus() {
    return this.element.contains(document.activeElement);
  }

  changed() {
    this.isOutdated = true;
    this.workbench.saver.changed(this);
  }

  /** What is being typed is only replaced by a change that was made elsewhere. */
  update(field) {
    if (this.workbench.saver.unsaved.has(this)) this.isOutdated = true;
    if (this.isOutdated) return;
    const isChangedElsewhere = field.stamp !== this.stamp;
    this.field = field;
    this.stamp = field.stamp;
    if (isChangedElsewhere || !this.hasFocus) this.write(field.value);
    this.showOrigin();
  }
}

/** A control with a label above it and its notes below. */
export class LabelledControl extends Control {
  frame(input, className, ...content) {
    const { label, symbol } = this.field;
    input.id = newId();
    this.input = input;
    this.badge = element("span", { class: "badge" });
    this.notes = element("div", { id: newId() });
    input.setAttribute("aria-describedby", this.notes.id);
    const words = element(
      "label",
      { for: input.id },
      label,
      label && symbol && " ",
      symbol && formula(symbol),
    );
    this.element = element(
      "div",
      { class: `field ${className}` },
      element("div", { class: "label" }, words, this.badge),
      content,
      this.notes,
    );
    this.element.addEventListener(
      "input",
      (event) => event.target.matches("input:not([type=file]), textarea") && this.changed(),
    );
  }

  focus() {
    this.element.closest("details")?.setAttribute("open", "");
    this.element.scrollIntoView({ block: "center" });
    (this.element.querySelector("input:enabled:not([hidden]), textarea") ?? this.input).focus();
  }

  showOrigin() {
    const { file } = this.field.options;
    this.badge.textContent =
      file && !this.field.is_inherited ? say("text_in_file", { file }) : this.authorship;
  }

  showReport(_report, notes, isOpen) {
    this.element.classList.toggle("is-open", isOpen);
    this.input.setAttribute(
      "aria-invalid",
      notes.some((note) => note.level === "error"),
    );
    fill(
      this.notes,
      notes.map((note) => noteAtField(note, this.workbench)),
    );
  }
}

export class LineControl extends LabelledControl {
  constructor(field, workbench) {
    super(field, workbench);
    this.isClaim = field.path.at(-2) === "claims";
    const isDate = isSame(field.path, ["date"]);
    const input = element("input", {
      autocomplete: "off",
      spellcheck: "false",
      placeholder: field.hint || null,
    });
    this.details = field.kind === "instrument" ? { quantity: field.options.quantity } : {};
    if (isDate) input.placeholder = say("date_example");
    if (this.isClaim) input.placeholder = say("claim_example");
    const extras = [
      this.isClaim && button("±", () => insertText(input, " ± "), "quiet"),
      field.unit && element("span", { class: "unit" }, field.unit),
      isDate && button(say("today"), () => this.#setToday(), "quiet"),
    ];
    this.frame(input, this.isClaim ? "is-wide" : "", element("div", { class: "box" }, input, extras));
  }

  read() {
    return this.input.value;
  }

  write(value) {
    if (this.input.value !== value) this.input.value = value;
  }

  changed() {
    super.changed();
    this.notes.querySelector(".verdict")?.remove();
  }

  showReport(report, notes, isOpen) {
    super.showReport(report, notes, isOpen);
    const verdict = this.isClaim && !this.isOutdated && report.verdicts[this.field.key];
    if (verdict) this.notes.append(verdictOn(verdict));
  }

  #setToday() {
    this.write(new Date().toLocaleDateString(language === "de" ? "de-DE" : "en-CA"));
    this.changed();
  }
}

function verdictOn({ marks, hints }) {
  const mark = ([name, isRight]) =>
    element(
      "span",
      { class: isRight ? "count is-well" : "count is-wrong" },
      `${name} ${say(isRight ? "right" : "wrong")}`,
    );
  const hint = ([text, items]) => [
    element("p", {}, text),
    items.length > 0 &&
      element(
        "ul",
        {},
        items.map((item) => element("li", {}, item)),
      ),
  ];
  return element("div", { class: "verdict" }, marks.map(mark), hints.map(hint));
}

export class NamesControl extends LabelledControl {
  constructor(field, workbench) {
    super(field, workbench);
    const input = element("input", { autocomplete: "off", placeholder: field.hint });
    this.alone = field.path[0] === "partners" ? element("input", { type: "checkbox" }) : null;
    this.alone?.addEventListener("input", () => (input.disabled = this.alone.checked));
    this.frame(
      input,
      "",
      element("div", { class: "box" }, input),
      this.alone && element("label", { class: "check" }, this.alone, say("alone")),
    );
  }

  read() {
    if (this.alone?.checked) return [];
    const typed = this.input.value;
    const names = typed
      .split(typed.includes(";") ? ";" : ",")
      .map((name) => name.trim())
      .filter(Boolean);
    return names.length ? names : null;
  }

  write(names) {
    const hasCommas = names?.some((name) => name.includes(","));
    this.input.value = hasCommas ? `${names.join("; ")};` : (names ?? []).join(", ");
    if (this.alone) this.input.disabled = this.alone.checked = names?.length === 0;
  }
}

export class ExclusionsControl extends LabelledControl {
  constructor(field, workbench) {
    super(field, workbench);
    this.list = element("div", { class: "exclusions", role: "group", "aria-label": this.shortName });
    this.list.addEventListener("input", () => {
      this.#keepEmptyRow();
      workbench.form.markExcludedRows();
    });
    this.frame(this.list, "is-wide", this.list);
  }

  read() {
    return [...this.list.children].map((row) => [...row.children].map((input) => input.value));
  }

  write(pairs) {
    if (isSame(this.read(), [...pairs, ["", ""]])) return;
    fill(this.list, pairs.map(exclusionRow));
    this.#keepEmptyRow();
  }

  /** Rows count from 1. */
  excludes(row) {
    const spans = this.read().flatMap(([rows]) => [...rows.matchAll(/(\d+)(?:\s*[-–]\s*(\d*))?/g)]);
    return spans.some(
      ([, first, last = first]) => row >= Number(first) && (last === "" || row <= Number(last)),
    );
  }

  /** It is saved once it has its reason. */
  propose(row) {
    const [rows, reason] = this.list.lastChild.children;
    this.element.closest("details").open = true;
    rows.value = row;
    reason.focus();
  }

  snapshot() {
    return { rows: this.read().filter((pair) => pair.some(Boolean)) };
  }

  replace({ rows = [] }) {
    this.write(rows);
    this.changed();
  }

  #keepEmptyRow() {
    if (!isSame(this.read().at(-1), ["", ""])) this.list.append(exclusionRow(["", ""]));
  }
}

function exclusionRow(pair) {
  const input = (key, value) =>
    element("input", { value, placeholder: say(key), "aria-label": say(key), autocomplete: "off" });
  return element("div", {}, input("excluded_rows", pair[0]), input("excluded_reason", pair[1]));
}

/** The data files of a part that has one for each sample. */
export class FilesControl extends LabelledControl {
  #names = [];

  constructor(field, workbench) {
    super(field, workbench);
    this.list = element("ul", { class: "files" });
    const [add, chooser] = fileButton(say("add_files"), (files) => this.#add(files), { multiple: true });
    this.frame(add, "is-wide", this.list, add, chooser);
    acceptDrops(this.element, say("drop_data"), (files) => this.#add(files));
  }

  get hasFocus() {
    return false;
  }

  read() {
    return this.#names.length ? this.#names : null;
  }

  write(names) {
    if (isSame(names, this.#names)) return;
    this.#names = names;
    const remove = (name) => {
      this.write(names.filter((other) => other !== name));
      this.changed();
      this.input.focus();
    };
    const item = (name) =>
      element(
        "li",
        {},
        name,
        button("×", () => remove(name), "quiet", { "aria-label": say("remove", { name }) }),
      );
    fill(this.list, names.map(item));
  }

  async #add(files) {
    // A definition's files are only its sample.
    const names = this.field.is_inherited ? [] : [...this.#names];
    try {
      files.sort((one, other) => one.name.localeCompare(other.name, language, { numeric: true }));
      for (const file of files) names.push(await this.workbench.upload(file, "data"));
      this.write([...new Set(names)]);
      this.changed();
    } catch (error) {
      toast(error.message, true);
    }
  }
}
