// The address says what is shown: ?file= an experiment, ?definition= the question how to begin, else the overview.
import { toast } from "./dialogs.js";
import { showOverview } from "./overview.js";
import { Workbench } from "./workbench.js";
import { loadWords, say } from "./words.js";

await loadWords();

// A browser would leave the page to show a file that is dropped beside its target.
addEventListener("dragover", (event) => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  toast(say("drop_elsewhere"));
});

const wishes = new URLSearchParams(location.search);
if (wishes.has("file")) {
  new Workbench(wishes.get("file")).start();
} else {
  showOverview(wishes.get("definition"));
}
