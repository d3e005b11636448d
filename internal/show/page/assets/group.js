// The page of a case: a lone pair's own page, or a group against its centre.

/** @param {number} number @returns {View} */
function caseView(number) {
  const c = report.cases[number - 1];
  const steps = stepper("Case", report.cases.map((_, k) => caseHref(k + 1)), number - 1);
  const pairs = pairsOfCase(c);
  if (c.members.length === 2 && pairs.length === 1) return pairView(pairs[0], "Scan of " + report.subject, steps);

  const marking = markPanel(c.pairs, "case", paperLinks(number));
  return {
    title: `Case ${number}`,
    controls: steps.controls,
    keys: { ...steps.keys, ...marking.keys },
    content: [el("div", { class: "column" },
      el("div", { class: "pair-heading" },
        el("p", { class: "eyebrow" }, "Scan of " + report.subject),
        el("h1", {}, `Case ${number}: ${counted(c.members.length, "submission")} `, levelTag(c.level)),
        el("p", { class: "lead" }, c.parts && `In ${c.parts}. `, c.reason && "The strongest pair is " + caseReason(c)),
        el("p", { class: "intro" }, report.caution, " ", alsoIn(c.members, number))),
      marking.element,
      membersSection(c),
      c.tree && section("branches", "How the versions branch",
        "Versions that are alike stand close together, and a longer branch means more change. The tree does not show who wrote first, or who copied from whom.",
        treeFigure(c.tree)),
      section("its-pairs", "Flagged pairs", "A mark on the case goes to all of them. Open one to mark it by itself.", pairsTable(pairs)),
      keyHelp([["←", "→"], "case"], [["C", "D", "U"], "mark"], [["T"], "note"], [["Esc"], "overview"]))],
  };
}

/** @param {ScanCase} c */
function membersSection({ members, shown }) {
  const [centre] = shown;
  const timed = members.some((i) => report.submissions[i].time);
  const rest = members.filter((i) => !shown.includes(i));
  /** @param {number} i */
  function row(i) {
    const pair = pairsById.get(pairId(i, centre));
    const side = pair?.a === centre ? "a" : "b";
    const remark = i === centre ? "the centre" : "not compared with the centre";
    return el("tr", {},
      el("td", { class: "name" }, pair ? el("a", { href: pairHref(pair) }, nameOf(i)) : nameOf(i), timed && el("p", { class: "quiet" }, report.submissions[i].time || "no time")),
      el("td", {}, pair ? [...evidenceCell(pair), !pair.flagged && el("span", { class: "quiet wide" }, "not flagged")] : el("span", { class: "quiet" }, remark)),
      el("td", { class: "wide" }, pair && decimal(pair.similarity)),
      el("td", { class: "shares" }, pair?.detail && sharedStrip(report.sources[centre], pair.detail.passages.map((p) => p[side]))));
  }
  return section("members", "Each member against " + nameOf(centre),
    "That is the submission closest to the others, which need not be their source. A bar stands for its text, and is filled where the member shares a passage."
      + (timed ? " An earlier time does not show who wrote first." : ""),
    el("div", { class: "card" }, el("table", { class: "data members" },
      el("thead", {}, el("tr", {},
        el("th", {}, timed ? "Member, and when handed in" : "Member"), el("th", {}, report.weighed ? "Evidence" : "Level"),
        el("th", { class: "wide" }, "Similarity"), el("th", {}, "Shared passages"))),
      el("tbody", {}, shown.map(row)))),
    rest.length > 0 && el("p", { class: "intro" }, "Also in the group: " + rest.map(nameOf).join(", ")));
}

/** A bar for some files, filled at some spans, with their lines in words. @param {SourceFile[]} files @param {Span[]} spans */
function sharedStrip(files, spans) {
  const lengths = files.map((file) => file.text?.length ?? 0);
  /** @type {Span[]} */
  const joined = [];
  for (const span of [...spans].sort((x, y) => x[0] - y[0] || x[1] - y[1])) {
    const last = joined.at(-1);
    if (last && last[0] === span[0] && span[3] <= last[4] + 1) [last[2], last[4]] = [Math.max(last[2], span[2]), Math.max(last[4], span[4])];
    else joined.push([...span]);
  }
  /** @param {Span} span */
  const place = (span) => (files.length > 1 ? files[span[0]].path + " " : "") + lineRange(span);
  const more = joined.length > 4 ? ` and ${grouped(joined.length - 4)} more` : "";
  return el("div", {},
    svg("svg", { class: "strip", viewBox: `0 0 ${sum(lengths) || 1} 1`, preserveAspectRatio: "none", "aria-hidden": "true" },
      spans.map((span) => svg("rect", { x: sum(lengths.slice(0, span[0])) + span[1], width: span[2] - span[1], height: 1 }, svg("title", {}, place(span))))),
    el("p", { class: "quiet" }, joined.slice(0, 4).map(place).join(", ") + more || "none"));
}

/** @param {Branch} root */
function treeFigure(root) {
  const ROW = 24;
  /** @param {Branch} branch @returns {number} */
  const reach = (branch) => Math.max(0, ...(branch.children ?? []).map((child) => Math.max(0, child.length) + reach(child)));
  const plot = el("div");
  onWidth(plot, (width) => {
    const labels = Math.min(240, width / 2);
    // Slight differences are not drawn as wide as great ones.
    const scale = (width - labels - 12) / Math.max(reach(root), ONE / 10);
    /** @type {SVGElement[]} */
    const parts = [];
    /** @type {string[]} */
    const order = [];
    /** @param {Branch} branch @param {number} from where its parent forks @returns {number} its height */
    function draw(branch, from) {
      const x = from + Math.max(0, branch.length) * scale;
      let y = (order.length + 0.5) * ROW;
      if (branch.children) {
        const heights = branch.children.map((child) => draw(child, x));
        y = (heights[0] + heights[heights.length - 1]) / 2;
        parts.push(svg("path", { d: `M${x} ${heights[0]}V${heights.at(-1)}` }));
      } else {
        order.push(nameOf(branch.member ?? 0));
        parts.push(svg("circle", { cx: x, cy: y, r: 3 }), svg("text", { x: x + 8, y: y + 4 }, shorten(order[order.length - 1], Math.floor(labels / 7))));
      }
      parts.push(svg("path", { d: `M${from} ${y}H${x}` }));
      return y;
    }
    draw({ ...root, length: 0 }, 4);
    const y = order.length * ROW + 12;
    plot.replaceChildren(svg("svg", { viewBox: `0 0 ${width} ${y + 8}`, role: "img", "aria-label": "Tree of " + listed(order) }, parts,
      svg("path", { d: `M4 ${y - 3}v3h${(scale * ONE) / 20}v-3` }),
      svg("text", { class: "scale", x: 12 + (scale * ONE) / 20, y: y + 2 }, "0.05 less similar")));
  });
  return el("figure", { class: "card tree" }, plot);
}
