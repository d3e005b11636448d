// Any two students side by side, and the corrections that are made while reading them.

/** The pairs that were fetched or are on their way, by twoId. @type {Map<string, ReportData | undefined>} */
const fetchedPairs = new Map();

/** @param {number} k a place in desk.classes @param {number} a @param {number} b */
const twoId = (k, a, b) => ("assignments" in pageData ? `two-${k + 1}-${Math.min(a, b) + 1}-${Math.max(a, b) + 1}` : pairId(a, b));

/** @type {WeakMap<ReportData, number>} */
const classPlaces = new WeakMap();

const classOnShow = () => ("assignments" in pageData ? classPlaces.get(report) ?? pageData.assignments.findIndex((a) => a.report === report) : 0);

/** Adds a pair with its text to the scan that it is of. @param {number} k @param {number} a @param {number} b */
async function fetchPair(k, a, b) {
  const id = twoId(k, a, b);
  if (fetchedPairs.has(id)) return;
  fetchedPairs.set(id, undefined);
  /** @type {ReportData | void} */
  const data = await ask(`pair?run=${desk.run}&class=${k}&a=${a}&b=${b}`).then((answer) => answer.json(), (error) => notify(asSentence(error.message)));
  if (!data) return void fetchedPairs.delete(id);
  fetchedPairs.set(id, data);
  classPlaces.set(data, k);
  const scan = "assignments" in pageData ? pageData.assignments[k].report : pageData;
  if (scan) {
    const held = scan.pairs.find((p) => pairId(p.a, p.b) === pairId(a, b));
    if (held) held.detail = data.pairs[0].detail;
    else scan.pairs.push(data.pairs[0]);
    for (const i of [a, b]) if (data.sources[i]) scan.sources[i] = data.sources[i].map((file, f) => (file.text === undefined && scan.sources[i]?.[f]) || file);
    useReport(scan);
  }
  const at = scrollY;
  if (opened) route();
  scrollTo(0, at);
}

/** The view of a pair that the page does not hold. @param {string} id @returns {View | undefined} */
function fetchedView(id) {
  const term = "assignments" in pageData;
  const [, k, a, b] = ((term ? /^two-(\d+)-(\d+)-(\d+)$/ : /^pair-()(\d+)-(\d+)$/).exec(id) ?? []).map((n) => Math.max(0, Number(n) - 1));
  const [first, second] = [a, b].map((i) => desk.classes[k]?.submissions[i]);
  if (!first || !second || a >= b || (!term && pairsById.has(id))) return undefined;
  const data = fetchedPairs.get(id);
  if (!data) {
    fetchPair(k, a, b);
    return { title: "Pair", content: [el("h1", {}, `${first.name} and ${second.name}`), noRoom()] };
  }
  useReport(data);
  return pairView(data.pairs[0], `${desk.classes[k].name} of ${docket.subject}. A mark is on the whole term`, undefined, { a: first.member, b: second.member });
}

/** Asks for two students. */
function showChoosing() {
  const list = el("datalist", { id: "names" });
  const week = el("select", {}, desk.classes.flatMap((c, k) => (c.submissions.length > 0 ? [el("option", { value: k }, c.name)] : [])));
  const students = () => desk.classes[Number(week.value)].submissions;
  const offer = () => list.replaceChildren(...students().filter((s) => !s.old || desk.job === "scan").map((s) => el("option", { value: s.name })));
  week.addEventListener("change", offer);
  offer();
  const inputs = [0, 1].map(() => el("input", { type: "text", list: "names", required: true, autocomplete: "off" }));
  const fault = el("p", { role: "alert" });
  const form = el("form", { class: "fields" }, desk.job === "course" && el("label", {}, "Assignment", week),
    el("label", {}, "One student", inputs[0]), el("label", {}, "The other", inputs[1]), el("button", {}, "Show side by side"), list);
  const dialog = showDialog("Compare any two", form, fault);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [a, b] = inputs.map(({ value }) => {
      const like = students().filter((s) => searchable(s.name).includes(searchable(value.trim())) && (!s.old || desk.job === "scan"));
      const found = like.length === 1 ? like[0] : like.find((s) => s.name === value);
      if (!found) fault.textContent = `${like.length > 1 ? "Several students are" : "Nobody is"} called “${value}”. Choose a name from the list.`;
      return found ? students().indexOf(found) : -1;
    });
    if (a < 0 || b < 0) return;
    if (a === b) return void (fault.textContent = "Choose two different students.");
    dialog.close();
    location.hash = twoId(Number(week.value), a, b);
  });
}

/** The lines or sentences of one side that are selected, or else those of the chosen passage, with what matches them on the other. */
function chosenSteps() {
  const selection = getSelection();
  const range = selection?.isCollapsed === false ? selection.getRangeAt(0) : undefined;
  const anchor = selection?.anchorNode;
  const column = (anchor instanceof Element ? anchor : anchor?.parentElement)?.closest("td")?.cellIndex ?? 0;
  const cells = range ? `.diff tr > td:nth-child(${column > 2 ? 5 : 2}) > .text` : ".diff .chosen > td:nth-child(2) > .text";
  return [...document.querySelectorAll(cells)].flatMap((element) => {
    const place = stepPlaces.get(element);
    if (!place || (range && !range.intersectsNode(element))) return [];
    const part = new Range();
    part.selectNodeContents(element);
    if (range && element.contains(range.startContainer)) part.setStart(range.startContainer, range.startOffset);
    if (range && element.contains(range.endContainer)) part.setEnd(range.endContainer, range.endOffset);
    if (!String(part).trim()) return [];
    if (place.file.prose && String(part) !== element.textContent) return [{ ...place, text: String(part) }];
    const both = element.closest("[data-passage]")?.querySelectorAll(".text") ?? [element];
    return [...both].flatMap((each) => stepPlaces.get(each) ?? []).map((step) => ({ ...step, text: step.file.text?.slice(step.start, step.end) ?? "" }));
  });
}

/** @param {SourceFile} file @param {string} text */
const givenText = (file, text) => ({ path: file.path, language: file.language ?? "", text });

/** Marks what is chosen as given. With nothing chosen, it offers the pair's files. @param {Pair} pair */
function markGiven(pair) {
  const steps = chosenSteps().sort((x, y) => x.start - y.start);
  const texts = [...new Set(steps.map((step) => step.file))].map((file) => givenText(file, steps.filter((step) => step.file === file).map((step) => step.text).join(file.prose ? " " : "\n")));
  // Less than a template must match would be found all over the class.
  const enough = texts.filter(({ text, language }) => (language === "prose" ? text.match(WORD)?.[3] : text.match(CODE_WORD)?.[23] || (text.includes("\n") && text.replace(/\s/g, "").length >= 40)));
  if (enough.length > 0) return correct({ kind: "given", texts: enough });
  if (texts.length > 0) return notify("That is too short to tell from coincidence. Select some more of it.");
  showDialog("What was handed out?",
    el("p", {}, "To mark a passage, select its text or click it, and press this button again. Or mark a whole file:"),
    SIDES.flatMap((side) => (filesOf(pair, side) ?? []).map((file) => !!file.text && option(file.path, "as " + nameOf(pair[side]) + " has it",
      () => correct({ kind: "given", value: file.path, texts: [givenText(file, file.text ?? "")] })))));
}

/** The address of the pair on show, which outlasts a change of the cases. */
let pairOnShow = "";

/** @param {View} view @param {Pair} pair @param {{a: number, b: number}} marked @returns {View} */
function withCorrections(view, pair, marked) {
  pairOnShow = "#" + twoId(classOnShow(), pair.a, pair.b);
  const names = [marked.a, marked.b].map((i) => docket.submissions[i].name);
  const [first, second] = [pair.a, pair.b].map((i) => desk.classes[classOnShow()].submissions[i]);
  const joined = first.owner === second.owner && first.old === second.old;
  if (joined) /** @type {HTMLElement} */ (view.content[0]).querySelector(".reason")?.replaceChildren("These two are partners or one student, so they are never flagged together.");
  const given = button("Mark as given…", () => markGiven(pair), { id: "give", title: "It was handed out, so it counts for nobody (G)" });
  given.addEventListener("mousedown", (event) => event.preventDefault());
  const join = button("Partners…", () => showDialog(`${listed(names)} are`,
    option("Partners", "They worked together, so they are never paired.", () => correct({ kind: "partners", names })),
    option("One person", "These are two attempts of one student.", () => correct({ kind: "person", names }))));
  return { ...view, controls: [!report.figures?.works && given, !joined && !first.old && !second.old && join, ...(view.controls ?? [])], keys: { ...view.keys, g: () => markGiven(pair) } };
}

for (const type of ["selectionchange", "click", "keyup"]) {
  document.addEventListener(type, () => {
    const [given, chosen] = [document.getElementById("give"), chosenSteps().length > 0];
    given?.classList.toggle("main", chosen);
    if (given) given.textContent = !chosen ? "Mark as given…" : getSelection()?.isCollapsed === false ? "Mark selection as given" : "Mark passage as given";
  });
}

// A selection stays on the side where it began.
addEventListener("mousedown", ({ target }) => {
  const cell = target instanceof Element && target.closest(".diff td");
  if (cell instanceof HTMLTableCellElement) cell.closest("table")?.setAttribute("data-side", cell.cellIndex > 2 ? "b" : "a");
});
