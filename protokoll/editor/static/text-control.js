// A box for the author's own words, which grows with them and takes images.
import { LabelledControl } from "./controls.js";
import { openDialog, toast } from "./dialogs.js";
import { acceptDrops, button, element, fileButton, formula, insertText } from "./dom.js";
import { say } from "./words.js";

export class TextControl extends LabelledControl {
  #results = [];

  constructor(field, workbench) {
    super(field, workbench);
    const box = element("textarea", { rows: 2, placeholder: field.hint || null });
    this.mirror = element("div", { class: "growing" }, box);
    this.resultButton = button(say("insert_result"), () => this.#chooseResult(), "quiet", { hidden: true });
    const isProse = field.path.slice(-2).includes("text");
    const images = fileButton(say("insert_image"), (files) => this.#addImages(files), {
      accept: "image/*,.pdf,.heic",
      multiple: true,
    });
    this.frame(
      box,
      "is-wide",
      this.mirror,
      isProse && element("div", { class: "tools" }, images, this.resultButton),
    );
    box.addEventListener("input", () => this.#grow());
    if (!isProse) return;
    box.addEventListener("paste", (event) => {
      // Word puts a picture of the copied text beside the text itself.
      if (!event.clipboardData.files.length || event.clipboardData.getData("text/plain")) return;
      event.preventDefault();
      this.#addImages([...event.clipboardData.files]);
    });
    acceptDrops(this.element, say("drop_image"), (files) => this.#addImages(files));
  }

  read() {
    return this.input.value;
  }

  write(text) {
    if (this.input.value === text) return;
    this.input.value = text;
    this.#grow();
  }

  showReport(report, notes, isOpen) {
    super.showReport(report, notes, isOpen);
    this.#results = report.results;
    this.resultButton.hidden = !report.results.length;
  }

  #chooseResult() {
    const insert = (result) => {
      dialog.close();
      insertText(this.input, `{{ ${result.key} }}`);
    };
    const choice = (result) =>
      button([result.title && element("small", {}, `${result.title}: `), formula(result.html)], () =>
        insert(result),
      );
    const choices = element("div", { class: "result-choices" }, this.#results.map(choice));
    const actions = element(
      "div",
      { class: "actions" },
      button(say("cancel"), () => dialog.close()),
    );
    const dialog = openDialog(
      say("insert_result"),
      element("p", {}, say("insert_result_text")),
      choices,
      actions,
    );
  }

  #grow() {
    this.mirror.dataset.text = this.input.value;
  }

  async #addImages(files) {
    try {
      for (const file of files) this.#insertImage(await this.workbench.upload(file, "image"));
    } catch (error) {
      toast(error.message, true);
    }
  }

  /** As a paragraph of its own after the cursor's, with the caption selected to be typed over. */
  #insertImage(name) {
    const [box, caption] = [this.input, say("caption")];
    const gap = box.value.indexOf("\n\n", box.selectionEnd);
    const place = gap < 0 ? box.value.length : gap;
    const opening = `${place ? "\n\n" : ""}![`;
    box.setSelectionRange(place, place);
    insertText(box, `${opening}${caption}](${name})`);
    box.setSelectionRange(place + opening.length, place + opening.length + caption.length);
  }
}
