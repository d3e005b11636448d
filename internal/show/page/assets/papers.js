// A case on paper: the file for a committee, and the copy for one student.

/** A student's copy sets their work against so many others. */
const COPY_PAIRS = 5;
/** In a committee's file, so many passages of a pair have the classmates' step beside them. */
const CONTRASTED_PASSAGES = 1;

/** @param {number} number */
function paperLinks(number) {
  const students = report.cases[number - 1].members.filter((i) => !report.submissions[i].old);
  const choice = el("select", { "aria-label": "Copy for one student" },
    el("option", { value: "" }, "Copy for a student…"), students.map((i) => el("option", { value: i + 1 }, shorten(nameOf(i), 40))));
  choice.addEventListener("change", () => choice.value && (location.hash = `${caseHref(number)}-copy-${choice.value}`));
  return el("span", { class: "controls" }, button("File for a committee", () => (location.hash = caseHref(number) + "-file")), choice);
}

/** @param {number} number @param {string} title @param {string} advice @param {(Child | Child[])[]} content @returns {View} */
const paperView = (number, title, advice, content) => ({
  title,
  back: el("a", { href: caseHref(number) }, `← Case ${number}`),
  controls: [button("Print", () => print())],
  content: [el("div", { class: "column paper" }, el("p", { class: "note screen-only" }, advice), el("h1", {}, title), ...content)],
});

const methodSection = () => section("method", "How this was found", "", el("p", {}, report.weighed && !report.fixed ? report.method : report.scale + " " + report.caution));

/** @param {Level} level */
const levelInWords = (level) => (!report.weighed || report.fixed ? "enough to be flagged"
  : level === "strong" ? "far more than chance explains in this class (strong)" : "more than chance usually explains in this class (possible)");

/** @param {number} number */
function committeeFile(number) {
  const c = report.cases[number - 1];
  /** @type {Set<number>} */
  const covered = new Set();
  const strongest = pairsOfCase(c).filter((p) => covered.size < covered.add(p.a).add(p.b).size);
  const state = stateOf(c.pairs);
  const timed = c.members.filter((i) => report.submissions[i].time);
  const single = state === "partly decided" || state === "out of date" ? decisionsOn(c.pairs) : [];
  return paperView(number, `Case ${number} of ${report.subject}`, "Print this page, or save it as a PDF from the print dialog.", [
    section("in-short", "Summary", "",
      el("p", {}, `${listed(c.members.map(nameOf))} share material${c.parts && " in " + c.parts}. `,
        c.pairs.length > 1 ? `Of the ${counted(c.pairs.length, "flagged pair")} among them, the strongest shares ` : "They share ", levelInWords(c.level), c.reason ? ": " + c.reason : "."),
      timed.length > 0 && el("p", {}, "Handed in: ", timed.map((i) => `${nameOf(i)} ${report.submissions[i].time}`).join("; "), ". An earlier time does not show who wrote first."),
      el("p", {}, report.coverage, " ", report.caution),
      report.warnings.map(warningNote)),
    methodSection(),
    section("teacher", "The teacher’s decision and note", "",
      el("p", {}, "Decision: ", el("strong", {}, state || "none yet")),
      single.map((row) => row?.decision && el("p", {}, `${row.names.join(" and ")}: ${row.decision}${row.stale ? OUTDATED : ""}`)),
      el("p", { class: "written" }, noteOn(c.pairs)), otherNotes(c.pairs)),
    c.tree && section("branches", "How the versions branch", "Versions that are alike stand close together. The tree does not show who copied from whom.", treeFigure(c.tree)),
    c.pairs.length > strongest.length && el("p", { class: "intro" }, "The evidence below is the strongest pair of each member."),
    strongest.map((pair) => {
      const detail = report.figures?.works ? undefined : pair.detail;
      const largest = [...(detail?.passages ?? [])].sort((x, y) => y.bits - x.bits).slice(0, CONTRASTED_PASSAGES);
      /** @type {Showing["beside"]} */
      const beside = (passage, holder) => void (largest.includes(passage) && report.classmates.length > 0 && holder.append(classmatesView(pair, passage)));
      return section("evidence-" + pairId(pair.a, pair.b), `Evidence: ${nameOf(pair.a)} and ${nameOf(pair.b)}`, detail?.reason ?? "",
        el("div", { class: "findings" }, measuresCard(pair), detail?.worded && tracesCard(detail)),
        detail ? passagesCard(pair, detail, { ...inFull(pair), beside }) : !report.figures?.works && el("p", { class: "note" }, NO_ROOM),
        pairFigures(pair));
    }),
    el("footer", {}, report.settings.map(([term, value]) => `${term}: ${value}`).join(" · ")),
  ]);
}

/** @param {Pair} pair @param {Detail} detail @param {Showing} showing */
const passagesCard = (pair, detail, showing) =>
  el("div", { class: "card evidence" }, el("div", { class: "tools" }, passageLegend(pair, detail)), alignedPassages(pair, detail, showing));

/** It has no other name, path or note, and no text but the passages. @param {number} number @param {number} student */
function studentCopy(number, student) {
  const c = report.cases[number - 1];
  const own = pairsOfCase(c).filter((p) => p.a === student || p.b === student);
  const mask = nameMask(student, c.members);
  const advice = "Read this page before you print it: a name is hidden only if the download gives it. Give the student the print or a PDF, never the report itself.";
  return paperView(number, "Shared material in the work of " + nameOf(student), advice, [
    section("in-short", "Summary", "",
      el("p", {}, `Your work shares material with ${counted(own.length, "other submission")}${own.length > COPY_PAIRS ? `, of which the ${COPY_PAIRS} closest are shown` : ""}. `,
        "This is a reason to ask, not a verdict, and it does not show who wrote the material first.")),
    methodSection(),
    own.slice(0, COPY_PAIRS).map((pair, k) => {
      const other = own.length > 1 ? `other submission ${k + 1}` : "the other submission";
      /** @type {Showing} */
      const showing = {
        name: (side) => (pair[side] === student ? "your work" : other),
        place: (side, span) => (pair[side] === student ? `${mask.line(filesOf(pair, side)[span[0]].path)}, ${lineRange(span)}` : other),
        text(side, [index, start, end, line], mark) {
          const file = mask.file(filesOf(pair, side)[index]);
          const indent = /(?<=^|\n)[ \t]*$/.exec(file.text?.slice(Math.max(0, start - 200), start) ?? "")?.[0] ?? "";
          return sourceText(file, [mark], { start: start - indent.length, end, line });
        },
      };
      const detail = report.figures?.works ? undefined : pair.detail;
      return section("evidence-" + (k + 1), "Your work and " + other, `The two share ${levelInWords(pair.level)}${detail?.reason ? ": " + detail.reason : "."}`,
        el("div", { class: "findings" }, el("div", { class: "card padded" }, measures(pair, showing.name))),
        detail && passagesCard(pair, detail, showing));
    }),
  ]);
}
