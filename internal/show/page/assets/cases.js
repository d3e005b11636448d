// The list of cases, which is what a teacher works through.

const FIRST_CASES = 20;
const NAMED_MEMBERS = 6;
const LINKED_MEMBERS = 40;

/** @type {Map<string, number> | undefined} */
let numbersOfCases;

/** The number of each flagged pair's case, by pairId. */
const caseNumbers = () => (numbersOfCases ??= new Map(docket.cases.flatMap((c, k) => c.pairs.map(([a, b]) => [pairId(a, b), k + 1]))));

/** @param {{a: number, b: number}} pair @returns {number} its case, from 1, or 0 */
const caseOf = (pair) => caseNumbers().get(pairId(pair.a, pair.b)) ?? 0;

/** @param {number} number */
const caseHref = (number) => "#case-" + number;

/** @param {number} student @returns {number[]} their numbers */
const casesOf = (student) => docket.cases.flatMap((c, k) => (c.members.includes(student) ? [k + 1] : []));

/** @param {number[]} numbers */
const caseLinks = (numbers) => numbers.flatMap((number, k) => [k > 0 && ", ", el("a", { href: caseHref(number) }, `case ${number}`)]);

/** Links to the other cases of some students. @param {number[]} students @param {number} number the case at hand, or 0 */
const alsoIn = (students, number) => el("span", { class: "also screen-only" }, students.slice(0, LINKED_MEMBERS).flatMap((i) => {
  const others = casesOf(i).filter((other) => other !== number);
  return others.length > 0 ? [studentLink(i), number > 0 ? " is also in " : " is in ", ...caseLinks(others), ". "] : [];
}));

/** A reason is true of one pair, so a group's names it. @param {Case} c */
const caseReason = (c) => (c.members.length > 2 && c.reason ? `${c.pairs[0].map(memberName).join(" and ")}: ${c.reason}` : c.reason);

/** Those of a case's pairs that have a page. @param {Case} c */
const pairsOfCase = (c) => c.pairs.flatMap(([a, b]) => pairsById.get(pairId(a, b)) ?? []);

/** @param {{members: number[]}} c */
function memberNames({ members }) {
  const more = members.length - NAMED_MEMBERS;
  return listed(more > 1 ? [...members.slice(0, NAMED_MEMBERS).map(memberName), grouped(more) + " more"] : members.map(memberName));
}

/** The keys of the overview, once it has a list of cases. @type {Record<string, () => void> | undefined} */
let caseListKeys;

/** @param {number} number */
function caseRow(number) {
  const c = docket.cases[number - 1];
  const linked = [...new Set(c.members.slice(0, LINKED_MEMBERS).flatMap(casesOf))].filter((other) => other !== number).sort((x, y) => x - y);
  const note = el("p", { class: "written quiet" });
  return live(el("li", { "data-case": number },
    el("span", { class: "rank quiet" }, grouped(number)),
    el("span", { class: "level" }, levelTag(c.level), docket.weighed && el("span", { class: "quiet", title: "Evidence" }, brief(c.evidence))),
    el("div", { class: "what" },
      el("p", {}, el("a", { href: caseHref(number) }, memberNames(c)), c.parts && el("span", { class: "quiet" }, ", in " + c.parts), " ", stateLabel(c.pairs, true)),
      el("p", { class: "quiet" }, caseReason(c), linked.length > 0 && el("span", { class: "also" }, " A member is also in ", caseLinks(linked), ".")),
      note),
    verdictButtons(c.pairs)), () => {
    note.hidden = !noteOn(c.pairs);
    note.textContent = "Note: " + shorten(noteOn(c.pairs), 200);
  });
}

function casesSection() {
  const list = el("ol", { class: "cases" });
  const filter = el("input", { type: "search", placeholder: "Find a student", "aria-label": "Find a student" });
  const found = el("p", { class: "found", role: "status" });
  const onlyOpen = el("input", { type: "checkbox" });
  const names = docket.cases.map((c) => searchable(c.members.map(memberName).join(" ")));
  let limit = FIRST_CASES;
  const more = button("Show more", () => {
    limit *= 4;
    draw();
  });

  function draw() {
    const words = searchable(filter.value).split(/\s+/);
    const kept = docket.cases.flatMap((c, k) =>
      words.every((word) => names[k].includes(word)) && !(onlyOpen.checked && VERDICTS.includes(stateOf(c.pairs))) ? [k + 1] : []);
    list.replaceChildren(...kept.slice(0, limit).map(caseRow));
    if (kept.length === 0) list.append(el("li", { class: "quiet none" }, docket.cases.length > 0 ? "No case matches." : "No pair is flagged."));
    const students = docket.submissions.flatMap((s, i) => (filter.value.trim() && words.every((word) => searchable(s.name).includes(word)) ? [i] : []));
    found.replaceChildren();
    fill(found, {}, students.slice(0, NAMED_MEMBERS).map((i, k) => [k > 0 ? ", " : "The closest pairs of ", studentLink(i)]));
    if (students.length > NAMED_MEMBERS) found.append(` and ${grouped(students.length - NAMED_MEMBERS)} more`);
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
  caseListKeys = { j: move(1), k: move(-1), ...markKeys(() => docket.cases[Number(current()?.getAttribute("data-case")) - 1]?.pairs) };

  return section("cases", "Cases", "A case is a pair or a group, the strongest first. " + docket.scale,
    el("div", { class: "card" },
      progressPanel(),
      el("div", { class: "tools" }, filter, el("label", { hidden: docket.cases.length < 6 }, onlyOpen, "Only those without a mark")),
      found, list, el("div", { class: "more" }, more)),
    keyHelp([["J", "K"], "next and previous case"], [["Enter"], "open"], [["C", "D", "U"], "confirmed, dismissed, unsure"]));
}

/** @param {...([keys: string[], meaning: string] | false)} entries */
const keyHelp = (...entries) =>
  el("p", { class: "keys quiet screen-only wide" }, entries.map((entry) => entry && el("span", {}, entry[0].map((key) => el("kbd", {}, key)), " " + entry[1])));
