// The controls by which cases and pairs are marked, and their marks saved and loaded.

/** How to bring each element of class "live" up to date. @type {WeakMap<Element, () => void>} */
const redraws = new WeakMap();

/** @template {Element} E @param {E} element @param {() => void} draw is called now, and whenever a mark changes */
function live(element, draw) {
  element.classList.add("live");
  redraws.set(element, draw);
  draw();
  return element;
}

function showMarks() {
  for (const element of document.querySelectorAll(".live")) redraws.get(element)?.();
}

/** Says something until it is closed. @param {...Child} content */
function notify(...content) {
  byId("notice").replaceChildren(el("p", {}, content), button("Close", () => byId("notice").replaceChildren()));
}

/** @param {number} n */
const differedRemark = (n) => (n > 0 ? ` On ${counted(n, "pair")} it differed from a mark made here; the note of each has both.` : "");

/** Takes up the marks of earlier visits, and those that the scan was given. */
function startMarks() {
  recallDecisions();
  const given = JSON.stringify(docket.decisions);
  if (docket.decisions.length > 0 && given !== merged) {
    merged = given;
    const differed = mergeDecisions(docket.decisions);
    keepDecisions();
    if (differed > 0) notify("The scan was given a file of decisions.", differedRemark(differed));
  }
  addEventListener("storage", (event) => {
    if (host || event.key !== storageKey()) return;
    recallDecisions();
    showMarks();
  });
  addEventListener("beforeunload", (event) => unkept && allDecisions().some((row) => row.unsaved) && event.preventDefault());
}

/** Gives some pairs a verdict, or takes it away if they have it. @param {Pairs} pairs @param {string} verdict */
function mark(pairs, verdict) {
  const before = decisionsOn(pairs);
  const overruled = before.filter((row) => row?.decision && row.decision !== verdict).length;
  const mixed = new Set(before.map((row) => row?.decision)).size > 1;
  changeDecisions(pairs, { decision: stateOf(pairs) === verdict ? "" : verdict });
  if (!mixed || overruled === 0) return;
  notify(`This replaced the mark of ${counted(overruled, "pair")}. `, button("Undo", () => {
    pairs.forEach(([a, b], i) => {
      const row = before[i];
      if (row) decisions.set(pairId(a, b), row);
      else decisions.delete(pairId(a, b));
    });
    keepDecisions();
    byId("notice").replaceChildren();
  }));
}

/** @param {() => Pairs | undefined} chosen */
const markKeys = (chosen) => Object.fromEntries(VERDICTS.map((verdict) => [verdict[0], () => {
  const pairs = chosen();
  if (pairs) mark(pairs, verdict);
}]));

/** @param {Pairs} pairs @param {boolean} [onlyOdd] whether to leave a plain verdict to the buttons */
function stateLabel(pairs, onlyOdd) {
  const label = el("span");
  return live(label, () => {
    const state = stateOf(pairs);
    const was = state === "out of date" && new Set(decisionsOn(pairs).flatMap((row) => row?.decision || []));
    label.replaceChildren(!state || (onlyOdd && VERDICTS.includes(state)) ? "" : el("span", { class: "tag" }, was ? `${[...was].join(", ")}, but out of date` : state));
  });
}

/** @param {Pairs} pairs */
function verdictButtons(pairs) {
  const buttons = VERDICTS.map((verdict) =>
    button(verdict[0].toUpperCase() + verdict.slice(1), () => mark(pairs, verdict), { title: `Key: ${verdict[0].toUpperCase()}` }));
  return live(el("span", { class: "joined verdicts" }, buttons), () => {
    const state = stateOf(pairs);
    buttons.forEach((each, i) => each.setAttribute("aria-pressed", String(state === VERDICTS[i])));
  });
}

/** The notes of single pairs that differ from that of all. @param {Pairs} pairs */
function otherNotes(pairs) {
  const common = noteOn(pairs);
  return decisionsOn(pairs).flatMap((row) => (row?.note && row.note !== common ? [el("p", { class: "written" }, `${row.names.join(" and ")}: ${row.note}`)] : []));
}

/** @param {Pairs} pairs @param {string} noun @param {...Child} more */
function markPanel(pairs, noun, ...more) {
  const note = el("textarea", { rows: 1, placeholder: "Your note (T)", "aria-label": `Your note on this ${noun}` });
  const others = el("div", { class: "quiet" });
  /** The pairs that typing writes to. One with a note of its own keeps it. */
  let noted = pairs;
  note.addEventListener("input", () => changeDecisions(noted, { note: note.value.trim() }));
  const element = live(el("div", { class: "card marking screen-only" }, verdictButtons(pairs), stateLabel(pairs, true), note, more, others), () => {
    if (document.activeElement === note && note.value.trim() === noteOn(noted)) return;
    note.value = noteOn(pairs);
    noted = pairs.filter((pair) => ["", note.value].includes(noteOn([pair])));
    others.replaceChildren(...otherNotes(pairs));
  });
  return { element, keys: { ...markKeys(() => pairs), t: () => note.focus() } };
}

/** @param {string} name @param {string} type @param {string} text */
const download = (name, type, text) => el("a", { href: URL.createObjectURL(new Blob([text], { type })), download: name }).click();

function saveMarks() {
  download("decisions.csv", "text/csv", decisionsCSV(allDecisions()));
  for (const row of allDecisions()) row.unsaved = false;
  keepDecisions();
}

/** @param {File} file */
async function loadMarks(file) {
  const rows = readDecisions(new Uint8Array(await file.arrayBuffer()));
  if (typeof rows === "string") return notify(`${file.name} was not loaded: ${rows}.`);
  const differed = mergeDecisions(rows);
  keepDecisions();
  notify(`Loaded ${counted(rows.length, "row")} from ${file.name}.`, differedRemark(differed));
}

/** How far the work has come, with the buttons that save and load it. */
function progressPanel() {
  const picker = el("input", { type: "file", accept: ".csv,.txt,.tsv", hidden: true });
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await loadMarks(picker.files[0]);
    picker.value = "";
  });
  const [bar, status, remarks] = [el("progress", { max: docket.cases.length || 1, "aria-label": "Cases decided" }), el("span"), el("div", { class: "remarks" })];
  const save = button("Save marks", saveMarks);
  const controls = el("span", { class: "controls" }, !host && save, button("Load marks", () => picker.click()), picker);
  return live(el("div", { class: "tools progress" }, el("span", { class: "legend" }, bar, status), controls, remarks), () => {
    const states = docket.cases.map((c) => stateOf(c.pairs));
    const tally = VERDICTS.map((verdict) => states.filter((state) => state === verdict).length);
    const parts = VERDICTS.flatMap((verdict, i) => (tally[i] > 0 ? [`${grouped(tally[i])} ${verdict}`] : []));
    bar.value = sum(tally);
    status.textContent = `${grouped(sum(tally))} of ${counted(states.length, "case")} marked` + (parts.length > 0 ? ": " + parts.join(", ") : "");
    save.disabled = allDecisions().length === 0;
    const outdated = states.filter((state) => state === "out of date").length;
    const caseless = [...decisions].filter(([id]) => !caseNumbers().has(id)).map(([, row]) => row);
    /** @param {Decision[]} rows @param {string} where */
    const kept = (rows, where) => rows.length > 0 && el("details", {},
      el("summary", {}, `${counted(rows.length, "mark")} on pairs ${where}, kept and saved with the rest`),
      rows.map((row) => el("p", { class: "written" }, `${row.names.join(" and ")}: ${[row.decision, row.note].filter(Boolean).join(". ")}`)));
    remarks.replaceChildren();
    fill(remarks, {}, [
      unkept && el("p", {}, el("strong", {}, "This browser does not keep the marks: save them before you close the page.")),
      host ? host.kept() : !unkept && allDecisions().some((row) => row.unsaved) && el("p", {}, "Some marks are so far kept only in this browser."),
      outdated > 0 && el("p", {}, `Work has changed since it was marked in ${counted(outdated, "case")}.`),
      kept(caseless, "that are not flagged"),
      kept(strays, "that are not in this scan"),
    ]);
  });
}
