// Making elements. Strings become text, never markup.

/** Attributes that start with "on" are listeners; false and null leave an attribute or child out. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) made.setAttribute(name, value === true ? "" : value);
  }
  fill(made, ...children);
  return made;
}

export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
}

export function button(label, onclick, className = "", attributes = {}) {
  return element("button", { type: "button", class: className, onclick, ...attributes }, label);
}

/** For symbols and results alone, whose HTML the server has made and escaped. */
export function formula(html) {
  const made = element("span", { class: "formula" });
  made.innerHTML = html;
  return made;
}

let lastId = 0;

export function newId() {
  return `element-${++lastId}`;
}

export function isSame(one, other) {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Types at the cursor, so that Ctrl+Z takes it back. */
export function insertText(box, text) {
  box.focus();
  if (!document.execCommand("insertText", false, text)) {
    box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

/** A button that asks for files. */
export function fileButton(label, take, attributes = {}) {
  const input = element("input", { type: "file", hidden: true, ...attributes });
  input.addEventListener("change", () => {
    const files = [...input.files];
    input.value = "";
    if (files.length) take(files);
  });
  return [button(label, () => input.click(), "quiet"), input];
}

export function acceptDrops(target, label, take) {
  target.dataset.drop = label;
  target.addEventListener("dragover", (event) => {
    if (event.dataTransfer.types.includes("Files")) target.classList.add("is-target");
  });
  target.addEventListener("dragleave", () => target.classList.remove("is-target"));
  target.addEventListener("drop", (event) => {
    target.classList.remove("is-target");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    take([...event.dataTransfer.files]);
  });
}
