// The overview of a scan: one page, from the headline to the settings.

const listedPairs = () => report.pairs.filter((p) => p.rank > 0);

/** The pairs as the ranked table now shows them, which is what next and previous follow. @type {Pair[]} */
let pairSequence = [];

/** @returns {[title: string, section: HTMLElement][]} */
function overviewSections() {
  /** @type {[string, HTMLElement | false][]} */
  const all = [
    ["Summary", summarySection()],
    ["Cases", casesSection()],
    ["Crowds", report.crowds.length > 0 && crowdsSection()],
    ["Figures", figuresSection()],
    ["Pairs", listedPairs().length > 0 && pairsSection()],
    ["Class", classSection()],
    ["Heat map", report.matrix !== "" && heatMapSection()],
    ["Students", studentsSection()],
    ["Given", report.given.some((m) => !m.asked) && givenSection()],
    ["Set aside", setAsideSection()],
    ["Settings", settingsSection()],
  ];
  return all.flatMap(([title, element]) => (element ? [[title, element]] : []));
}

function summarySection() {
  return el("section", { id: "summary" },
    el("p", { class: "eyebrow" }, "Scan of " + report.subject),
    el("h1", {}, report.headline),
    el("p", { class: "lead" }, report.coverage, " ", report.parts),
    el("p", { class: "intro" }, report.caution),
    host?.summary() ?? [...report.warnings.map(warningNote), ...report.given.filter((m) => m.asked).map((m) =>
      el("details", { class: "note question" }, el("summary", {}, m.remark), el("p", { class: "quiet" }, `It is in ${m.holders.map(nameOf).join(", ")}. ${m.answer}`)))],
    report.notes.map((note) => el("p", { class: "note" }, note)));
}

function crowdsSection() {
  return section("crowds", "Crowds", "Nobody is flagged for these.",
    report.crowds.map(({ remark, members }) =>
      el("details", { class: "note" }, el("summary", {}, remark), el("p", { class: "quiet" }, members.map(nameOf).join(", ")))));
}

function givenSection() {
  return section("given", "Not the students’ own", "This counts for nobody, and is grey where it stands in the work.",
    report.given.filter((m) => !m.asked).map((m) =>
      el("details", { class: "note" }, el("summary", {}, m.remark), el("p", { class: "quiet" }, m.holders.map(nameOf).join(", ")))));
}

function classSection() {
  const old = report.submissions.filter((s) => s.old).length;
  const short = report.submissions.filter((s) => s.short).length;
  const unread = report.skipped.filter((s) => s.whole).length;
  const flagged = sum(report.flaggedBins);
  const involved = new Set(report.cases.flatMap((c) => c.members)).size;

  /** @param {string} target @param {number} n @param {string} title @param {string} more */
  const tile = (target, n, title, more) =>
    el("a", { class: "card tile", href: target },
      el("strong", {}, grouped(n)), el("span", {}, title), el("span", { class: "quiet" }, more));

  return section("class", "The class", "",
    el("div", { class: "glance" },
      el("div", { class: "tiles" },
        tile("#students", report.submissions.length - old, "Submissions", old ? `and ${counted(old, "old one")}` : "in this class"),
        tile("#pairs", flagged, "Flagged pairs", `of ${counted(report.judgeable, "pair")}`),
        tile("#cases", report.cases.length, "Cases", `with ${counted(involved, "member")}`),
        tile("#set-aside", short + unread, "Not judged", `${grouped(short)} too short, ${grouped(unread)} unread`)),
      histogram()));
}

/** @param {number} score @param {boolean} flagged */
const scoreCell = (score, flagged) => el("span", { class: "score" }, decimal(score), meter(score, flagged));

/** @param {Pair} pair */
const evidenceCell = (pair) => [report.weighed && el("span", { class: "score" }, brief(pair.evidence)), levelTag(pair.level)];

/** @param {Pair[]} rows @param {(rows: Pair[]) => void} [onChange] */
function pairsTable(rows, onChange) {
  return dataTable({
    rows,
    noun: "pair",
    names: (p) => nameOf(p.a) + " " + nameOf(p.b),
    href: pairHref,
    onChange,
    columns: [
      { title: "A", class: "name", key: (p) => nameOf(p.a), cell: (p) => el("a", { href: pairHref(p) }, nameOf(p.a)) },
      { title: "B", class: "name", key: (p) => nameOf(p.b), cell: (p) => el("a", { href: pairHref(p), tabindex: -1 }, nameOf(p.b)) },
      { title: report.weighed ? "Evidence" : "Level", descending: true, key: (p) => p.evidence, cell: evidenceCell },
      { title: "Similarity", class: "wide", descending: true, key: (p) => p.similarity, cell: (p) => scoreCell(p.similarity, p.flagged) },
      { title: "A in B", hint: "How much of A is also in B", class: "figure wide", descending: true, key: (p) => p.aInB, cell: (p) => percent(p.aInB) },
      { title: "B in A", hint: "How much of B is also in A", class: "figure wide", descending: true, key: (p) => p.bInA, cell: (p) => percent(p.bInA) },
      { title: "Case", class: "figure wide", key: (p) => caseOf(p) || ONE * ONE, cell: (p) => String(caseOf(p) || "") },
      { title: "Mark", class: "wide", key: (p) => stateOf([[p.a, p.b]]), cell: (p) => stateLabel([[p.a, p.b]]) },
    ],
  });
}

function pairsSection() {
  const rows = listedPairs();
  const cut = report.listed > rows.length ? ` The report holds ${grouped(rows.length)} of the scan’s ${grouped(report.listed)} rows.` : "";
  return section("pairs", "Pairs", "The flagged pairs, then those that come close. Open a pair to read both side by side." + cut, pairsTable(rows, (shown) => (pairSequence = shown)));
}

/** Those of a submission that the report holds, the strongest first. @param {number} i */
const pairsOf = (i) => report.pairs.filter((p) => p.a === i || p.b === i)
  .sort((x, y) => Number(y.flagged) - Number(x.flagged) || y.evidence - x.evidence || y.similarity - x.similarity);

/** @param {Submission} s */
const whyNoMatch = (s) => (s.noWork ? "no work of their own" : s.short ? "too short to judge" : "nothing close enough to measure");

function studentsSection() {
  const rows = report.submissions.flatMap((s, i) => (s.old ? [] : [{ ...s, i, pair: s.short ? undefined : pairsOf(i).at(0) }]));
  /** @param {(typeof rows)[number]} s */
  const partner = ({ pair, i }) => (pair ? nameOf(pair.a + pair.b - i) : "");
  return section("students", "Each student’s closest match", "Everyone has a closest match, so having one means nothing by itself.",
    dataTable({
      rows,
      noun: "submission",
      names: (s) => s.name,
      href: (s) => studentHref(s.i),
      columns: [
        { title: "Submission", class: "name", key: (s) => s.name, cell: (s) => studentLink(s.i) },
        { title: "Closest match", class: "name", key: partner, cell: (s) => (s.pair ? el("a", { href: pairHref(s.pair) }, partner(s)) : el("span", { class: "quiet" }, whyNoMatch(s))) },
        { title: report.weighed ? "Evidence" : "Level", descending: true, key: (s) => s.pair?.evidence ?? -1, cell: (s) => s.pair && evidenceCell(s.pair) },
        { title: "Similarity", class: "wide", descending: true, key: (s) => s.pair?.similarity ?? -1, cell: (s) => s.pair && scoreCell(s.pair.similarity, s.pair.flagged) },
        { title: "Cases", class: "name wide", key: (s) => (s.pair && caseOf(s.pair)) || ONE * ONE, cell: (s) => caseLinks(casesOf(s.i)) },
      ],
    }));
}

/** @param {number} i @returns {View} */
function submissionView(i) {
  const [pairs, cases] = [pairsOf(i), casesOf(i)];
  return {
    title: nameOf(i),
    content: [el("div", { class: "column" },
      el("p", { class: "eyebrow" }, "Scan of " + report.subject),
      el("h1", {}, nameOf(i)),
      el("p", { class: "lead" }, cases.length > 0 ? ["In ", ...caseLinks(cases), "."] : pairs.length > 0 ? "In no case." : `In no case: ${whyNoMatch(report.submissions[i])}.`),
      pairs.length > 0 && section("own-pairs", "Closest pairs", "Everyone has a closest match, so having one means nothing by itself.", pairsTable(pairs)))],
  };
}

function setAsideSection() {
  /** @param {boolean} whole @param {string} what */
  const skips = (whole, what) => report.skipped.filter((s) => s.whole === whole).map((s) => ({ ...s, what }));
  const short = report.submissions.flatMap((s, i) =>
    s.short ? [{ path: nameOf(i), what: s.noWork ? "No own work" : "Too short", reason: s.noWork ? "it holds only what was given" : "too little work of its own to judge" }] : []);
  const partial = report.submissions.flatMap((s, i) => (s.missing ? [{ path: nameOf(i), what: "Only in part", reason: s.missing }] : []));
  const rows = [...skips(true, "Not compared"), ...partial, ...short, ...skips(false, "File skipped")];
  if (rows.length === 0) return section("set-aside", "Set aside", "Nothing was skipped, and every submission was long enough to judge.");
  return section("set-aside", "Set aside", "The scan says nothing about these, for or against.",
    dataTable({
      rows,
      noun: "item",
      names: (row) => row.path,
      columns: [
        { title: "Name", class: "name", key: (row) => row.path, cell: (row) => row.path },
        { title: "Status", key: (row) => row.what, cell: (row) => el("span", { class: "tag" }, row.what) },
        { title: "Reason", class: "name", key: (row) => row.reason, cell: (row) => row.reason },
      ],
    }));
}

function settingsSection() {
  return section("settings", "Settings", "",
    el("dl", { class: "card facts" }, report.settings.flatMap(([term, value]) => [el("dt", {}, term), el("dd", {}, value)])));
}
