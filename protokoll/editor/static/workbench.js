// The page of one experiment: the bar, the form and the file on the left, and the report on the right.
import { askWithForm, toast } from "./dialogs.js";
import { button, element, fill } from "./dom.js";
import { FileView } from "./file-view.js";
import { FormView } from "./form-view.js";
import { NoteList } from "./notes.js";
import { brand, languageLink } from "./overview.js";
import { ReportView } from "./report-view.js";
import { Saver } from "./saving.js";
import { ask, respond } from "./server.js";
import { say } from "./words.js";

const DOWNLOADS = { pdf: "PDF", docx: "Word", latex: "LaTeX", typst: "Typst" };
// A half-typed number is no error worth showing.
const PAUSE_BEFORE_ERRORS = 800;

export class Workbench {
  #errorTimer = null;
  #latest = null;

  constructor(file) {
    this.file = file;
    this.saver = new Saver(file, this);
    this.form = new FormView(this);
    this.fileView = new FileView(this);
    this.report = new ReportView();
    this.notes = new NoteList(this);
    this.title = element("h1", {}, file);
    this.status = element("span", { class: "status", id: "status" });
    this.banner = element("div", { class: "banner", role: "alert", hidden: true });
    this.tabs = ["form", "file", "report"].map((name) => this.#tabButton(name));
    this.layout = element(
      "main",
      { class: "workbench" },
      element("div", { class: "tabs" }, element("div", { role: "tablist" }, this.tabs), this.form.navigation),
      this.form.element,
      this.fileView.element,
      this.report.element,
      this.notes.element,
    );
  }

  async start() {
    const downloads = Object.entries(DOWNLOADS).map(([format, label]) => {
      const attributes = { "aria-label": say(`download_${format}`), title: say(`download_${format}`) };
      const made = button(
        label,
        () => this.download(format, made),
        format === "pdf" ? "primary" : "",
        attributes,
      );
      return made;
    });
    const heading = element(
      "div",
      { class: "heading" },
      this.title,
      element("small", {}, this.file, this.status),
    );
    const actions = element("div", { class: "downloads" }, element("small", {}, say("download")), downloads);
    document.body.classList.add("is-editing");
    const bar = element("header", { class: "bar" }, brand(), heading, actions, languageLink());
    document.body.prepend(bar, this.banner, this.layout);
    this.showTab("form");
    addEventListener("keydown", (event) => {
      if ((event.ctrlKey || event.metaKey) && event.key === "s") {
        event.preventDefault();
        this.saver.update();
      }
    });
    // The links in the bar leave the page, so they wait for the last keys to be saved.
    bar.addEventListener("click", async (event) => {
      const link = event.target.closest("a");
      if (!link || !this.saver.unsaved.size) return;
      event.preventDefault();
      await this.saver.settle();
      location.assign(link.href);
    });
    // The form comes first, since the first report takes some seconds. A failure shows in the round that follows.
    await ask("entries", { file: this.file }).then(
      (state) => this.#showEntries(state),
      () => {},
    );
    await this.saver.update();
    this.saver.watch();
  }

  showTab(name) {
    this.layout.dataset.tab = name;
    for (const tab of this.tabs) {
      tab.setAttribute("aria-selected", tab.dataset.name === name);
      tab.tabIndex = tab.dataset.name === name ? 0 : -1;
    }
  }

  #tabButton(name) {
    const choose = async () => {
      const pane = document.getElementById(`${name}-pane`);
      const isBehind = name !== this.layout.dataset.tab && this.saver.isAhead;
      this.showTab(name);
      // It must not be edited before it has the last change of the other tab.
      pane.inert = isBehind;
      await this.saver.settle();
      pane.inert = false;
    };
    const onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      const shown = this.tabs.filter((tab) => tab.offsetParent);
      const next = shown.at((shown.indexOf(event.target) + step) % shown.length);
      next.focus();
      next.click();
    };
    return button(say(`tab_${name}`), choose, "", {
      role: "tab",
      "data-name": name,
      "aria-controls": `${name}-pane`,
      onkeydown,
    });
  }

  showState(state) {
    this.#latest = state.report;
    this.#showEntries(state);
    this.#showReport();
  }

  #showEntries(state) {
    this.title.textContent = state.title || this.title.textContent;
    document.title = `${this.title.textContent} – protokoll`;
    this.fileView.show(state);
    this.form.show(state.form);
  }

  #showReport() {
    clearTimeout(this.#errorTimer);
    const report = this.#latest;
    const wait = this.saver.lastInput + PAUSE_BEFORE_ERRORS - Date.now();
    if (!report.is_current && wait > 0) {
      this.#errorTimer = setTimeout(() => this.#showReport(), wait);
      return;
    }
    this.report.show(report);
    this.form.showReport(report);
    this.fileView.showNotes(report.notes);
    this.notes.show(report);
  }

  showBusy(isBusy) {
    this.report.element.setAttribute("aria-busy", isBusy);
  }

  showStatus(status, error = null) {
    this.status.textContent = say(status);
    this.status.dataset.status = status;
    if (status === "saving") return;
    this.banner.hidden = !error;
    this.report.element.classList.toggle("is-unsaved", Boolean(error));
    const message =
      error && (status === "saved" ? error.message : say("save_failed", { message: error.message }));
    if (!error || this.banner.firstChild?.textContent === message) return;
    const choices = [
      button(say("retry"), () => this.saver.update()),
      button(say("discard"), () => this.saver.discard()),
    ];
    fill(this.banner, element("span", {}, message), status !== "saved" && !error.isOffline && choices);
  }

  /** To the field of a note, or else to its line. */
  goTo(note) {
    const control = this.form.controlAt(note.field);
    if (control && this.form.isUsable && (this.layout.dataset.tab !== "file" || !note.line)) {
      this.showTab("form");
      control.focus(note.row);
    } else if (note.line) {
      this.showTab("file");
      this.fileView.goToLine(note.line);
    }
  }

  askForReason(note) {
    const box = element("textarea", { rows: 3, required: true, "aria-label": say("answer_title") });
    const content = [
      element("p", { class: "note is-warning" }, note.message),
      box,
      element("p", { class: "about" }, say("answer_text")),
    ];
    askWithForm(say("answer_title"), content, say("answer_confirm"), () => {
      this.saver.changed({
        path: ["accept", note.code],
        kind: "text",
        stamp: "",
        name: note.code,
        read: () => box.value,
      });
    });
  }

  /** Puts a dropped file beside the experiment, and resolves to the name that it got. */
  async upload(file, kind, decimal = "") {
    return (await ask("upload", { file: this.file, name: file.name, kind, decimal }, file)).name;
  }

  async download(format, pressed) {
    if (pressed.ariaBusy === "true") return;
    pressed.ariaBusy = "true";
    try {
      await this.saver.settle();
      if (this.saver.unsaved.size || !this.#latest?.is_current) throw new Error(say("download_blocked"));
      const response = await respond("download", { file: this.file, format });
      const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
      const complaints = JSON.parse(decodeURIComponent(response.headers.get("Protokoll-Complaints")));
      const address = URL.createObjectURL(await response.blob());
      element("a", { href: address, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(address), 60_000);
      toast([say("downloaded", { file: name }), ...complaints].join("\n"), complaints.length > 0);
    } catch (error) {
      toast(error.message, true);
    }
    pressed.ariaBusy = "false";
  }
}
