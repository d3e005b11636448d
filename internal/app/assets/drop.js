// How files reach the server: dropped anywhere on the page, or chosen in a dialog.

/** @typedef {[path: string, file: File][]} Dropped */

/** @type {[as: string, label: string, more: string][]} */
const ADDITIONS = [
  ["given", "Starter code or a handout", "What matches it counts for nobody."],
  ["old", "Earlier years, or other sources", "The class is compared with them too."],
  ["roster", "A roster of teams", "CSV or a spreadsheet. Partners are never paired."],
];

/** What a drop on the first page is taken as. */
let droppedAs = "download";

/** @param {string} as @param {Dropped} files */
function upload(as, files) {
  const form = new FormData();
  for (const [path, file] of files) form.append(encodeURIComponent(path), file, "file");
  const added = ADDITIONS.some(([kind]) => kind === as);
  return runJob("drop/" + as, form, added ? { said: `Added ${files[0]?.[0].split("/")[0]}.`, undoable: true, hash: steadyView("") } : { hash: "" });
}

/** Two buttons, since no one dialog of a browser takes both files and folders. @param {() => string} as */
const choosers = (as) => el("span", { class: "controls" }, [false, true].flatMap((folder) => {
  const picker = el("input", { type: "file", multiple: true, webkitdirectory: folder, hidden: true });
  picker.addEventListener("change", () => {
    if (picker.files?.length) upload(as(), [...picker.files].map((file) => [file.webkitRelativePath || file.name, file]));
    picker.value = "";
  });
  return [button(folder ? "Choose a folder…" : "Choose files…", () => picker.click()), picker];
}));

/** @param {FileSystemEntry} entry @returns {Promise<Dropped>} */
async function filesUnder(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail))]];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {Promise<Dropped>[]} */
  const below = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (some.length === 0) return (await Promise.all(below)).flat();
    below.push(...some.map(filesUnder));
  }
}

function acceptDrops() {
  /** @param {boolean} on */
  const glow = (on) => document.body.classList.toggle("dropping", on);
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && glow(true) && event.preventDefault());
  addEventListener("dragleave", () => glow(false));
  addEventListener("drop", async (event) => {
    const entries = [...(event.dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (glow(false) || busy) return;
    const reading = showDialog("Working", el("p", { role: "status" }, "Listing the files…"));
    const files = await Promise.all(entries.map(filesUnder)).then((lists) => lists.flat(),
      (error) => void showProblem("Nothing was changed", `The browser could not read what was dropped (${error.message}). Drop a zip of it instead`));
    if (!files || !reading.open) return;
    if (document.querySelector(".dropzone") || host?.idle) return upload(droppedAs, files);
    showDialog(entries.length === 1 ? `What is ${entries[0].name}?` : "What are these?",
      option("A download to check", "It takes the place of this one. If it is the same class, your marks come along.", () => upload("download", files)),
      ADDITIONS.map(([as, label, more]) => option(label, more, () => upload(as, files))));
  });
}

const showAdding = () => showDialog("Add to this scan",
  ADDITIONS.map(([as, label, more]) => el("div", { class: "addition", role: "group", "aria-label": label }, el("p", {}, el("strong", {}, label), el("br"), more), choosers(() => as))),
  el("p", { class: "quiet" }, "You can also drop them anywhere on the page."));

/** @returns {View} */
function welcomeView() {
  const kinds = [["download", "Students’ work, to find what they share"], ["tree", "Genomes or texts, to draw their family tree"]].map(([as, label]) => {
    const input = el("input", { type: "radio", name: "as", checked: as === droppedAs });
    input.addEventListener("change", () => (droppedAs = as));
    return el("label", {}, input, label);
  });
  return {
    title: "Drop a download",
    back: desk.names.length > 0 && el("a", { href: "#back" }, "← " + listed(desk.names.slice(0, 3))),
    content: [el("div", { class: "column welcome" },
      el("div", { class: "card dropzone" },
        el("h1", {}, "Drop the download here"),
        el("p", { class: "lead" }, "The zip from your course platform, just as it came, or a folder of submissions. For a whole term, drop all its downloads at once."),
        choosers(() => droppedAs)),
      el("div", { class: "kinds", role: "radiogroup", "aria-label": "What it is" }, kinds),
      el("p", { class: "quiet" }, "Nothing leaves this machine. simil shows who shares more than chance explains: a reason to look, never a verdict."))],
  };
}
