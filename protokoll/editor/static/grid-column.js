// One column of a grid: a quantity's readings, with one cell a row, or one for each repeat.
import { Control } from "./controls.js";
import { toast } from "./dialogs.js";
import { element, fill, formula, isSame } from "./dom.js";
import { noteAtField } from "./notes.js";
import { say } from "./words.js";

const bracketed = (unit) => (/[/ ]/.test(unit) ? `(${unit})` : unit);

export class GridColumn extends Control {
  constructor(field, workbench, grid) {
    super(field, workbench);
    this.grid = grid;
    this.rows = [];
    this.sample = [];
    this.isLocked = false;
    // The keys of a data file's column, while it stands in place of the rows.
    this.reference = null;
    this.origin = element("small", { class: "origin" });
    this.notes = element("div");
    this.flaws = [];
    const unit =
      field.unit &&
      element("span", { class: "unit" }, field.symbol ? ` / ${bracketed(field.unit)}` : field.unit);
    this.heading = element(
      "th",
      { scope: "col" },
      element("small", {}, field.label),
      element("span", {}, formula(field.symbol), unit),
      this.origin,
    );
  }

  get width() {
    return Math.max(
      1,
      this.field.options.repeats ?? 0,
      ...[...this.rows, ...this.sample].map((row) => row.length),
    );
  }

  get hasFocus() {
    return this.grid.cellOf(document.activeElement)?.column === this;
  }

  /** Rows that only the file can show in full. */
  get isOnlyInFile() {
    return this.isLocked && !this.field.options.file;
  }

  nameOfRow(row) {
    return row ? say("cell", { name: this.name, row }) : this.name;
  }

  focus(row) {
    this.grid.focusCell(this, (row ?? 1) - 1);
  }

  read() {
    return this.reference ?? this.rows;
  }

  write(rows) {
    const { is_sample: isSample, is_locked: isLocked, reference } = this.field.options;
    const before = [this.rows, this.sample, this.isLocked];
    this.rows = isSample ? [] : structuredClone(rows);
    this.sample = isSample ? rows : [];
    this.isLocked = Boolean(isLocked) && !isSample;
    this.reference = reference ?? null;
    if (!isSame(before, [this.rows, this.sample, this.isLocked])) this.grid.draw();
  }

  update(field) {
    const known = this.stamp;
    super.update(field);
    if (this.stamp !== known) this.forgetHistory();
    // These numbers were not typed here, so they are wanted even under the cursor.
    const isFromElsewhere = field.options.file || field.is_inherited;
    if (isFromElsewhere && !this.isOutdated) this.write(field.value);
  }

  forgetHistory() {
    this.grid.forgetHistory();
  }

  setCell(row, repeat, text) {
    const { file } = this.field.options;
    if (file && this.rows.length && !this.isOutdated) toast(say("detached", { name: this.shortName, file }));
    while (this.rows.length <= row) this.rows.push([]);
    while (this.rows[row].length < repeat) this.rows[row].push("");
    this.rows[row][repeat] = text;
    this.reference = null;
    this.sample = [];
    this.changed();
  }

  /** All that undoing needs. What is inherited comes back by itself once the column is empty. */
  snapshot() {
    const isInherited = this.field.is_inherited && !this.isOutdated;
    return {
      rows: isInherited || this.reference ? [] : structuredClone(this.rows),
      reference: this.reference,
    };
  }

  replace({ rows = [], reference = null }) {
    this.rows = rows;
    this.reference = reference;
    this.isLocked = false;
    this.changed();
  }

  showOrigin() {
    const { file, count, limited_to: rows, taken_as: unit } = this.field.options;
    // A definition's way to read its file also holds for the one that replaces it, and so must show.
    const origin = [
      say("from_file", { file }),
      count && say("row_count", { count }),
      rows && say("limited_to", { rows }),
      unit && say("taken_as", { unit }),
    ];
    this.origin.textContent = file ? origin.filter(Boolean).join(", ") : this.authorship;
    this.grid.showRemarks();
  }

  showReport(_report, notes, isOpen) {
    this.flaws = notes;
    this.heading.className = notes.length ? `is-${notes[0].level}` : "";
    this.heading.classList.toggle("is-open", isOpen);
    const named = (row) => (row ? say("cell", { name: this.shortName, row }) : this.shortName);
    fill(
      this.notes,
      notes.map((note) => noteAtField(note, this.workbench, named(note.row))),
    );
    this.grid.draw();
  }
}
