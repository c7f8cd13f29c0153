// The page's language, and its words from data/editor.

const wishes = new URLSearchParams(location.search);
const usual = navigator.language.startsWith("de") ? "de" : "en";
export const language = ["de", "en"].includes(wishes.get("language")) ? wishes.get("language") : usual;
export const limits = {};
let words = {};

export async function loadWords() {
  const answer = await (await fetch(`words?language=${language}`)).json();
  words = answer.words;
  Object.assign(limits, answer.limits);
  document.documentElement.lang = language;
}

export function say(key, slots = {}) {
  return (words[key] ?? "").replace(/\{(\w+)\}/g, (_, name) => slots[name]);
}

/** The address of another view, in the same language. */
export function addressOf(view) {
  return `?${new URLSearchParams({ ...view, language })}`;
}

export function addressInOtherLanguage() {
  return `?${new URLSearchParams({ ...Object.fromEntries(wishes), language: language === "de" ? "en" : "de" })}`;
}
