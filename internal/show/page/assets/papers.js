// A case on paper: the file for a committee, and the copy for one student.

/** A student's copy sets their work against so many others. */
const COPY_PAIRS = 5;

/** @param {number} number */
function paperLinks(number) {
  const students = docket.cases[number - 1].members.filter((i) => !docket.submissions[i].old);
  const choice = el("select", { "aria-label": "Copy for one student" },
    el("option", { value: "" }, "Copy for a student…"), students.map((i) => el("option", { value: i + 1 }, shorten(memberName(i), 40))));
  choice.addEventListener("change", () => choice.value && (location.hash = `${caseHref(number)}-copy-${choice.value}`));
  return el("span", { class: "controls" }, button("File for a committee", () => (location.hash = caseHref(number) + "-file")), docket === report && choice);
}

/** Gives print.css the text that heads each page. @param {string} text */
function headPages(text) {
  const escaped = [...shorten(text, 150)].map((letter) => `\\${letter.codePointAt(0)?.toString(16)} `).join("");
  document.documentElement.style.setProperty("--running", `"${escaped}"`);
}

/** What the teacher typed into the papers, if the browser does not keep it. @type {Map<string, string>} */
const typed = new Map();

/** A box to type in, and the text that it gives on paper. @param {string} label @param {string} key @param {string} preset */
function paperField(label, key, preset) {
  const stored = `${storageKey()} ${key}`;
  const [input, text] = [el("input", { type: "text", placeholder: preset }), el("span")];
  try {
    input.value = typed.get(key) ?? localStorage.getItem(stored) ?? "";
  } catch {
    input.value = typed.get(key) ?? "";
  }
  text.textContent = input.value || preset;
  input.addEventListener("input", () => {
    text.textContent = input.value || preset;
    typed.set(key, input.value);
    if (!unkept) localStorage.setItem(stored, input.value);
  });
  return { box: el("label", {}, label, input), text };
}

/** Saves the paper on show as a file that holds nothing else of the class, and runs no script. @param {string} title */
function savePaper(title) {
  const paper = /** @type {HTMLElement} */ (byId("detail").cloneNode(true));
  for (const element of paper.querySelectorAll(".screen-only, .controls")) element.remove();
  const head = [el("meta", { charset: "utf-8" }), el("meta", { "http-equiv": "Content-Security-Policy", content: "default-src 'none'; style-src 'unsafe-inline'; img-src data:" }), el("title", {}, title)];
  const style = `<style>${document.querySelector("style")?.textContent}</style>`;
  download(title + ".html", "text/html", `<!doctype html><html lang="en">${head.map((element) => element.outerHTML).join("")}${style}${paper.outerHTML}</html>`);
}

/** @param {number} number @param {number[]} about whom it names @param {string} preset its title @param {string} advice @param {(Child | Child[])[]} content @returns {View} */
function paperView(number, about, preset, advice, content) {
  const names = about.map(memberName);
  const [title, course, teacher] = [paperField("Title", "title of " + names.join(), preset), paperField("Course", "course", ""), paperField("Teacher", "teacher", "")];
  const facts = { Course: course.text, Teacher: teacher.text, "Work of": listed(names),
    Date: new Date().toLocaleDateString("en-GB", { dateStyle: "long" }), "Made with": "simil " + docket.version };
  return {
    title: `${preset}: ${memberNames({ members: about })}`,
    running: memberNames({ members: about }),
    back: el("a", { href: caseHref(number) }, `← Case ${number}`),
    controls: [button("Print", () => print()), button("Save this page", () => savePaper(title.text.textContent + " - " + memberNames({ members: about })))],
    content: [el("div", { class: "column paper" },
      el("div", { class: "note screen-only" }, el("p", {}, advice), el("div", { class: "fields" }, title.box, course.box, teacher.box)),
      el("h1", {}, title.text),
      el("dl", { class: "facts" }, Object.entries(facts).flatMap(([term, value]) => [el("dt", {}, term), el("dd", {}, value)])),
      ...content)],
  };
}

/** @param {boolean} byEvidence whether that decided the flags */
const methodSection = (byEvidence) => section("method", "What the figure does and does not show", "",
  byEvidence ? [docket.limits, docket.method].map((text) => el("p", {}, text)) : el("p", {}, report.scale + " " + report.caution),
  el("p", {}, "Beside each shared line stands the number of other students who have it anywhere in their work, names and spacing aside. Anyone with the class’s files can check it."));

/** @param {Level} level */
const levelInWords = (level) => (!docket.weighed || (docket === report && report.fixed) ? "enough to be flagged"
  : level === "strong" ? "far more than chance explains in this class (strong)" : "more than chance usually explains in this class (possible)");

/** @param {Case} c */
function decisionSection(c) {
  const state = stateOf(c.pairs);
  const single = state === "partly decided" || state === "out of date" ? decisionsOn(c.pairs) : [];
  return section("teacher", "The teacher’s decision and note", "",
    el("p", {}, "Decision: ", el("strong", {}, state || "none yet")),
    single.map((row) => row?.decision && el("p", {}, `${row.names.join(" and ")}: ${row.decision}${row.stale ? OUTDATED : ""}`)),
    el("p", { class: "written" }, noteOn(c.pairs)), otherNotes(c.pairs));
}

/** The strongest pair of each member. @template {{a: number, b: number}} P @param {P[]} pairs the strongest first */
function strongestOfEach(pairs) {
  const covered = new Set();
  return pairs.filter((p) => covered.size < covered.add(p.a).add(p.b).size);
}

/** @param {Pair} pair @param {Detail} detail @param {Showing[]} showing */
function printedDiff(pair, detail, showing) {
  const earlier = showing.filter((side) => side.printed).map((side) => side.name);
  if (earlier.length === 2) return el("p", { class: "intro" }, "Both are printed above.");
  if (earlier.length === 1 && report.submissions[pair.a].work === report.submissions[pair.b].work) return el("p", { class: "intro" }, `The text is that of ${earlier[0]}, which is printed above.`);
  return el("div", { class: "evidence" },
    el("div", { class: "tools" }, diffLegend(pair, detail), earlier.length > 0 && el("span", { class: "quiet" }, `Only line numbers stand for ${earlier[0]}, which is printed above.`)),
    diffTable(pair, detail, showing).content);
}

/** The evidence of some pairs of the scan on show, in which no work is printed twice. @param {Pair[]} pairs @param {string} title */
function evidenceSections(pairs, title) {
  /** @type {Set<number>} */
  const printed = new Set();
  return pairs.map((pair, k) => {
    const detail = detailOf(pair);
    const showing = inFull(pair).map((side, i) => ({ ...side, printed: printed.has(pair[SIDES[i]]) }));
    if (detail) printed.add(pair.a).add(pair.b);
    const telling = k === 0 && docket === report && detail?.passages.find((p) => p.a[0] === detail.telling[0]?.[0][0] && p.a[2] > detail.telling[0][0][1]);
    return el("section", { class: "exhibit" },
      el("div", { class: "together" },
        el("h2", {}, `${title}: ${nameOf(pair.a)} (A) and ${nameOf(pair.b)} (B)`),
        el("p", {}, detail?.reason, " ", pairCircumstances(pair)),
        detail && tellingList(pair, detail, showing[0], 0),
        measures(pair, (side) => side.toUpperCase())),
      detail && tracesCard(detail),
      detail ? printedDiff(pair, detail, showing) : !report.figures?.works && noRoom(),
      telling && hasClassmates(pair) && [el("h3", {}, `How classmates wrote ${lineRange(telling.a)} of A`), classmatesView(pair, telling)],
      pairFigures(pair));
  });
}

/** A row for each file of some submissions of the scan on show. @param {number[]} members @param {string} [where] */
const digestRows = (members, where = "") => members.flatMap((i) => {
  const files = new Map(report.sources[i]?.map((file) => [file.path, file.digest]) ?? [["", "The report does not hold these files."]]);
  return [...files].map(([path, digest]) => el("tr", {}, el("td", { class: "name" }, [where, nameOf(i), path !== nameOf(i) && path].filter(Boolean).join(" · ")), el("td", { class: "digest" }, digest)));
});

/** @param {HTMLElement[]} rows */
const digestSection = (rows) => section("files", "The files that were compared", "Each with the SHA-256 digest of the file as it was handed in.",
  el("table", { class: "data digests" }, el("tbody", {}, rows)));

const [FILE_TITLE, FILE_ADVICE] = ["Report on shared material", "Fill these in, then print this page or save it as a PDF from the print dialog."];

/** @param {Case} c @param {string} where */
const caseSummary = (c, where) => el("p", {}, `${memberNames(c)} share material${where}. `,
  c.pairs.length > 1 ? `Of the ${counted(c.pairs.length, "flagged pair")} among them, the strongest shares ` : "They share ", levelInWords(c.level), ". ", caseReason(c));

/** @param {number} number */
function committeeFile(number) {
  const c = report.cases[number - 1];
  const strongest = strongestOfEach(pairsOfCase(c));
  return paperView(number, c.members, FILE_TITLE, FILE_ADVICE, [
    section("in-short", "Summary", "", caseSummary(c, c.parts && " in " + c.parts),
      el("p", {}, report.coverage, c.members.some((i) => report.submissions[i].time) && " An earlier time of handing in does not show who wrote first.",
        c.pairs.length > strongest.length && " The evidence below is the strongest pair of each member."),
      report.warnings.map(warningNote)),
    methodSection(report.weighed && !report.fixed),
    decisionSection(c),
    c.tree && section("branches", "How the versions branch", "Versions that are alike stand close together. The tree does not show who copied from whom.", treeFigure(c.tree)),
    evidenceSections(strongest, "Evidence"),
    fill(digestSection(digestRows(c.members)), {}, [el("footer", {}, settingsLine())]),
  ]);
}

/** @param {TermData} term @param {number} number */
function termFile(term, number) {
  const c = term.cases[number - 1];
  const strongest = strongestOfEach(termPairsOf(term, number));
  const weeks = term.assignments.map(({ name }, k) => {
    const cells = strongest.flatMap((pair) => pair.cells.filter((cell) => cell.assignment === k));
    const pairs = cells.flatMap((cell) => openCell(term, cell) ?? []).sort((x, y) => y.evidence - x.evidence);
    return { evidence: evidenceSections(pairs.filter((p) => p.evidence > term.closeFrom), name), files: digestRows([...new Set(pairs.flatMap((p) => [p.a, p.b]))], name) };
  });
  return paperView(number, c.members, FILE_TITLE, FILE_ADVICE, [
    section("in-short", "Summary", "", caseSummary(c, " over the term"),
      el("p", {}, term.extent, c.pairs.length > strongest.length && " The evidence below is the strongest pair of each member.")),
    methodSection(true),
    decisionSection(c),
    strongest.map((pair) => historySection(term, pair)),
    weeks.flatMap((week) => week.evidence),
    digestSection(weeks.flatMap((week) => week.files)),
  ]);
}

/** It has no other name, path or note, and of others' text only what is shared. @param {number} number @param {number} student */
function studentCopy(number, student) {
  const c = report.cases[number - 1];
  const own = pairsOfCase(c).filter((p) => p.a === student || p.b === student);
  const mask = nameMask(student, c.members);
  const advice = "Read this page before you print it: a name is hidden only if the download gives it. Give the student the print or a PDF, never the report itself.";
  return paperView(number, [student], "Shared material in the work of " + nameOf(student), advice, [
    section("in-short", "Summary", "",
      el("p", {}, `Your work shares material with ${counted(own.length, "other submission")}${own.length > COPY_PAIRS ? `, of which the ${COPY_PAIRS} closest are shown` : ""}. `,
        "This is a reason to ask, not a verdict, and it does not show who wrote the material first.")),
    methodSection(report.weighed && !report.fixed),
    own.slice(0, COPY_PAIRS).map((pair, k) => {
      const other = own.length > 1 ? `other submission ${k + 1}` : "the other submission";
      const mine = pair.a === student ? 0 : 1;
      /** @type {Showing[]} */
      const showing = SIDES.map((_, side) => (side === mine ? { name: "your work", path: mask.line, mask: mask.file, printed: k > 0 }
        : { name: other, path: () => "", mask: mask.file, onlyShared: true }));
      const detail = detailOf(pair);
      return el("section", { class: "exhibit" },
        el("div", { class: "together" },
          el("h2", {}, `Your work (${"AB"[mine]}) and ${other} (${"BA"[mine]})`),
          el("p", {}, `The two share ${levelInWords(pair.level)}. `, detail?.nameless, " ", pair.often),
          detail && tellingList(pair, detail, showing[mine], mine),
          measures(pair, (side) => side.toUpperCase())),
        detail && printedDiff(pair, detail, showing));
    }),
  ]);
}
