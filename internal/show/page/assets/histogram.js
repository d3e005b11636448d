// The spread of the scores. The class's usual scores may come from a sample
// while the flagged pairs are all counted, so each has a panel of its own.

function histogram() {
  const bins = report.flaggedBins.length;
  const usual = Array(bins).fill(0);
  for (const score of report.baseline) usual[Math.min(bins - 1, Math.floor((score * bins) / ONE))]++;
  const usualTitle = (report.sampled ? "A sample of " : "All ") + counted(report.baseline.length, "pair") + (report.sampled ? "" : " that can be judged");

  const plot = el("div");
  onWidth(plot, (width) => {
    const [left, right, height] = [34, width - 10, 196];
    /** @param {number} share */
    const x = (share) => left + share * (right - left);

    /** @param {number[]} counts @param {number} top @param {number} bottom @param {string} kind @param {string} title */
    function panel(counts, top, bottom, kind, title) {
      const most = Math.max(1, ...counts);
      const bars = counts.map((n, i) => {
        const tall = Math.max(2, (n / most) * (bottom - top));
        return n > 0 && svg("rect", { class: kind, x: x(i / bins) + 0.5, y: bottom - tall, width: x(1 / bins) - left - 1, height: tall, rx: 1 },
          svg("title", {}, `${counted(n, "pair")} from ${(i / bins).toFixed(2)} to ${((i + 1) / bins).toFixed(2)}`));
      });
      return svg("g", {}, bars,
        svg("line", { class: "axis", x1: left, x2: right, y1: bottom + 0.5, y2: bottom + 0.5 }),
        svg("text", { x: left - 5, y: top + 8, "text-anchor": "end" }, grouped(most)),
        svg("text", { x: left - 5, y: bottom, "text-anchor": "end" }, "0"),
        svg("text", { class: "halo", x: right, y: top - 5, "text-anchor": "end" }, title));
    }

    const line = x(report.threshold / ONE);
    const labelLeft = report.threshold > ONE / 2;
    plot.replaceChildren(svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Histogram of the similarity of all pairs, and of the flagged ones" },
      report.fixed && svg("line", { class: "flag-line", x1: line, x2: line, y1: 0, y2: 176 }),
      panel(usual, 32, 116, "usual", usualTitle),
      panel(report.flaggedBins, 140, 176, "flagged", "Flagged pairs"),
      report.fixed && svg("text", { class: "flag-label", x: line + (labelLeft ? -6 : 6), y: 10, "text-anchor": labelLeft ? "end" : "start" }, "flag line " + decimal(report.threshold)),
      [0, 0.2, 0.4, 0.6, 0.8, 1].map((tick) => svg("text", { x: x(tick), y: 192, "text-anchor": "middle" }, tick.toFixed(1)))));
  });
  return el("figure", { class: "card histogram" }, el("figcaption", {}, "How similar the pairs of this class are"), plot);
}
