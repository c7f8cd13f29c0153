// One page of the report. It is only fetched and drawn while it is in or near view.
import { element } from "./dom.js";

export class PagePicture {
  #name = null;
  #isNear = false;
  #wanted = null;

  constructor(scroller) {
    this.element = element("canvas", { role: "img", width: 1, height: 1 });
    const approached = (entries) => {
      this.#isNear = entries.at(-1).isIntersecting;
      this.#draw();
    };
    new IntersectionObserver(approached, { root: scroller, rootMargin: "50% 0px" }).observe(this.element);
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /** Returns whether that is another picture than before. */
  show(name, label) {
    const isNew = name !== this.#name;
    this.#name = name;
    this.element.setAttribute("aria-label", label);
    this.#draw();
    return isNew;
  }

  async #draw() {
    const [canvas, name] = [this.element, this.#name];
    const width = this.#isNear ? Math.round(canvas.clientWidth * devicePixelRatio) : 0;
    const wanted = `${name} ${width}`;
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    if (!width) {
      canvas.width = canvas.height = 1;
      return;
    }
    const picture = element("img", { src: `pages/${name}.svg` });
    const isLoaded = await picture.decode().then(
      () => true,
      () => false,
    );
    if (wanted !== this.#wanted) return;
    if (!isLoaded) {
      // An old page must not pass for the new one. The next report brings another try.
      canvas.width = canvas.height = 1;
      this.#wanted = null;
      return;
    }
    canvas.width = width;
    canvas.height = Math.round((width * picture.naturalHeight) / picture.naturalWidth);
    drawSmoothly(picture, canvas);
    canvas.dataset.drawn = name;
  }
}

/** On a coarse screen a browser drops thin strokes, so that = looks like −. Halving a finer picture keeps them. */
function drawSmoothly(picture, canvas) {
  let source = picture;
  if (devicePixelRatio < 2) {
    source = element("canvas", { width: 2 * canvas.width, height: 2 * canvas.height });
    source.getContext("2d").drawImage(picture, 0, 0, source.width, source.height);
  }
  canvas.getContext("2d").drawImage(source, 0, 0, canvas.width, canvas.height);
}
