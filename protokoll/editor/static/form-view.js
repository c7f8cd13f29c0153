// The form. Its controls outlive each answer of the server, so that nothing moves under the cursor.
import { ExclusionsControl, FilesControl, LineControl, NamesControl } from "./controls.js";
import { button, element, fill, isSame } from "./dom.js";
import { Grid } from "./grid.js";
import { TextControl } from "./text-control.js";
import { say } from "./words.js";

const CONTROLS = {
  line: LineControl,
  instrument: LineControl,
  names: NamesControl,
  text: TextControl,
  exclusions: ExclusionsControl,
  files: FilesControl,
};

const PERSONAL = ["authors", "partners", "date"];

const idOf = (path) => JSON.stringify(path);
const lookOf = (field) => [field.path, field.kind, field.label, field.symbol, field.unit, field.hint];
const groupsIn = (sections) => sections.flatMap((section) => section.cards.flatMap((card) => card.groups));
const fieldsIn = (sections) => groupsIn(sections).flatMap((group) => group.fields);

export class FormView {
  #controls = new Map();
  #widgets = new Map();
  #structure = null;
  #sections = null;
  #report = null;

  constructor(workbench) {
    this.workbench = workbench;
    this.navigation = element("nav", { "aria-label": say("sections") });
    this.content = element("div");
    const toFile = button(say("tab_file"), () => workbench.showTab("file"), "link");
    this.pause = element(
      "p",
      { class: "note is-error pause", hidden: true },
      say("form_unavailable"),
      " ",
      toFile,
    );
    const finish = button(say("download_pdf"), () => workbench.download("pdf", finish), "primary finish");
    this.element = element(
      "section",
      { class: "form", id: "form-pane", role: "tabpanel" },
      this.pause,
      this.content,
      finish,
    );
    // What was held back for the field with the cursor is shown once it is left.
    this.element.addEventListener("focusout", () => setTimeout(() => this.isUsable && this.#update()));
  }

  get isUsable() {
    return this.#sections !== null;
  }

  controlAt(path) {
    return path ? this.#controls.get(idOf(path)) : undefined;
  }

  /** The controls that leave out rows of this column. */
  exclusionsOf(column) {
    const concerns = (control) => control.field.options.columns?.some((path) => isSame(path, column.path));
    return [...this.#controls.values()].filter(concerns);
  }

  show(sections) {
    this.#sections = sections;
    this.content.inert = !sections;
    this.pause.hidden = Boolean(sections);
    for (const control of this.#controls.values()) control.isOutdated = false;
    if (sections) this.#update();
  }

  showReport(report) {
    this.#report = report;
    const open = new Set(this.openControls(report));
    for (const control of this.#controls.values()) {
      const notes = report.notes.filter((note) => isSame(note.field, control.path) && !note.is_obvious);
      control.showReport(report, notes, open.has(control));
    }
    for (const link of this.navigation.children) {
      const section = this.content.querySelector(`[data-section="${link.dataset.section}"]`);
      const level = ["error", "warning", "open"].find((name) => section.querySelector(`.is-${name}`));
      link.dataset.level = level ?? "";
    }
  }

  /** Those that the report still asks for. */
  openControls(report) {
    const paths = report.notes.filter((note) => note.level === "open").map((note) => note.field);
    const isAskedFor = (path) => {
      const names = [
        path.join("."),
        path.at(-1) !== "reason" && path[0],
        path.length === 2 && path[0] === "text" && path[1],
      ];
      return names.some((name) => report.missing.includes(name));
    };
    // A definition's sample readings, names and date are somebody else's.
    const isBorrowed = ({ path, options, is_inherited: isInherited }) =>
      options.is_sample || (isInherited && PERSONAL.includes(path[0]));
    return [...this.#controls.values()].filter(({ path, field }) => {
      if (paths.some((open) => isSame(open, path)) || isBorrowed(field)) return true;
      return isAskedFor(path) && !field.value?.length;
    });
  }

  #update() {
    const fields = fieldsIn(this.#sections);
    const structure = JSON.stringify(this.#sections, (key, value) =>
      key === "fields" ? value.map(lookOf) : value,
    );
    const focused = [...this.#controls.values()].find((control) => control.hasFocus);
    const keepsFocused = !focused || fields.some((field) => isSame(field.path, focused.path));
    if (structure !== this.#structure && keepsFocused) {
      this.#structure = structure;
      this.#draw();
    }
    for (const field of fields) this.controlAt(field.path)?.update(field);
    this.markExcludedRows();
  }

  markExcludedRows() {
    for (const widget of this.#widgets.values()) if (widget instanceof Grid) widget.markExcludedRows();
  }

  #draw() {
    const [active, scrolled, earlier] = [document.activeElement, this.element.scrollTop, this.#widgets];
    this.#widgets = new Map();
    this.#controls = new Map();
    fill(
      this.content,
      this.#sections.map((section) => this.#section(section, earlier)),
    );
    fill(
      this.navigation,
      this.#sections.map((section) => this.#link(section.key)),
    );
    for (const field of fieldsIn(this.#sections)) this.controlAt(field.path).update(field);
    if (this.#report) this.showReport(this.#report);
    this.element.scrollTop = scrolled;
    if (this.content.contains(active)) active.focus({ preventScroll: true });
  }

  #link(key) {
    const go = () => {
      const heading = this.content.querySelector(`[data-section="${key}"] h2`);
      heading.focus({ preventScroll: true });
      heading.scrollIntoView({ block: "start" });
    };
    return button(say(`section_${key}`), go, "quiet", { "data-section": key });
  }

  #section(section, earlier) {
    const cards = section.cards.map((card) =>
      element(
        "div",
        { class: "card" },
        card.title && element("h3", {}, card.title),
        card.groups.map((group) => this.#group(group, card, earlier)),
      ),
    );
    const about = say(`about_${section.key}`);
    const heading = element("h2", { tabindex: -1 }, say(`section_${section.key}`));
    return element(
      "section",
      { "data-section": section.key },
      heading,
      about && element("p", { class: "about" }, about),
      cards,
    );
  }

  #group(group, card, earlier) {
    const widget = (fields, make) => {
      const key = JSON.stringify(fields.map(lookOf));
      const made = earlier.get(key) ?? make();
      this.#widgets.set(key, made);
      for (const control of made.columns ?? [made]) {
        control.cardTitle = card.title;
        this.#controls.set(idOf(control.path), control);
      }
      return made.element;
    };
    if (group.layout === "grid") return widget(group.fields, () => new Grid(group.fields, this.workbench));
    const elements = group.fields.map((field) =>
      widget([field], () => new CONTROLS[field.kind](field, this.workbench)),
    );
    if (group.layout === "fields") return element("div", { class: "fields" }, elements);
    const isOpen =
      group.fields.some((field) => field.value.length) ||
      elements.some((made) => made.closest("details")?.open);
    return element("details", { open: isOpen }, element("summary", {}, group.title), elements);
  }
}
