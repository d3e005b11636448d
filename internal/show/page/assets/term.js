// A term: its pairs by assignment, and a page for each student.

/**
 * @typedef {{assignment: number, a: number, b: number, evidence: number, level: Level}} Cell a and b are submissions of that assignment
 * @typedef {{a: number, b: number, evidence: number, level: Level, reason: string, cells: Cell[]}} TermPair a and b are students
 *
 * @typedef {object} TermData
 * @property {string} subject
 * @property {string} headline
 * @property {string} extent
 * @property {string} caution
 * @property {string} scale
 * @property {number} closeFrom the evidence from which an assignment adds to the term's
 * @property {number} flagged how many pairs are, with any that are not here
 * @property {string[]} warnings
 * @property {{name: string, remarks: string, report: ReportData | null}[]} assignments
 * @property {{name: string, done: number[], unmatched: string}[]} students
 * @property {TermPair[]} pairs the strongest first
 */

/** @param {number} student */
const studentHref = (student) => `#student-${student + 1}`;

/** @param {TermData} term @param {TermPair} pair @param {Cell} cell */
const cellHref = (term, pair, cell) => `#pair-${term.pairs.indexOf(pair) + 1}-in-${cell.assignment + 1}`;

/** @param {TermData} term @param {number} student */
const studentLink = (term, student) => el("a", { href: studentHref(student) }, term.students[student].name);

/** @param {TermData} term @param {string} id @returns {View | undefined} */
function termView(term, id) {
  const student = Number(/^student-(\d+)$/.exec(id)?.[1]) - 1;
  if (term.students[student]) return studentView(term, student);
  const [, number, week] = (/^pair-(\d+)-in-(\d+)$/.exec(id) ?? []).map(Number);
  const both = term.pairs[number - 1];
  const cell = both?.cells.find((c) => c.assignment === week - 1);
  const assignment = term.assignments[week - 1];
  if (!cell || !assignment.report) return undefined;
  useReport(assignment.report);
  const pair = pairsById.get(pairId(cell.a, cell.b));
  return pair && pairView(pair, `${assignment.name} of ${term.subject}`, stepper("Assignment", both.cells.map((c) => cellHref(term, both, c)), both.cells.indexOf(cell)));
}

/** @param {TermData} term @param {TermPair[]} pairs @param {number} [own] a student whose name need not be repeated */
function termGrid(term, pairs, own) {
  /** @param {TermPair} pair */
  const others = (pair) => [pair.a, pair.b].filter((i) => i !== own);
  /** @param {TermPair} pair */
  const names = (pair) => others(pair).map((i) => term.students[i].name).join(" and ");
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
      return el("a", { class: "cell " + kind, href: cellHref(term, pair, cell), title: `${names(pair)} in ${name}: ${kind || "ordinary"}` }, cell.evidence.toFixed(3).slice(0, -2));
    },
  }));
  return el("div", { class: "grid" },
    dataTable({
      rows: pairs,
      noun: "pair",
      names,
      first: 30,
      columns: [
        { title: own === undefined ? "Pair" : "With", class: "name", key: names, cell: (pair) => others(pair).flatMap((i, k) => [k > 0 && " and ", studentLink(term, i)]) },
        { title: "Term", descending: true, key: (pair) => pair.evidence, cell: (pair) => [el("span", { class: "score", title: pair.reason }, brief(pair.evidence)), levelTag(pair.level)] },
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
  const students = term.students.map((s, i) => ({ ...s, i, pairs: term.pairs.filter((p) => p.a === i || p.b === i) }));
  /** @type {[string, HTMLElement | false][]} */
  const all = [
    ["Summary", el("section", { id: "summary" },
      el("p", { class: "eyebrow" }, "Term of " + term.subject), el("h1", {}, term.headline), el("p", { class: "lead" }, term.extent),
      el("p", { class: "intro" }, term.caution), term.warnings.map(warningNote))],
    ["Pairs", term.pairs.length > 0 && section("pairs", "Pairs by assignment", `${term.scale} Open a cell to read that assignment side by side.${cut}`, termGrid(term, term.pairs))],
    ["Network", flagged.length > 0 && networkSection(term, flagged)],
    ["Students", section("students", "Students", "", dataTable({
      rows: students,
      noun: "student",
      names: (s) => s.name,
      href: (s) => studentHref(s.i),
      columns: [
        { title: "Student", class: "name", key: (s) => s.name, cell: (s) => studentLink(term, s.i) },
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
  const { name, done, unmatched } = term.students[student];
  const pairs = term.pairs.filter((p) => p.a === student || p.b === student);
  const flagged = pairs.filter((p) => p.level);
  const missed = term.assignments.filter((_, k) => !done.includes(k)).map((a) => a.name);
  return {
    title: name,
    content: [el("div", { class: "column" },
      el("p", { class: "eyebrow" }, "Term of " + term.subject),
      el("h1", {}, name),
      el("p", { class: "lead" }, `Work in ${done.length} of ${counted(term.assignments.length, "assignment")}${missed.length > 0 ? "; none in " + listed(missed) : ""}. `,
        flagged.length > 0 ? `Flagged with ${counted(flagged.length, "other")} over the term.` : "Not flagged over the term."),
      el("p", { class: "intro" }, term.caution),
      unmatched && warningNote("Not followed through the term: " + unmatched),
      flagged.length > 0 && el("dl", { class: "card facts" }, flagged.flatMap((p) =>
        [el("dt", {}, studentLink(term, p.a + p.b - student), " ", levelTag(p.level)), el("dd", {}, p.reason)])),
      pairs.length > 0 && section("own-pairs", "By assignment", "Open a cell to read that assignment side by side.", termGrid(term, pairs, student)))],
  };
}
