// A table of readings that behaves like a small spreadsheet.
import { pickColumns } from "./column-picker.js";
import { askWithForm } from "./dialogs.js";
import { acceptDrops, button, element, fileButton, fill, isSame } from "./dom.js";
import { GridColumn } from "./grid-column.js";
import { pastedRows } from "./pasting.js";
import { limits, say } from "./words.js";

const FEWEST_ROWS = 4;
const MOST_UNDO_STEPS = 100;

export class Grid {
  // One for each input of a row: its column, and which repeat it holds.
  #slots = [];
  #history = [];
  #typedInto = null;
  // As in a spreadsheet, Enter returns to the column in which a row of Tabs began.
  #firstSlot = null;

  constructor(fields, workbench) {
    this.workbench = workbench;
    this.columns = fields.map((field) => new GridColumn(field, workbench, this));
    this.body = element("tbody");
    this.remarks = element("div", { class: "about" });
    this.undoButton = button(say("undo"), () => this.#undo(), "quiet", { hidden: true });
    const head = element(
      "thead",
      {},
      element(
        "tr",
        {},
        element("th", { scope: "col" }, say("row")),
        this.columns.map((column) => column.heading),
      ),
    );
    const load = fileButton(say("load_file"), ([file]) => this.#pick(file));
    this.tools = element(
      "div",
      { class: "tools" },
      load,
      button(say("clear"), () => this.#clear(), "quiet"),
      this.undoButton,
    );
    const table = element("div", { class: "sheet" }, element("table", {}, head, this.body));
    this.element = element(
      "div",
      { class: "grid" },
      table,
      this.columns.map((column) => column.notes),
      this.tools,
      this.remarks,
    );
    this.body.addEventListener("input", (event) => this.#typed(event.target));
    this.body.addEventListener("keydown", (event) => this.#pressed(event));
    this.body.addEventListener("pointerdown", () => (this.#firstSlot = null));
    this.body.addEventListener("paste", (event) => this.#pasted(event));
    acceptDrops(this.element, say("drop_data"), ([file]) => this.#pick(file));
    this.draw();
  }

  cellOf(input) {
    if (!this.body.contains(input) || !input.matches("input")) return null;
    const slot = input.parentElement.cellIndex - 1;
    return { ...this.#slots[slot], slot, row: input.closest("tr").sectionRowIndex };
  }

  focusCell(column, row) {
    this.#moveTo(
      row,
      this.#slots.findIndex((slot) => slot.column === column),
    );
    document.activeElement.scrollIntoView({ block: "center" });
  }

  /** Only what differs is touched, so the cursor stays. */
  draw() {
    const cursor = this.cellOf(document.activeElement);
    const slots = this.columns.flatMap((column) =>
      Array.from({ length: column.width }, (_, repeat) => ({ column, repeat })),
    );
    if (
      !isSame(
        slots.map((slot) => slot.repeat),
        this.#slots.map((slot) => slot.repeat),
      )
    )
      fill(this.body);
    this.#slots = slots;
    this.element.style.setProperty("--slots", slots.length);
    for (const column of this.columns) column.heading.colSpan = column.width;
    const isAllGiven = this.columns.every((column) => column.field.options.is_given);
    const count = Math.max(this.#rowCount(), cursor ? cursor.row + 1 : 0);
    while (this.body.rows.length > count) this.body.deleteRow(-1);
    while (this.body.rows.length < count) this.body.append(this.#newRow(this.body.rows.length));
    for (const [row, line] of [...this.body.rows].entries()) {
      for (const [slot, { column, repeat }] of slots.entries()) {
        const input = line.cells[slot + 1].firstChild;
        const text = column.rows[row]?.[repeat] ?? "";
        if (input.value !== text) input.value = text;
        input.placeholder = column.sample[row]?.[repeat] ?? "";
        input.readOnly = column.isLocked;
        input.tabIndex = column.field.options.is_given && text && !isAllGiven ? -1 : 0;
        const level = column.flaws.find((flaw) => flaw.row === row + 1)?.level;
        input.className = level ? `is-${level}` : "";
        input.ariaInvalid = level === "error";
      }
    }
    if (cursor && !this.cellOf(document.activeElement)) this.focusCell(cursor.column, cursor.row);
  }

  markExcludedRows() {
    for (const [slot, { column }] of this.#slots.entries()) {
      const lists = this.workbench.form
        .exclusionsOf(column)
        .filter((list) => list.field.options.has_same_rows);
      for (const [row, line] of [...this.body.rows].entries()) {
        line.cells[slot + 1].classList.toggle(
          "is-excluded",
          lists.some((list) => list.excludes(row + 1)),
        );
      }
    }
  }

  showRemarks() {
    const remarks = this.columns.some((column) => column.sample.length) ? [say("sample_rows")] : [];
    for (const column of this.columns.filter((one) => one.isLocked)) {
      remarks.push(say(column.isOnlyInFile ? "locked" : "more_rows", { name: column.shortName }));
    }
    this.remarks.textContent = [...new Set(remarks)].join(" ");
  }

  /** An empty row waits at the end. */
  #rowCount() {
    const counts = this.columns.map((column) => {
      if (column.isLocked) return column.rows.length;
      const filled = column.rows.findLastIndex((row) => row.some(Boolean)) + 1;
      return Math.max(filled + 1, column.sample.length, column.field.options.rows, FEWEST_ROWS);
    });
    return Math.min(Math.max(...counts, 1), limits.rows);
  }

  #newRow(row) {
    const cells = this.#slots.map(({ column, repeat }) => {
      const label = say(column.width > 1 ? "repeat" : "cell", {
        name: column.shortName,
        row: row + 1,
        repeat: repeat + 1,
      });
      return element(
        "td",
        {},
        element("input", { "aria-label": label, autocomplete: "off", spellcheck: "false", size: 1 }),
      );
    });
    return element("tr", {}, element("th", { scope: "row" }, row + 1), cells);
  }

  #moveTo(row, slot) {
    const input = this.body.rows[row]?.cells[slot + 1]?.querySelector("input");
    input?.focus();
    input?.select();
  }

  #typed(input) {
    const { column, row, repeat } = this.cellOf(input);
    if (this.#typedInto !== input) this.#remember([column]);
    this.#typedInto = input;
    column.setCell(row, repeat, input.value);
    this.draw();
  }

  #pressed(event) {
    const input = event.target;
    const { row, slot } = this.cellOf(input);
    const isAtStart = input.selectionStart === 0;
    const isAtEnd = input.selectionEnd === input.value.length;
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.altKey;
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z";
    const firstSlot = this.#firstSlot ?? slot;
    if (event.key === "Tab") this.#firstSlot = event.shiftKey ? null : firstSlot;
    else if (/^(Enter|Escape|Arrow)/.test(event.key)) this.#firstSlot = null;
    if (event.key === "Enter") this.#moveTo(row + (event.shiftKey ? -1 : 1), firstSlot);
    else if (isUndo) this.#undo();
    else if (!isPlain) return;
    else if (event.key === "ArrowDown") this.#moveTo(row + 1, slot);
    else if (event.key === "ArrowUp") this.#moveTo(row - 1, slot);
    else if (event.key === "ArrowLeft" && isAtStart && slot > 0) this.#moveTo(row, slot - 1);
    else if (event.key === "ArrowRight" && isAtEnd && slot + 1 < this.#slots.length)
      this.#moveTo(row, slot + 1);
    else if (event.key === "Escape") this.tools.querySelector("button").focus();
    else return;
    event.preventDefault();
  }

  #pasted(event) {
    const { column, row, slot } = this.cellOf(event.target);
    const text = event.clipboardData.getData("text/plain");
    if (!text.trim()) return;
    const slots = this.#slots.slice(slot);
    const rows = pastedRows(
      text,
      slots.length,
      slots.some((one) => one.column.field.options.is_text),
    );
    const isOneCell = rows?.length === 1 && rows[0].length === 1;
    if (isOneCell && !/[\t\n;]/.test(text)) return;
    event.preventDefault();
    const touched = new Set(
      slots.slice(0, Math.max(...(rows ?? [[]]).map((cells) => cells.length))).map((one) => one.column),
    );
    if (!rows || row + rows.length > limits.rows || [column, ...touched].some((one) => one.isLocked)) {
      this.#pick(new File([text], say("pasted_name")), say("pick_pasted"));
      return;
    }
    this.#remember(touched);
    for (const [down, cells] of rows.entries()) {
      for (const [across, cell] of cells.entries()) {
        const { column, repeat } = slots[across];
        // The series of a table must stay equally long.
        const isGap = !cell && !repeat && column.path.at(-1) === "values" && cells.some(Boolean);
        column.setCell(row + down, repeat, isGap ? "-" : cell);
      }
    }
    this.draw();
    if (row === 0 && rows.length > 1) this.#offerToCut([...touched], rows.length);
  }

  /** What is pasted over a longer column is most likely meant to replace all of it. */
  #offerToCut(columns, count) {
    const longer = columns.filter((column) => column.rows.slice(count).flat().some(Boolean));
    if (!longer.length) return;
    const cut = () => {
      this.#remember(longer);
      for (const column of longer) column.replace({ rows: column.rows.slice(0, count) });
      this.draw();
    };
    askWithForm(
      say("cut_title"),
      element("p", {}, say("cut_text", { row: count + 1 })),
      say("cut_confirm"),
      cut,
      say("cut_refuse"),
    );
  }

  #pick(file, title = say("pick_title", { file: file.name })) {
    pickColumns(
      file,
      title,
      this.columns.filter((column) => !column.field.options.is_text),
      this.workbench,
      (references) => {
        this.#replace(new Map([...references].map(([column, reference]) => [column, { reference }])));
      },
    );
  }

  #clear() {
    const measured = this.columns.filter((column) => !column.field.options.is_given);
    const columns = (measured.length ? measured : this.columns).filter((column) => !column.isOnlyInFile);
    this.#replace(new Map(columns.map((column) => [column, {}])));
  }

  /** Rows that were left out of the old readings must not be left out of the new ones. */
  #replace(contents) {
    const lists = [...contents.keys()].flatMap((column) => this.workbench.form.exclusionsOf(column));
    for (const list of lists.filter((one) => one.snapshot().rows.length)) contents.set(list, {});
    this.#remember(contents.keys());
    for (const [control, content] of contents) control.replace(content);
    this.draw();
  }

  #remember(columns) {
    const restorable = [...columns].filter((column) => !column.isOnlyInFile);
    this.#history = [
      ...this.#history.slice(1 - MOST_UNDO_STEPS),
      restorable.map((column) => [column, column.snapshot()]),
    ];
    this.#typedInto = null;
    this.undoButton.hidden = false;
  }

  /** A change made elsewhere must not be undone from here. */
  forgetHistory() {
    this.#history = [];
    this.#typedInto = null;
    this.undoButton.hidden = true;
  }

  #undo() {
    for (const [column, snapshot] of this.#history.pop() ?? []) column.replace(snapshot);
    this.#typedInto = null;
    this.draw();
  }
}
