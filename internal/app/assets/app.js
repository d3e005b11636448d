// The page's side of the server: what is open, the requests, and the marks on their
// way to disk. These scripts follow the report's, in one scope. After a correction the
// page is loaded again, so that it never shows parts of two results.

/**
 * @typedef {{kind: string, value?: string, names?: string[] | null, texts?: {path: string, language: string, text: string}[], sample?: string, absent?: boolean}} Correction
 * @typedef {Omit<Decision, "stale">} SavedMark
 *
 * @typedef {object} Understood how a class, or an assignment of a term, was read
 * @property {string} name
 * @property {string} [problem]
 * @property {string} layout
 * @property {string[]} doubts
 * @property {{name: string, old: boolean, owner: string, member: number, files: string[]}[]} submissions member is the place in the docket
 * @property {{id: string, asked: boolean, remark: string, holders: number[], text: string}[]} given
 * @property {{path: string, reason: string}[]} skipped
 *
 * @typedef {object} Desk
 * @property {string} id
 * @property {number} run
 * @property {boolean} pending whether the command line named paths that are not yet open
 * @property {string[]} names what is open
 * @property {string} job
 * @property {string} file where the review is saved
 * @property {string[]} layouts
 * @property {Correction[]} steps
 * @property {SavedMark[]} marks
 * @property {{text: string, offers: string, taken: boolean}[]} warnings
 * @property {Understood[]} classes
 * @property {string} [problem]
 * @property {{svg: string, text: string, caption: string}} [tree]
 */

/** @type {Desk} */
const desk = JSON.parse(byId("state").textContent ?? "");

const STOPPED = "simil has stopped. Start it again and drop the same download: your saved marks will be there.";

/** @param {string} path @param {unknown} [body] makes it a POST */
async function ask(path, body) {
  const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  const answer = await fetch(path, options).catch(() => undefined);
  if (!answer?.ok) throw new Error(answer ? await answer.text() : STOPPED);
  return answer;
}

/** @param {string} title @param {...(Child | Child[])} content */
function showDialog(title, ...content) {
  document.querySelector("dialog")?.remove();
  const dialog = el("dialog", { class: "card", "aria-labelledby": "dialog-title" }, el("h2", { id: "dialog-title" }, title), ...content);
  dialog.append(el("p", { class: "closing" }, button("Cancel", () => dialog.close())));
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A wide button that says what it does. @param {string} label @param {string} more @param {() => void} action */
const option = (label, more, action) => fill(button(el("strong", {}, label), action, { class: "option" }), {}, [el("span", { class: "quiet" }, more)]);

/** @param {string} text */
const asSentence = (text) => text.trim().replace(/^--partners:/, "The roster:").replace(/^--old:/, "The earlier work:").replace(/[^.?]$/, "$&.");

/** @param {string} title @param {string} text */
const showProblem = (title, text) => showDialog(title, el("p", { role: "alert" }, asSentence(text))).querySelector("button")?.replaceChildren("Close");

/** The marks as the server has them, by their names. */
let savedMarks = new Map(desk.marks.map((row) => [JSON.stringify(row.names), row]));
/** Why some are not saved, or "". */
let unsavedBecause = "";
let [saving, sending] = [Promise.resolve(), 0];

function changedMarks() {
  const now = new Map(allDecisions().map(({ names, works, decision, note }) => [JSON.stringify(names), { names, works, decision, note }]));
  const gone = [...savedMarks].filter(([key]) => !now.has(key)).map(([, row]) => ({ ...row, decision: "", note: "" }));
  return { now, changed: [...gone, ...[...now].filter(([key, row]) => JSON.stringify(row) !== JSON.stringify(savedMarks.get(key))).map(([, row]) => row)] };
}

const hasUnsent = () => sending > 0 || unsavedBecause !== "";

/** Sends what has changed, one request at a time. */
function sendMarks() {
  if (host?.idle) return saving;
  sending++;
  return (saving = saving.then(sendChanged));
}

async function sendChanged() {
  const { now, changed } = changedMarks();
  try {
    if (changed.length > 0) await ask("marks?desk=" + desk.id, changed);
    [savedMarks, unsavedBecause] = [now, ""];
    if (changedMarks().changed.length === 0) for (const row of allDecisions()) row.unsaved = false;
  } catch (error) {
    unsavedBecause = asSentence(/** @type {Error} */ (error).message);
    notify(el("strong", {}, "That mark is not saved. "), unsavedBecause, " ", button("Save the marks as a file", saveMarks));
  }
  sending--;
  showMarks();
}

let busy = false;

/**
 * Sends a request that runs a job, shows its progress, and loads the result.
 * @param {string} path
 * @param {FormData | unknown} body
 * @param {{said?: string, undoable?: boolean, hash?: string}} after what the next page says, and its view
 */
async function runJob(path, body, after) {
  if (busy) return;
  busy = true;
  await sendMarks();
  const [bar, stage] = [el("progress", { "aria-label": "Progress", value: 0 }), el("p", { role: "status" }, "One moment…")];
  const dialog = showDialog("Working", stage, bar);
  /** @param {string} what @param {number} done @param {number} total */
  function show(what, done, total) {
    stage.textContent = what + "…";
    if (total > 0) bar.value = done / total;
    else bar.removeAttribute("value");
  }
  const request = new XMLHttpRequest();
  let sent = !(body instanceof FormData);
  request.upload.onprogress = (event) => sent || show("Taking the files", event.loaded, event.total);
  request.upload.onload = () => (sent = true);
  const watch = setInterval(async () => {
    const now = sent && (await ask("pulse").then((answer) => answer.json(), () => {}));
    if (now) show(now.stage || "Looking through the files", now.done, now.total);
  }, 500);
  dialog.addEventListener("close", () => request.abort());
  request.onloadend = () => {
    clearInterval(watch);
    if (request.status !== 200) {
      busy = false;
      return dialog.open && showProblem("Nothing was changed", request.responseText || "The files could not be sent, or " + STOPPED);
    }
    const hash = after.hash ?? location.hash;
    sessionStorage.setItem("simil", JSON.stringify({ ...after, cases: docket.cases?.length, scroll: after.hash === "" && opened ? 0 : scrollY }));
    history.replaceState(null, "", hash || location.pathname);
    location.reload();
  };
  request.open("POST", `${path}?run=${desk.run}`);
  request.send(body instanceof FormData ? body : JSON.stringify(body));
}

/** Says what the last job did, or that an earlier review was found. */
function tellOutcome() {
  const last = JSON.parse(sessionStorage.getItem("simil") ?? "null");
  sessionStorage.removeItem("simil");
  if (!last?.said) {
    const found = [desk.marks.length > 0 && "marks on " + counted(desk.marks.length, "pair"), desk.steps.length > 0 && counted(desk.steps.length, "correction")].filter(Boolean);
    return last && found.length > 0 && notify(`You have opened this class before. Here are your ${found.join(" and ")}.`);
  }
  // A pair that is still a case of its own goes on as that case.
  const pair = desk.job === "scan" && pairsById?.get(location.hash.slice(1));
  if (pair && docket.cases[caseOf(pair) - 1]?.members.length === 2) {
    history.replaceState(null, "", caseHref(caseOf(pair)));
    route();
  }
  scrollTo(0, last.scroll);
  const now = docket.cases?.length;
  const change = now === undefined || last.cases === undefined ? "" : now === last.cases ? ` Still ${counted(now, "case")}.` : ` Now ${counted(now, "case")}, before ${grouped(last.cases)}.`;
  notify(last.said, change, " ", last.undoable && button("Undo", () => undo(desk.steps.length - 1)));
}

/** Tells the server that a page is open, and follows what another tab has changed. */
async function pulse() {
  const now = await ask("pulse").then((answer) => answer.json(), () => notify(STOPPED));
  if (!now || busy) return;
  if (unsavedBecause) await sendMarks();
  if (now.run !== desk.run && !unsavedBecause && !busy) location.replace(location.pathname);
}

let heartbeat = 0;

async function quit() {
  await sendMarks();
  if (unsavedBecause) return document.querySelector("dialog")?.close();
  await ask("quit", null).catch(() => {});
  clearInterval(heartbeat);
  busy = true;
  document.body.replaceChildren(el("main", { class: "column welcome" }, el("h1", {}, "simil has stopped"),
    el("p", { class: "lead" }, "Its copies of the files are removed, and your marks are saved. You can close this tab.")));
}

function showSaving() {
  /** @type {[what: string, label: string, more: string][]} */
  const files = desk.tree ? [["tree.svg", "The picture", "SVG, for a paper or slides"], ["tree.nwk", "The tree", "Newick, for other programs"]] : [
    ["report.html", "The report", "One file with your marks and everyone’s work. It opens in a browser, without simil."],
    ["pairs.csv", "The pairs", "CSV for a spreadsheet, with your marks"],
    ["students.csv", "The students", "CSV with a row for each"],
    ["review.json", "The review", "Your marks and corrections, to repeat them with --review"]];
  const dialog = showDialog("Save",
    files.map(([what, label, more]) => (what !== "students.csv" || desk.job === "scan") && option(label, more, async () => {
      await sendMarks();
      el("a", { href: `save/${what}?run=${desk.run}`, download: true }).click();
      dialog.close();
    })),
    !desk.tree && option("The marks", "CSV that “Load marks” reads, for a colleague or another machine", () => (saveMarks(), dialog.close())),
    !desk.tree && el("p", { class: "quiet" }, "The file for a committee is on the page of its case."));
}

host = {
  idle: desk.classes.length === 0,
  marks: desk.marks.map((row) => ({ ...row, stale: false })),
  keep: sendMarks,
  kept: () => (unsavedBecause ? el("p", {}, el("strong", {}, "Some marks are not saved. "), unsavedBecause)
    : allDecisions().length > 0 && el("p", { class: "saved" }, hasUnsent() ? "Saving…" : "Your marks are saved on this machine.")),
  view: hostView,
  withCorrections,
  complete: (pair) => void fetchPair(classOnShow(), pair.a, pair.b),
  summary: deskSummary,
  controls: () => [
    desk.names.length > 0 && button(desk.steps.length > 0 ? `Corrections (${desk.steps.length})` : "Corrections", () => (location.hash = "#reading")),
    desk.names.length > 0 && !desk.problem && button("Save…", showSaving),
    desk.names.length > 0 && button("New", () => (location.hash = "#new")),
    button("Quit", () => showDialog("Quit simil?", option("Quit", "Your marks are kept. Drop the same download again to go on.", quit))),
  ],
};

addEventListener("DOMContentLoaded", () => {
  heartbeat = setInterval(pulse, 30_000);
  addEventListener("focus", () => busy || pulse());
  // A browser does not put a tab to sleep while it holds a lock.
  navigator.locks?.request("open", { mode: "shared" }, () => new Promise(() => {}));
  addEventListener("beforeunload", (event) => hasUnsent() && event.preventDefault());
  addEventListener("hashchange", () => unsavedBecause || byId("notice").replaceChildren());
  acceptDrops();
  if (desk.pending) runJob("open", null, { hash: "" });
  else tellOutcome();
});
