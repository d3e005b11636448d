// The list of cases, which is what a teacher works through.

const FIRST_CASES = 20;
const NAMED_MEMBERS = 6;

/** @type {Map<string, number> | undefined} */
let numbersOfCases;

/** The number of each flagged pair's case, by pairId. */
const caseNumbers = () => (numbersOfCases ??= new Map(report.cases.flatMap((c, k) => c.pairs.map(([a, b]) => [pairId(a, b), k + 1]))));

/** @param {Pair} pair @returns {number} its case, from 1, or 0 */
const caseOf = (pair) => caseNumbers().get(pairId(pair.a, pair.b)) ?? 0;

/** @param {number} number */
const caseHref = (number) => "#case-" + number;

/** Those of a case's pairs that have a page. @param {Case} c */
const pairsOfCase = (c) => c.pairs.flatMap(([a, b]) => pairsById.get(pairId(a, b)) ?? []);

/** @param {Case} c */
function memberNames({ members }) {
  const more = members.length - NAMED_MEMBERS;
  return listed(more > 1 ? [...members.slice(0, NAMED_MEMBERS).map(nameOf), grouped(more) + " more"] : members.map(nameOf));
}

/** The keys of the overview, once it has a list of cases. @type {Record<string, () => void> | undefined} */
let caseListKeys;

/** @param {number} number */
function caseRow(number) {
  const c = report.cases[number - 1];
  const note = el("p", { class: "written quiet" });
  return live(el("li", { "data-case": number },
    el("span", { class: "rank quiet" }, grouped(number)),
    el("span", { class: "level" }, levelTag(c.level), report.weighed && el("span", { class: "quiet", title: "Evidence" }, brief(c.evidence))),
    el("div", { class: "what" },
      el("p", {}, el("a", { href: caseHref(number) }, memberNames(c)), c.parts && el("span", { class: "quiet" }, ", in " + c.parts), " ", stateLabel(c.pairs, true)),
      el("p", { class: "quiet" }, c.reason),
      note),
    verdictButtons(c.pairs)), () => {
    note.hidden = !noteOn(c.pairs);
    note.textContent = "Note: " + shorten(noteOn(c.pairs), 200);
  });
}

function casesSection() {
  if (report.cases.length === 0) return section("cases", "Cases", "No pair is flagged.", el("div", { class: "card" }, progressPanel()));
  const list = el("ol", { class: "cases" });
  const filter = el("input", { type: "search", placeholder: "Filter by name", "aria-label": "Filter cases by name" });
  const onlyOpen = el("input", { type: "checkbox" });
  const names = report.cases.map((c) => searchable(c.members.map(nameOf).join(" ")));
  let limit = FIRST_CASES;
  const more = button("Show more", () => {
    limit *= 4;
    draw();
  });

  function draw() {
    const words = searchable(filter.value).split(/\s+/);
    const kept = report.cases.flatMap((c, k) =>
      words.every((word) => names[k].includes(word)) && !(onlyOpen.checked && VERDICTS.includes(stateOf(c.pairs))) ? [k + 1] : []);
    list.replaceChildren(...kept.slice(0, limit).map(caseRow));
    if (kept.length === 0) list.append(el("li", { class: "quiet none" }, "No case matches."));
    more.hidden = kept.length <= limit;
  }
  filter.addEventListener("input", draw);
  onlyOpen.addEventListener("change", draw);
  draw();

  const current = () => document.activeElement?.closest("[data-case]");
  /** @param {number} by */
  const move = (by) => () => {
    const row = current();
    const at = row ? [...list.children].indexOf(row) + by : 0;
    if (at >= limit && !more.hidden) more.click();
    list.children[at]?.querySelector("a")?.focus();
  };
  caseListKeys = { j: move(1), k: move(-1), ...markKeys(() => report.cases[Number(current()?.getAttribute("data-case")) - 1]?.pairs) };

  return section("cases", "Cases", "A case is a pair or a group, the strongest first. " + report.scale,
    el("div", { class: "card" },
      progressPanel(),
      el("div", { class: "tools", hidden: report.cases.length < 6 }, filter, el("label", {}, onlyOpen, "Only those without a mark")),
      list, el("div", { class: "more" }, more)),
    keyHelp([["J", "K"], "next and previous case"], [["Enter"], "open"], [["C", "D", "U"], "confirmed, dismissed, unsure"]));
}

/** @param {...([keys: string[], meaning: string] | false)} entries */
const keyHelp = (...entries) =>
  el("p", { class: "keys quiet screen-only wide" }, entries.map((entry) => entry && el("span", {}, entry[0].map((key) => el("kbd", {}, key)), " " + entry[1])));
