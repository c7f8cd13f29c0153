// The first page: the experiments in the folder, and the examples.
import { askWithForm, toast } from "./dialogs.js";
import { button, element } from "./dom.js";
import { ask } from "./server.js";
import { addressInOtherLanguage, addressOf, say } from "./words.js";

export function brand() {
  const icon = element("img", { src: "static/icon.svg", alt: "", width: 26, height: 26 });
  return element(
    "a",
    { class: "brand", href: addressOf({}), title: say("overview") },
    icon,
    element("span", {}, "protokoll"),
  );
}

export function languageLink() {
  return element("a", { class: "language", href: addressInOtherLanguage() }, say("other_language"));
}

/** With a `definition`, it asks at once how to begin from that. */
export async function showOverview(definition) {
  const { folder, experiments, examples } = await ask("overview");
  const list = experiments.map((experiment) => experimentRow(experiment, experiments));
  document.body.prepend(
    element("header", { class: "bar" }, brand(), element("span", { class: "spacer" }), languageLink()),
    element(
      "main",
      { class: "overview" },
      element(
        "div",
        { class: "hero" },
        element("h1", {}, say("tagline")),
        element("p", {}, say("introduction")),
      ),
      element("h2", {}, say("in_folder")),
      element("p", { class: "about path" }, folder),
      list.length
        ? element("ul", { class: "experiments" }, list)
        : element("p", { class: "empty" }, say("no_experiments")),
      element("h2", {}, say("examples")),
      element("p", { class: "about" }, say("examples_hint")),
      element("div", { class: "examples" }, examples.map(exampleCard)),
    ),
  );
  const wanted = experiments.find((experiment) => experiment.file === definition);
  if (wanted) askHowToBegin(wanted, experiments);
}

function titleOf(experiment) {
  return [experiment.code, experiment.title].filter(Boolean).join(" · ") || experiment.file;
}

function experimentRow(experiment, all) {
  const details = [experiment.file, experiment.authors, experiment.date].filter(Boolean).join(" · ");
  const badge = experiment.is_definition && element("span", { class: "badge" }, say("definition"));
  const action = experiment.is_definition
    ? button(say("begin"), () => askHowToBegin(experiment, all), "primary")
    : element("a", { class: "button", href: addressOf({ file: experiment.file }) }, say("open"));
  action.setAttribute("aria-label", `${action.textContent}: ${experiment.file}`);
  const words = element(
    "div",
    {},
    element("strong", {}, titleOf(experiment)),
    badge,
    element("small", {}, details),
  );
  const canBeExtended = !experiment.is_definition && !experiment.extends && experiment.title;
  return element(
    "li",
    {},
    words,
    canBeExtended && button(say("as_definition"), () => askHowToBegin(experiment, all), "quiet"),
    action,
  );
}

function exampleCard(example, index) {
  const content = [
    index === 0 && element("span", { class: "badge" }, say("start_here")),
    element("strong", {}, example.title),
    element("small", {}, say(`example_${example.name}`)),
  ];
  const copy = () => start({}, { example: example.name }).catch((error) => toast(error.message, true));
  return button(content, copy, index === 0 ? "example is-first" : "example");
}

async function start(parameters, wish) {
  const { file } = await ask("start", parameters, JSON.stringify(wish));
  location.assign(addressOf({ file }));
}

function askHowToBegin(definition, all) {
  const name = element("input", { value: definition.new_name, required: true, spellcheck: "false" });
  const link = (file, words) => element("a", { href: addressOf({ file }) }, words);
  const earlier = all
    .filter((other) => other.extends === definition.file)
    .map((other) =>
      element("li", {}, link(other.file, other.file), " ", element("small", {}, other.authors)),
    );
  const content = [
    element("p", {}, say("begin_text", { file: definition.file })),
    element("label", {}, say("file_name"), name),
    earlier.length > 0 && [
      element("h3", {}, say("continue_with")),
      element("ul", { class: "earlier" }, earlier),
    ],
    element("p", {}, element("small", {}, link(definition.file, say("edit_definition")))),
  ];
  askWithForm(titleOf(definition), content, say("begin"), () =>
    start({ file: definition.file }, { name: name.value }),
  );
}
