// One page of the report. It is only fetched and drawn while it is in or near view.
import { element } from "./dom.js";

const PAUSE_AFTER_RESIZING = 150;

export class PagePicture {
  #address = null;
  #words = null;
  #isNear = false;
  #wanted = null;
  #timer = null;

  constructor(scroller) {
    this.element = element("canvas", { role: "img", width: 1, height: 1 });
    const approached = (entries) => {
      this.#isNear = entries.at(-1).isIntersecting;
      this.#draw();
    };
    const resized = () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#draw(), PAUSE_AFTER_RESIZING);
    };
    new IntersectionObserver(approached, { root: scroller, rootMargin: "20% 0px" }).observe(this.element);
    new ResizeObserver(resized).observe(this.element);
  }

  /** `words` is a fingerprint of its text. Returns whether that has changed. */
  show(address, words, label) {
    const hasChanged = words !== this.#words;
    this.#address = address;
    this.#words = words;
    this.element.setAttribute("aria-label", label);
    this.#draw();
    return hasChanged;
  }

  async #draw() {
    const canvas = this.element;
    // Pixel for pixel: a browser that scales it down drops thin strokes, so that = looks like −.
    const width = this.#isNear ? Math.round(canvas.clientWidth * devicePixelRatio) : 0;
    const wanted = width ? `${this.#address}-${width}.png` : null;
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    const picture = wanted && (await loaded(wanted));
    if (wanted !== this.#wanted) return;
    if (!picture) {
      // An old page must not pass for the new one.
      canvas.width = canvas.height = 1;
      this.#wanted = null;
      return;
    }
    canvas.width = picture.naturalWidth;
    canvas.height = picture.naturalHeight;
    canvas.getContext("2d").drawImage(picture, 0, 0);
    canvas.dataset.drawn = this.#address;
  }
}

async function loaded(address) {
  const picture = element("img", { src: address });
  try {
    await picture.decode();
    return picture;
  } catch {
    return null;
  }
}
