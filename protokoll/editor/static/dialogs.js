// Questions that need an answer, and remarks that need none.
import { button, element, newId } from "./dom.js";
import { say } from "./words.js";

const TOAST_SECONDS = 7;
const ERROR_SECONDS = 30;

export function toast(message, isError = false) {
  const shelf = document.getElementById("toasts");
  const close = button("×", () => made.remove(), "quiet", { "aria-label": say("close") });
  const made = element(
    "div",
    { class: isError ? "toast is-error" : "toast" },
    element("span", {}, message),
    close,
  );
  shelf.replaceChildren(made);
  setTimeout(() => made.remove(), (isError ? ERROR_SECONDS : TOAST_SECONDS) * 1000);
}

export function openDialog(title, ...content) {
  const id = newId();
  const dialog = element("dialog", { "aria-labelledby": id }, element("h2", { id }, title), content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A dialog that stays open, with the message, if `confirm` fails. */
export function askWithForm(title, content, confirmLabel, confirm, cancelLabel = say("cancel")) {
  const failure = element("p", { class: "note is-error", role: "alert", hidden: true });
  const submit = element("button", { class: "primary" }, confirmLabel);
  const cancel = button(cancelLabel, () => dialog.close());
  const form = element("form", {}, content, failure, element("div", { class: "actions" }, cancel, submit));
  const fail = (message) => {
    failure.textContent = message;
    failure.hidden = !message;
  };
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    submit.disabled = true;
    try {
      await confirm();
      dialog.close();
    } catch (error) {
      fail(error.message);
      submit.disabled = false;
    }
  });
  const dialog = openDialog(title, form);
  return { submit, fail };
}

/** Resolves to whether the author's version is to replace the file's. */
export function askAboutConflict(name, theirs, mine) {
  const version = (label, text) =>
    element("label", {}, say(label), element("textarea", { readonly: true, rows: 9 }, text));
  return new Promise((resolve) => {
    const dialog = openDialog(
      say("conflict_title"),
      element("p", {}, say("conflict_text", { name })),
      // A box comes first and gets the focus, so that typing on presses no button.
      element("div", { class: "versions" }, version("theirs", theirs), version("mine", mine)),
      element(
        "div",
        { class: "actions" },
        button(say("take_theirs"), () => dialog.close("theirs")),
        button(say("take_mine"), () => dialog.close("mine")),
      ),
    );
    dialog.addEventListener("close", () => {
      resolve(dialog.returnValue ? dialog.returnValue === "mine" : askAboutConflict(name, theirs, mine));
    });
  });
}
