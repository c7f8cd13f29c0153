// Errors, warnings and missing entries, listed below the report.
import { button, element, fill } from "./dom.js";
import { say } from "./words.js";

/** One note as it stands at its field. */
export function noteAtField(note, workbench, prefix = "") {
  const place = prefix && element("strong", {}, `${prefix}: `);
  return element(
    "p",
    { class: `note is-${note.level}` },
    place,
    note.message,
    " ",
    remedies(note, workbench),
  );
}

function remedies(note, workbench) {
  const column = note.code === "outlier" && note.row && workbench.form.controlAt(note.field);
  const [exclusions] = column ? workbench.form.exclusionsOf(column) : [];
  const exclude = () => {
    workbench.showTab("form");
    exclusions.propose(note.row);
  };
  return [
    note.code && `${say(`advice_${note.code}`)} `,
    exclusions && button(say("exclude"), exclude, "link"),
    note.code && button(say("answer"), () => workbench.askForReason(note), "link"),
  ];
}

export class NoteList {
  #hadErrors = false;

  constructor(workbench) {
    this.workbench = workbench;
    this.summary = element("summary", { "aria-live": "polite" });
    this.list = element("ul");
    this.element = element("details", { class: "notes", id: "notes", hidden: true }, this.summary, this.list);
  }

  show(report) {
    const ofLevel = (level) => report.notes.filter((note) => note.level === level);
    const [errors, warnings] = [ofLevel("error"), ofLevel("warning")];
    const open = this.workbench.form.openControls(report);
    const withoutField = ofLevel("open").filter((note) => !note.field);
    const counts = [
      count(errors, "error", "error"),
      count(warnings, "warning", "warning"),
      count([...open, ...withoutField], "open", "open_item"),
    ];
    fill(
      this.summary,
      counts.some(Boolean) ? counts : element("span", { class: "count is-well" }, say("all_well")),
    );
    fill(
      this.list,
      [...errors, ...withoutField, ...warnings].map((note) => this.#item(note)),
      open.length > 0 && this.#openItem(open),
    );
    this.element.hidden = false;
    // What no field shows must not be overlooked.
    const hasErrors = errors.length + withoutField.length > 0;
    if (hasErrors !== this.#hadErrors) this.element.open = hasErrors;
    this.#hadErrors = hasErrors;
  }

  #item(note) {
    const control = this.workbench.form.controlAt(note.field);
    let place = note.place && element("strong", {}, note.place);
    if (control || note.line) {
      place = button(
        control ? control.nameOfRow(note.row) : say("line", { line: note.line }),
        () => this.workbench.goTo(note),
        "link",
      );
    }
    const message = element("span", { class: "for-form" }, note.message);
    const forFile = element(
      "span",
      { class: "for-file" },
      note.line && control ? `${say("line", { line: note.line })}: ` : "",
      note.for_file,
    );
    return element(
      "li",
      { class: `note is-${note.level}` },
      place,
      " ",
      message,
      forFile,
      " ",
      remedies(note, this.workbench),
    );
  }

  #openItem(controls) {
    const links = controls.map((control) =>
      button(control.name, () => this.workbench.goTo({ field: control.path }), "link"),
    );
    return element("li", { class: "note is-open" }, say("open_list"), " ", links);
  }
}

function count(items, level, word) {
  const words = `${items.length} ${say(items.length === 1 ? word : `${word}s`)}`;
  return items.length > 0 && element("span", { class: `count is-${level}` }, words);
}
