// A box for the author's own words, which grows with them and takes images.
import { LabelledControl } from "./controls.js";
import { toast } from "./dialogs.js";
import { acceptDrops, element, fileButton, fill, insertText, isSame } from "./dom.js";
import { say } from "./words.js";

export class TextControl extends LabelledControl {
  #keys = null;

  constructor(field, workbench) {
    super(field, workbench);
    const box = element("textarea", { rows: 2, placeholder: field.hint || null });
    this.mirror = element("div", { class: "growing" }, box);
    this.results = element("select", { class: "quiet", "aria-label": say("insert_result"), hidden: true });
    const isProse = field.path.slice(-2).includes("text");
    const images = fileButton(say("insert_image"), (files) => this.#addImages(files), { accept: "image/*,.pdf,.heic", multiple: true });
    this.frame(box, "is-wide", this.mirror, isProse && element("div", { class: "tools" }, images, this.results));
    box.addEventListener("input", () => this.#grow());
    if (!isProse) return;
    this.results.addEventListener("change", () => {
      const key = this.results.value;
      this.results.value = "";
      insertText(box, `{{ ${key} }}`);
    });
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
    const keys = report.results.map((result) => result.key);
    if (isSame(keys, this.#keys)) return;
    this.#keys = keys;
    this.results.hidden = !keys.length;
    fill(this.results, element("option", { value: "" }, say("insert_result")), keys.map((key) => element("option", {}, key)));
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
