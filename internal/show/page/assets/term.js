// A term: its cases, its pairs by assignment, and a page for each student.

/**
 * @typedef {{assignment: number, a: number, b: number, evidence: number, level: Level}} Cell a and b are submissions of that assignment, or -1 if it has no page
 * @typedef {{a: number, b: number, evidence: number, level: Level, reason: string, listed: boolean, cells: Cell[]}} TermPair a and b are students
 *
 * @typedef {Omit<Docket, "submissions"> & TermParts} TermData
 *
 * @typedef {object} TermParts
 * @property {string} headline
 * @property {string} extent
 * @property {string} caution
 * @property {number} closeFrom the evidence from which an assignment adds to the term's
 * @property {number} flagged how many pairs are, with any that are not here
 * @property {string[]} warnings
 * @property {{name: string, remarks: string, report: ReportData | null}[]} assignments
 * @property {{name: string, work: string, done: number[], unmatched: string}[]} submissions the students
 * @property {TermPair[]} pairs the listed ones, the strongest first, then everyone's closest
 */

/** @param {TermData} term @param {TermPair} pair @param {Cell} cell */
const cellHref = (term, pair, cell) => `#pair-${term.pairs.indexOf(pair) + 1}-in-${cell.assignment + 1}`;

/** Turns to a cell's assignment, and returns its pair there. @param {TermData} term @param {Cell} cell */
function openCell(term, cell) {
  const scan = term.assignments[cell.assignment].report;
  if (scan) useReport(scan);
  return scan ? pairsById.get(pairId(cell.a, cell.b)) : undefined;
}

/** @param {TermData} term @param {string} id @returns {View | undefined} */
function termView(term, id) {
  const student = Number(/^student-(\d+)$/.exec(id)?.[1]) - 1;
  if (term.submissions[student]) return studentView(term, student);
  const [, of, paper] = /^case-(\d+)(-file)?$/.exec(id) ?? [];
  if (term.cases[Number(of) - 1]) return (paper ? termFile : termCaseView)(term, Number(of));
  const [, number, week] = (/^pair-(\d+)-in-(\d+)$/.exec(id) ?? []).map(Number);
  const both = term.pairs[number - 1];
  const cells = both?.cells.filter((c) => c.a >= 0);
  const cell = cells?.find((c) => c.assignment === week - 1);
  const pair = cell && openCell(term, cell);
  return pair && pairView(pair, `${term.assignments[week - 1].name} of ${term.subject}. A mark is on the whole term`,
    stepper("Assignment", cells.map((c) => cellHref(term, both, c)), cells.indexOf(cell)), both);
}

/** @param {TermData} term @param {number} number */
const termPairsOf = (term, number) => term.pairs.filter((p) => caseOf(p) === number);

/** @param {TermData} term @param {number} number @returns {View} */
function termCaseView(term, number) {
  const c = term.cases[number - 1];
  const steps = stepper("Case", term.cases.map((_, k) => caseHref(k + 1)), number - 1);
  const marking = markPanel(c.pairs, "case", paperLinks(number));
  const pairs = termPairsOf(term, number);
  return {
    title: `Case ${number}`,
    controls: steps.controls,
    keys: { ...steps.keys, ...marking.keys },
    content: [el("div", { class: "column" },
      el("div", { class: "pair-heading" },
        el("p", { class: "eyebrow" }, `Term of ${term.subject} · case ${number}`),
        el("h1", {}, memberNames(c), " ", levelTag(c.level)),
        el("p", { class: "lead" }, caseReason(c)),
        el("p", { class: "intro" }, term.caution, " ", alsoIn(c.members, number))),
      marking.element,
      pairs.length > 1 && section("own-pairs", "By assignment", "A mark on the case goes to all of these pairs. Open a cell to read that assignment.", termGrid(term, pairs)),
      pairs.slice(0, FIRST_CASES).map((pair) => historySection(term, pair)),
      keyHelp([["←", "→"], "case"], [["C", "D", "U"], "mark"], [["T"], "note"], [["Esc"], "overview"]))],
  };
}

/** A pair in each assignment that both did, the ordinary ones too. @param {TermData} term @param {TermPair} pair */
function historySection(term, pair) {
  return section("history-" + pairId(pair.a, pair.b), `${memberName(pair.a)} and ${memberName(pair.b)} over the term`, `Evidence ${brief(pair.evidence)}. ${pair.reason}`,
    el("div", { class: "card" }, el("table", { class: "data history" },
      el("thead", {}, el("tr", {}, ["Assignment", "Evidence", "What they share"].map((title) => el("th", {}, title)))),
      el("tbody", {}, pair.cells.map((cell) => el("tr", {},
        el("td", {}, el("a", { href: cellHref(term, pair, cell) }, term.assignments[cell.assignment].name)),
        el("td", {}, el("span", { class: "score" }, brief(cell.evidence)), levelTag(cell.level)),
        el("td", { class: "name" }, cell.evidence > term.closeFrom ? openCell(term, cell)?.detail?.reason : el("span", { class: "quiet" }, "Adds nothing to the term."))))))));
}

/** @param {TermData} term @param {TermPair[]} pairs @param {number} [own] a student whose name need not be repeated */
function termGrid(term, pairs, own) {
  /** @param {TermPair} pair */
  const others = (pair) => [pair.a, pair.b].filter((i) => i !== own);
  /** @param {TermPair} pair */
  const names = (pair) => others(pair).map((i) => term.submissions[i].name).join(" and ");
  /** @type {Column<TermPair>[]} */
  const weeks = term.assignments.map(({ name }, k) => ({
    title: name,
    class: term.assignments.length > 6 ? "week upright" : "week",
    descending: true,
    key: (pair) => pair.cells.find((c) => c.assignment === k)?.evidence ?? -1,
    cell(pair) {
      const cell = pair.cells.find((c) => c.assignment === k);
      if (!cell) return el("span", { class: "quiet", title: "Not compared" }, "–");
      const kind = cell.level || (cell.evidence > term.closeFrom ? "close" : "");
      return el(cell.a < 0 ? "span" : "a", { class: "cell " + kind, href: cell.a >= 0 && cellHref(term, pair, cell), title: `${names(pair)} in ${name}: ${kind || "ordinary"}` }, cell.evidence.toFixed(3).slice(0, -2));
    },
  }));
  return el("div", { class: "grid" },
    dataTable({
      rows: pairs,
      noun: "pair",
      names,
      first: 30,
      columns: [
        { title: own === undefined ? "Pair" : "With", class: "name", key: names, cell: (pair) => others(pair).flatMap((i, k) => [k > 0 && " and ", studentLink(i)]) },
        { title: "Term", descending: true, key: (pair) => pair.evidence, cell: (pair) => [el("span", { class: "score", title: pair.reason }, brief(pair.evidence)), levelTag(pair.level)] },
        { title: "Case", class: "figure", key: (pair) => caseOf(pair) || ONE * ONE, cell: (pair) => caseOf(pair) > 0 && el("a", { href: caseHref(caseOf(pair)) }, String(caseOf(pair))) },
        ...weeks,
      ],
    }),
    el("p", { class: "legend" },
      el("span", { class: "cell strong" }, "1.4"), "strong", el("span", { class: "cell possible" }, "1.0"), "possible",
      el("span", { class: "cell close" }, term.closeFrom.toFixed(1)), "close: adds to the term", el("span", { class: "cell" }, "–"), "not compared"));
}

/** @param {TermData} term @returns {[title: string, section: HTMLElement][]} */
function termSections(term) {
  const flagged = term.pairs.filter((p) => p.level);
  const cut = term.flagged > flagged.length ? ` The report holds ${grouped(flagged.length)} of ${counted(term.flagged, "flagged pair")}.` : "";
  const students = term.submissions.map((s, i) => ({ ...s, i, pairs: term.pairs.filter((p) => p.a === i || p.b === i) }));
  /** @type {[string, HTMLElement | false][]} */
  const all = [
    ["Summary", el("section", { id: "summary" },
      el("p", { class: "eyebrow" }, "Term of " + term.subject), el("h1", {}, term.headline), el("p", { class: "lead" }, term.extent),
      el("p", { class: "intro" }, term.caution), host?.summary() ?? term.warnings.map(warningNote))],
    ["Cases", casesSection()],
    ["Pairs", term.pairs.some((p) => p.listed) && section("pairs", "Pairs by assignment", `The flagged pairs, then those that come close. Open a cell to read that assignment side by side.${cut}`, termGrid(term, term.pairs.filter((p) => p.listed)))],
    ["Network", flagged.length > 0 && networkSection(term, flagged)],
    ["Students", section("students", "Students", "", dataTable({
      rows: students,
      noun: "student",
      names: (s) => s.name,
      href: (s) => studentHref(s.i),
      columns: [
        { title: "Student", class: "name", key: (s) => s.name, cell: (s) => studentLink(s.i) },
        { title: "Assignments", class: "figure wide", descending: true, key: (s) => s.done.length, cell: (s) => String(s.done.length) },
        { title: "Evidence", descending: true, key: (s) => s.pairs[0]?.evidence ?? 0, cell: ({ pairs: [p] }) => p && [el("span", { class: "score" }, brief(p.evidence)), levelTag(p.level)] },
        { title: "Remark", class: "name", descending: true, key: (s) => s.unmatched, cell: (s) => s.unmatched },
      ],
    }))],
    ["Assignments", section("assignments", "Assignments", "",
      el("dl", { class: "card facts" }, term.assignments.flatMap((a) => [el("dt", {}, a.name), el("dd", {}, a.remarks)])))],
  ];
  return all.flatMap(([title, element]) => (element ? [[title, element]] : []));
}

/** @param {TermData} term @param {number} student @returns {View} */
function studentView(term, student) {
  const { name, done, unmatched } = term.submissions[student];
  const pairs = term.pairs.filter((p) => p.a === student || p.b === student);
  const flagged = pairs.filter((p) => p.level);
  const missed = term.assignments.filter((_, k) => !done.includes(k)).map((a) => a.name);
  return {
    title: name,
    content: [el("div", { class: "column" },
      el("p", { class: "eyebrow" }, "Term of " + term.subject),
      el("h1", {}, name),
      el("p", { class: "lead" }, `Work in ${done.length} of ${counted(term.assignments.length, "assignment")}${missed.length > 0 ? "; none in " + listed(missed) : ""}. `,
        flagged.length > 0 ? [`Flagged with ${counted(flagged.length, "other")} over the term, in `, ...caseLinks(casesOf(student)), "."] : "Not flagged over the term."),
      el("p", { class: "intro" }, term.caution),
      unmatched && warningNote("Not followed through the term: " + unmatched),
      flagged.length > 0 && el("dl", { class: "card facts" }, flagged.flatMap((p) =>
        [el("dt", {}, studentLink(p.a + p.b - student), " ", levelTag(p.level)), el("dd", {}, p.reason)])),
      pairs.length > 0 && section("own-pairs", "By assignment", "Open a cell to read that assignment side by side.", termGrid(term, pairs, student)))],
  };
}
