// The dialog that matches the columns of a data file to those of a grid.
import { askWithForm } from "./dialogs.js";
import { element, fill, formula, newId } from "./dom.js";
import { ask } from "./server.js";
import { say } from "./words.js";

const DECIMAL_MARKS = { "": "pick_automatic", ",": "pick_comma", ".": "pick_point" };

/** `take` gets a Map from each chosen column of the grid to the keys that select its numbers. */
export function pickColumns(file, title, targets, workbench, take) {
  const marks = Object.entries(DECIMAL_MARKS).map(([value, key]) => element("option", { value }, say(key)));
  const decimal = element("select", { onchange: () => inspect() }, marks);
  const list = element("div", { class: "choices" });
  let choices = [];

  const confirm = async () => {
    const name = await workbench.upload(file, "data", decimal.value);
    const chosen = choices.filter((choice) => choice.offered());
    take(new Map(chosen.map((choice) => [choice.target, { file: name, ...choice.offered().keys }])));
  };
  const content = [
    element("p", {}, say("pick_text")),
    list,
    element("label", { class: "inline" }, say("pick_decimal"), decimal),
  ];
  const dialog = askWithForm(title, content, say("pick_confirm"), confirm);
  const allowConfirming = () => (dialog.submit.disabled = !choices.some((choice) => choice.offered()));
  list.addEventListener("change", allowConfirming);

  async function inspect() {
    choices = [];
    allowConfirming();
    try {
      const { columns } = await ask("columns", { name: file.name, decimal: decimal.value }, file);
      const guesses = guessColumns(targets, columns);
      // What the course gives is only replaced on purpose.
      for (const target of targets)
        if (target.field.options.is_given && target.rows.length) guesses.delete(target);
      choices = targets.map((target) => choiceFor(target, columns, guesses.get(target)));
      dialog.fail("");
    } catch (error) {
      dialog.fail(error.message);
    }
    fill(
      list,
      choices.map((choice) => choice.element),
    );
    list.querySelector("select")?.focus();
    allowConfirming();
  }
  inspect();
}

function choiceFor(target, columns, guess) {
  const { label, symbol, unit } = target.field;
  const options = columns.map((column, index) =>
    element("option", { value: index, selected: column === guess }, titleOf(column)),
  );
  const select = element(
    "select",
    { id: newId() },
    element("option", { value: "" }, say("pick_none")),
    options,
  );
  const excerpt = element("small");
  const offered = () => columns[select.value];
  const describe = () => {
    const column = offered();
    const rows = column && say("pick_count", { count: column.count, first: column.first.join("   ") });
    const doubt = column && unit && !column.unit && element("strong", {}, say("pick_without_unit", { unit }));
    fill(excerpt, rows, column?.count > column?.first.length && " …", doubt);
  };
  select.addEventListener("change", describe);
  describe();
  const words = element("label", { for: select.id }, label, " ", formula(symbol), unit && ` / ${unit}`);
  return { target, offered, element: [words, element("div", {}, select, excerpt)] };
}

function titleOf({ keys, unit }) {
  const places = [keys.sheet && say("pick_sheet", keys), keys.run && say("pick_run", keys)];
  return [unit ? `${keys.column} / ${unit}` : keys.column, ...places].filter(Boolean).join(", ");
}

/** By name, then by a unit that only one column has, and by position if nothing else tells and the counts agree. */
function guessColumns(targets, columns) {
  const guesses = new Map();
  const isFree = (column) => ![...guesses.values()].includes(column);
  const namesOf = ({ field, shortName }) =>
    [field.options.name, field.options.column, field.label, shortName].filter(Boolean);
  const rules = [
    (target, column) => namesOf(target).includes(column.keys.column),
    (target, column) =>
      namesOf(target).some(
        (name) => name.length > 1 && name.toLowerCase() === column.keys.column.toLowerCase(),
      ),
    (target, column) =>
      column.keys.column.length > 3 &&
      target.field.label.toLowerCase().includes(column.keys.column.toLowerCase()),
    (target, column) =>
      column.unit &&
      column.unit === target.field.unit &&
      columns.filter((other) => other.unit === column.unit).length === 1,
    () => targets.length === columns.length,
  ];
  for (const fits of rules) {
    for (const target of targets.filter((one) => !guesses.has(one))) {
      const found = columns.find((column) => isFree(column) && fits(target, column));
      if (found) guesses.set(target, found);
    }
  }
  return guesses;
}
