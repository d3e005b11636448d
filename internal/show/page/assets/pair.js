// The page of one pair: the figures in plain words, then the evidence.

/** Whether the reader last chose aligned passages over whole files. */
let preferAligned = false;

/** @param {Pair} pair @param {string} context @param {ReturnType<typeof stepper>} [steps] @returns {View} */
function pairView(pair, context, steps) {
  const detail = report.figures?.works ? undefined : pair.detail;
  const evidence = detail && evidenceCard(pair, detail);
  const markable = report === pageData && !report.comparison;
  const number = markable ? caseOf(pair) : 0;
  const inGroup = number > 0 && report.cases[number - 1].members.length > 2;
  const marking = markable ? markPanel([[pair.a, pair.b]], "pair", number > 0 && !inGroup && paperLinks(number)) : undefined;
  const step = evidence?.step ?? (() => {});
  return {
    title: `${nameOf(pair.a)} and ${nameOf(pair.b)}`,
    back: inGroup ? el("a", { href: caseHref(number) }, `← Case ${number}`) : undefined,
    controls: [...(steps?.controls ?? []), button("Print", () => print())],
    keys: { ...steps?.keys, ...marking?.keys, n: () => step(1), p: () => step(-1) },
    preparePrint: evidence?.prepare,
    content: [
      el("div", { class: "pair-heading" },
        el("p", { class: "eyebrow" }, context, number > 0 && ` · case ${number}`, pair.parts && ` · ${pair.parts}`),
        el("h1", {}, el("bdi", {}, nameOf(pair.a)), el("span", { class: "quiet" }, " and "), el("bdi", {}, nameOf(pair.b)), " ",
          !report.comparison && (levelTag(pair.level) || el("span", { class: "tag" }, "not flagged"))),
        detail?.reason && el("p", { class: "lead" }, detail.reason),
        el("p", { class: "quiet" }, pairCircumstances(pair))),
      marking?.element,
      el("div", { class: "findings" }, measuresCard(pair), detail?.worded && evidence && tracesCard(detail, evidence.reveal)),
      evidence?.element ?? (!report.figures?.works && el("p", { class: "note" }, NO_ROOM)),
      ...pairFigures(pair),
      pairFooter(pair),
      keyHelp(!!steps && [["←", "→"], "previous and next"], [["N", "P"], "passage"], markable && [["C", "D", "U"], "mark"], markable && [["T"], "note"],
        !report.comparison && [["Esc"], "back"]),
    ],
  };
}

const NO_ROOM = "To keep its size down, the report holds the text of a limited number of pairs, and this is not one of them. Run simil compare --html on the two to see their passages.";

/** When each was handed in, and what of it was not read. @param {Pair} pair */
const pairCircumstances = (pair) => SIDES.flatMap((side) => {
  const { time, missing } = report.submissions[pair[side]];
  return [time && `${nameOf(pair[side])} was handed in ${time}.`, missing && `${nameOf(pair[side])} was read only in part: ${missing}.`];
}).filter(Boolean).join(" ");

/** The evidence at which its bar is full. */
const FULL_EVIDENCE = 2;

/** @param {Pair} pair @param {(side: "a" | "b") => string} name */
function measures(pair, name) {
  /** @param {string} figure @param {number} score @param {string} meaning */
  const measure = (figure, score, meaning) =>
    el("div", { class: "measure" }, el("strong", {}, figure), meter(score, pair.flagged && !report.comparison), el("span", { class: "quiet" }, meaning));
  return el("div", { class: "measures" },
    report.weighed && measure(brief(pair.evidence), Math.min(1, pair.evidence / FULL_EVIDENCE) * ONE, "evidence; chance explains up to 1"),
    measure(decimal(pair.similarity), pair.similarity, "similarity, from 0 to 1"),
    measure(percent(pair.aInB), pair.aInB, `of ${name("a")} is in ${name("b")}`),
    measure(percent(pair.bInA), pair.bInA, `of ${name("b")} is in ${name("a")}`));
}

/** @param {Pair} pair */
const measuresCard = (pair) =>
  el("div", { class: "card padded" },
    measures(pair, (side) => nameOf(pair[side])),
    el("p", {}, [pair.detail?.reading, howUnusual(pair), pair.why].filter(Boolean).join(" ")),
    el("p", { class: "quiet" }, report.caution));

/** Sets a pair against the class, claiming no more than the baseline shows. @param {Pair} pair */
function howUnusual(pair) {
  const { baseline, sampled } = report;
  if (report.comparison || report.submissions[pair.a].short || report.submissions[pair.b].short) return "";
  if (baseline.length < 3) return "The class is too small to show what is usual.";
  const median = baseline[baseline.length >> 1];
  const typical = `A typical pair in this class has a similarity of ${median < ONE / 100 ? "under 0.01" : decimal(median)}`;
  // A full baseline holds the pair itself.
  const reach = Math.max(0, baseline.filter((score) => score >= pair.similarity).length - (sampled ? 0 : 1));
  const pool = sampled ? `a sample of ${counted(baseline.length, "pair")}` : `the other ${counted(baseline.length - 1, "pair")}`;
  const how = reach === 0 ? "none" : reach * 20 < baseline.length ? "only " + grouped(reach) : grouped(reach);
  return `${typical}, and ${how} of ${pool} ${reach > 1 ? "score" : "scores"} this high.`;
}

/** Below this many submissions, even the names of a standard library are often rare. */
const SMALL_CLASS = 30;

/** @type {[kind: string, title: string][]} */
const TRACE_KINDS = [["misspelling", "Odd spellings"], ["comment", "Comments"], ["string", "Strings"], ["name", "Names"], ["word", "Words"]];

/** @param {Detail} detail @param {(trace: Trace) => void} [reveal] */
function tracesCard({ traces, renamings }, reveal) {
  const rows = TRACE_KINDS.flatMap(([kind, title]) => {
    const chips = traces.filter((t) => t.kind === kind).map((t) => {
      const attributes = { class: "trace", "data-others": t.others > 0 && "+" + t.others, title: `A ${lineRange(t.a)}, B ${lineRange(t.b)}` };
      return reveal ? button(visible(t.text), () => reveal(t), attributes) : el("span", attributes, visible(t.text));
    });
    return chips.length > 0 ? [el("dt", {}, title), el("dd", {}, chips)] : [];
  });
  const alone = report.submissions.length <= 2;
  const remarks = [
    traces.length === 0 && "No rare name, comment or spelling is shared.",
    traces.length > 0 && report.submissions.length < SMALL_CLASS && "With so few submissions to go by, some of this may be ordinary.",
    traces.some((t) => t.others > 0) && "A number counts others of their group who have it too.",
  ];
  return el("div", { class: "card padded traces" },
    el("h2", {}, alone ? "Wording that both use" : "Wording found nowhere else in the class"),
    rows.length > 0 && el("dl", {}, rows),
    remarks.map((remark) => remark && el("p", { class: "quiet" }, remark)),
    renamings.length > 0 && [
      el("h2", {}, "The renaming that turns A into B"),
      el("p", { class: "renamings" }, renamings.map(([a, b]) => el("span", { class: "trace" }, el("bdi", {}, a), " → ", el("bdi", {}, b)))),
    ]);
}

/** @param {Pair} pair @param {Detail} detail */
function passageLegend(pair, { passages, omitted }) {
  const files = SIDES.flatMap((side) => filesOf(pair, side));
  return el("span", { class: "legend" },
    el("strong", {}, report.findsPassages ? counted(passages.length, "matched passage") : "Only the lza codec finds passages"),
    omitted > 0 && `and ${grouped(omitted)} more not shown`,
    passages.length > 0 && el("mark", { class: "c0 edited" }, "what differs"),
    files.some((f) => f.quoted?.length) && el("span", { class: "quoted" }, "quoted, counts for less"),
    files.some((f) => f.template?.length) && el("span", { class: "template" }, "given, not counted"),
    files.some((f) => f.unused?.length) && el("span", { class: "unused" }, "unused code, counted only where matched"));
}

/** @param {Pair} pair @param {Detail} detail */
function evidenceCard(pair, detail) {
  const panes = wholeFiles(pair, detail);
  const aligned = el("div", { class: "aligned" });
  const prepare = () => void (aligned.firstChild || aligned.append(alignedPassages(pair, detail, inFull(pair))));
  const choices = [button("Whole files", () => view(false)), button("Passages only", () => view(true))];

  /** @param {boolean} isAligned */
  function view(isAligned) {
    preferAligned = isAligned;
    if (isAligned) prepare();
    element.classList.toggle("is-aligned", isAligned);
    choices.forEach((choice, i) => choice.setAttribute("aria-pressed", String(isAligned === (i === 1))));
  }
  /** @param {number} by */
  function step(by) {
    view(false);
    panes.step(by);
  }

  const n = detail.passages.length;
  const element = el("div", { class: "card evidence" },
    el("div", { class: "tools" },
      passageLegend(pair, detail),
      el("span", { class: "controls" },
        n > 0 && el("span", { class: "joined" },
          button("↑", () => step(-1), { title: "Previous passage (P)", "aria-label": "Previous passage" }),
          button("↓", () => step(1), { title: "Next passage (N)", "aria-label": "Next passage" })),
        el("span", { class: "joined" }, choices))),
    panes.element, aligned);
  view(preferAligned);

  /** @param {Trace} trace */
  function reveal(trace) {
    view(false);
    panes.reveal(trace);
  }
  return { element, step, prepare, reveal };
}

/** What a committee needs to check the figures. @param {Pair} pair */
function pairFooter(pair) {
  const bits = pair.detail?.bits;
  const sizes = bits && `Compressed, ${nameOf(pair.a)} takes ${counted(bits.a, "bit")}, ${nameOf(pair.b)} ${grouped(bits.b)} and the two together ${grouped(bits.together)}, so they share ${grouped(bits.shared)}. `;
  return el("footer", {},
    el("p", {}, sizes, `Their normalized compression distance is ${(pair.ncd / ONE).toFixed(4)}, and their similarity ${(pair.similarity / ONE).toFixed(4)}.`),
    report.notes.map((note) => el("p", {}, note)),
    report.comparison && report.skipped.map((skip) => el("p", {}, `Skipped ${skip.path}: ${skip.reason}`)),
    el("p", { class: !report.comparison && "print-only" }, report.settings.map(([term, value]) => `${term}: ${value}`).join(" · ")));
}
