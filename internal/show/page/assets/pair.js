// The page of one pair: the reason, then the two works. The figures are a click away.

/** The evidence of a pair of texts, if the report holds it. @param {Pair} pair */
const detailOf = (pair) => (report.figures?.works ? undefined : pair.detail ?? host?.complete(pair));

/**
 * @param {Pair} pair
 * @param {string} context
 * @param {ReturnType<typeof stepper>} [steps]
 * @param {{a: number, b: number}} [marked] the pair as the docket knows it
 * @returns {View}
 */
function pairView(pair, context, steps, marked = pair) {
  const detail = detailOf(pair);
  const evidence = detail && evidenceCard(pair, detail);
  const number = caseOf(marked);
  const isCase = number > 0 && docket === report && docket.cases[number - 1].members.length === 2;
  const marking = report.comparison ? undefined : markPanel([[marked.a, marked.b]], "pair", isCase && paperLinks(number));
  const step = evidence?.step ?? (() => {});
  const more = el("details", { class: "more-on-pair", open: !evidence },
    el("summary", {}, detail?.traces.length ? `Details: shared wording such as “${shorten(visible(detail.traces[0].text), 50)}”, and the figures` : "Details and figures"),
    el("div", { class: "findings" }, measuresCard(pair), detail && tracesCard(detail, evidence?.reveal)),
    pairFooter(pair));
  /** @type {View} */
  const view = {
    title: `${nameOf(pair.a)} and ${nameOf(pair.b)}`,
    back: number > 0 && !isCase ? el("a", { href: caseHref(number) }, `← Case ${number}`) : undefined,
    controls: [...(steps?.controls ?? []), button("Print", () => print())],
    keys: { ...steps?.keys, ...marking?.keys, n: () => step(1), p: () => step(-1) },
    preparePrint: () => void (more.open = true),
    content: [
      el("div", { class: "pair-top" },
        el("div", { class: "pair-heading" },
          el("h1", {}, el("bdi", {}, nameOf(pair.a)), el("span", { class: "quiet" }, " and "), el("bdi", {}, nameOf(pair.b)), " ",
            !report.comparison && (levelTag(pair.level) || el("span", { class: "tag" }, "not flagged"))),
          el("p", { class: "reason" }, detail?.reason, " ", report.comparison ? detail?.reading : pair.why ?? pair.often),
          detail && tellingList(pair, detail, inFull(pair)[0], 0, evidence?.reveal)),
        el("div", { class: "pair-aside" }, marking?.element,
          el("p", { class: "eyebrow" }, context, number > 0 && ` · case ${number}`, pair.parts && ` · ${pair.parts}`, ". ", pairCircumstances(pair), " ",
            !report.comparison && alsoIn([marked.a, marked.b], number), " A score is a reason to look, not a verdict."))),
      more,
      evidence?.element ?? (!report.figures?.works && noRoom()),
      ...pairFigures(pair),
      keyHelp(!!steps && [["←", "→"], "previous and next"], [["N", "P"], "passage"], !!marking && [["C", "D", "U"], "mark"], !!marking && [["T"], "note"],
        !report.comparison && [["Esc"], "back"]),
    ],
  };
  return host?.withCorrections(view, pair, marked) ?? view;
}

/** The most telling lines, as one side has them. @param {Pair} pair @param {Detail} detail @param {Showing} showing @param {number} side @param {(span: Span) => void} [reveal] */
function tellingList(pair, detail, showing, side, reveal) {
  /** @param {Line} line @param {string} [instead] of its text */
  function item([inA, inB, others], instead) {
    const span = [inA, inB][side];
    const file = filesOf(pair, SIDES[side])[span[0]];
    const text = instead ?? shorten(visible(((showing.mask?.(file) ?? file).text ?? "").slice(span[1], span[2])).replace(/\s+/g, " "), 300);
    const attributes = { class: instead ? "quote" : "quote trace", title: text };
    return el("li", {},
      report.submissions.length > 2 && fill(paintMark(shadeOf(others, detail)), {}, [others === 0 ? "nobody else" : counted(others, "other")]),
      reveal ? button(text, () => reveal(inA), attributes) : el("span", attributes, text),
      !instead && el("span", { class: "quiet" }, `A ${inA[3]}, B ${inB[3]}`));
  }
  return el("ul", { class: "telling", "aria-label": "The most telling lines" },
    detail.telling.map((line) => item(line)), detail.run.map((line) => item(line, `The run: A ${lineRange(line[0])}, B ${lineRange(line[1])}; lone braces and other very short lines are not counted`)));
}

const noRoom = () => el("p", { class: "note" }, host ? "Fetching the text…"
  : "To keep its size down, the report holds the text of a limited number of pairs, and this is not one of them. Run simil compare --html on the two to see their passages.");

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
    report.weighed && measure(brief(pair.evidence), Math.min(1, pair.evidence / FULL_EVIDENCE) * ONE, "evidence; chance usually explains up to 1"),
    measure(decimal(pair.similarity), pair.similarity, "similarity, from 0 to 1"),
    measure(percent(pair.aInB), pair.aInB, `of ${name("a")} is in ${name("b")}`),
    measure(percent(pair.bInA), pair.bInA, `of ${name("b")} is in ${name("a")}`));
}

/** @param {Pair} pair */
const measuresCard = (pair) =>
  el("div", { class: "card padded" },
    measures(pair, (side) => nameOf(pair[side])),
    el("p", {}, [pair.detail?.reading, howUnusual(pair)].filter(Boolean).join(" ")),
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

/** @param {Detail} detail @param {(span: Span) => void} [reveal] */
function tracesCard({ traces, renamings }, reveal) {
  const rows = TRACE_KINDS.flatMap(([kind, title]) => {
    const chips = traces.filter((t) => t.kind === kind).map((t) => {
      const attributes = { class: "trace", "data-others": t.others > 0 && "+" + t.others, title: `A ${lineRange(t.a)}, B ${lineRange(t.b)}` };
      return reveal ? button(visible(t.text), () => reveal(t.a), attributes) : el("span", attributes, visible(t.text));
    });
    return chips.length > 0 ? [el("dt", {}, title), el("dd", {}, chips)] : [];
  });
  const alone = report.submissions.length <= 2;
  const remarks = [
    traces.length > 0 && report.submissions.length < SMALL_CLASS && "With so few submissions to go by, some of this may be ordinary.",
    traces.some((t) => t.others > 0) && "A number counts others of their group who have it too.",
  ];
  return rows.length + renamings.length > 0 && el("div", { class: "card padded traces" },
    rows.length > 0 && [el("h2", {}, alone ? "Wording that both use" : "Wording that is rare in the class"), el("dl", {}, rows)],
    remarks.map((remark) => remark && el("p", { class: "quiet" }, remark)),
    renamings.length > 0 && [
      el("h2", {}, "Names in A, and what mostly stands for them in B"),
      el("p", { class: "renamings" }, renamings.map(([a, b]) => el("span", { class: "trace" }, el("bdi", {}, a), " → ", el("bdi", {}, b)))),
    ]);
}

/** What a committee needs to check the figures. @param {Pair} pair */
function pairFooter(pair) {
  const bits = pair.detail?.bits;
  const sizes = bits && `Compressed, ${nameOf(pair.a)} takes ${counted(bits.a, "bit")}, ${nameOf(pair.b)} ${grouped(bits.b)} and the two together ${grouped(bits.together)}, so they share ${grouped(bits.shared)}. `;
  return el("footer", {},
    el("p", {}, sizes, `Their normalized compression distance is ${(pair.ncd / ONE).toFixed(4)}, and their similarity ${(pair.similarity / ONE).toFixed(4)}.`),
    report.notes.map((note) => el("p", {}, note)),
    report.comparison && report.skipped.map((skip) => el("p", {}, `Skipped ${skip.path}: ${skip.reason}`)),
    el("p", {}, settingsLine()));
}

const settingsLine = () => report.settings.map(([term, value]) => `${term}: ${value}`).join(" · ");
