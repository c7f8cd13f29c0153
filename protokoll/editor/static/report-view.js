// The results and the pages.
import { button, element, fill, formula } from "./dom.js";
import { PagePicture } from "./page-picture.js";
import { say } from "./words.js";

const ZOOMS = [0.6, 0.8, 1, 1.25, 1.5, 2];

export class ReportView {
  #pictures = [];
  #isHandout = false;
  #zoom = ZOOMS.indexOf(1);
  #shownResults = new Map();

  constructor() {
    this.results = element("div", { class: "results", id: "results", "aria-live": "polite" });
    this.remark = element("p", { class: "remark" }, say("first_build"));
    this.pages = element("div", { class: "pages" });
    this.scroller = element(
      "div",
      { class: "scroller", tabindex: 0, role: "group", "aria-label": say("tab_report") },
      this.pages,
    );
    const zoom = (sign, key, step) =>
      button(sign, () => this.#zoomBy(step), "quiet", { "aria-label": say(key), title: say(key) });
    const top = element(
      "div",
      { class: "report-bar" },
      this.results,
      this.remark,
      zoom("−", "zoom_out", -1),
      zoom("+", "zoom_in", 1),
    );
    this.element = element(
      "section",
      { class: "report", id: "report-pane", "aria-label": say("tab_report") },
      top,
      this.scroller,
    );
  }

  show(report) {
    this.element.classList.toggle("is-old", !report.is_current && !report.is_handout);
    this.remark.textContent = remarkOn(report);
    this.remark.hidden = !this.remark.textContent;
    this.#showResults(report.results);
    this.#showPages(report);
  }

  #showResults(results) {
    const before = this.#shownResults;
    this.#shownResults = new Map(results.map((result) => [result.key, result.html]));
    const isNew = (result) => before.get(result.key) !== result.html;
    if (before.size === results.length && !results.some(isNew)) return;
    const chip = (result) =>
      element(
        "span",
        { class: isNew(result) ? "result is-new" : "result" },
        result.title && element("small", {}, result.title),
        formula(result.html),
      );
    fill(this.results, results.map(chip));
    this.results.querySelector(".is-new")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #showPages({ pdf, pages, is_handout: isHandout }) {
    const isSameDocument = this.#pictures.length > 0 && isHandout === this.#isHandout;
    const changed = [];
    for (const surplus of this.#pictures.splice(pages.length)) surplus.element.remove();
    for (const [index, words] of pages.entries()) {
      const picture = (this.#pictures[index] ??= new PagePicture(this.scroller));
      if (!picture.element.isConnected) this.pages.append(picture.element);
      if (picture.show(`pages/${pdf}/${index}`, words, say("page", { page: index + 1, pages: pages.length })))
        changed.push(picture.element);
    }
    this.#isHandout = isHandout;
    if (!isSameDocument) this.scroller.scrollTop = 0;
    else if (changed.length && !changed.some((page) => this.#isInView(page)))
      changed[0].scrollIntoView({ block: "start" });
  }

  #isInView(page) {
    const [inner, outer] = [page.getBoundingClientRect(), this.scroller.getBoundingClientRect()];
    return inner.bottom > outer.top + outer.height / 4 && inner.top < outer.bottom - outer.height / 4;
  }

  #zoomBy(step) {
    const share = this.scroller.scrollTop / this.scroller.scrollHeight;
    this.#zoom = Math.min(Math.max(this.#zoom + step, 0), ZOOMS.length - 1);
    this.pages.style.setProperty("--zoom", ZOOMS[this.#zoom]);
    this.scroller.scrollTop = share * this.scroller.scrollHeight;
  }
}

function remarkOn(report) {
  if (!report.pages.length) return say("no_report");
  if (report.is_handout) return say("showing_handout");
  return report.is_current ? "" : say("showing_old");
}
