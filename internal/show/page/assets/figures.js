// Matched pictures and signals, side by side.

/**
 * @typedef {{name: string, path: string, format: string, picture: number}} Figure
 * @typedef {{a: Figure, b: Figure, similarity: number, flagged: boolean}} FigureMatch
 *
 * @typedef {object} FigureData
 * @property {boolean} works whether the pairs are scored by their figures, not their text
 * @property {string} extent
 * @property {number} flagged how many matches are flagged, with any that are not here
 * @property {FigureMatch[]} matches the flagged ones first
 * @property {{example: Figure, reason: string}[]} discounts
 * @property {string} absent why a figure may have no picture
 * @property {string[]} pictures data URLs, some of them empty
 */

/** @param {FigureData} data @param {Figure} figure */
function figureView(data, figure) {
  const src = data.pictures[figure.picture];
  return el("figure", { class: "shown" },
    src ? el("img", { src, alt: `${figure.path} of ${figure.name}` }) : el("p", { class: "quiet absent" }, data.absent),
    el("figcaption", {},
      el("bdi", {}, figure.name),
      el("span", { class: "quiet" }, figure.path !== figure.name && [el("bdi", {}, figure.path), " · "], figure.format)));
}

/** @param {FigureData} data @param {FigureMatch} match */
const matchCard = (data, match) =>
  el("div", { class: "card padded match" },
    el("p", {}, "Figure similarity ", el("strong", {}, decimal(match.similarity)), " ", !report.comparison && match.flagged && el("span", { class: "tag possible" }, "flagged")),
    el("div", { class: "beside" }, figureView(data, match.a), figureView(data, match.b)));

function figuresSection() {
  const data = report.figures;
  if (!data) return false;
  const PAGE = 20;
  const waiting = data.matches.filter((match) => match.flagged);
  const intro = [
    !data.works && "Compared apart from the text.",
    data.extent,
    data.flagged === 0 ? "None match." : "Two students may have a figure from a common source.",
    data.flagged > waiting.length && `The report holds ${grouped(waiting.length)} of ${grouped(data.flagged)} matches.`,
  ];
  const cards = el("div");
  const more = button("Show more", showMore);
  function showMore() {
    if (data) cards.append(...waiting.splice(0, PAGE).map((match) => matchCard(data, match)));
    more.hidden = waiting.length === 0;
  }
  showMore();
  return section("figures", "Figures", intro.filter(Boolean).join(" "), cards, more,
    data.discounts.length > 0 && el("div", { class: "card padded match" },
      el("p", {}, el("strong", {}, "Not counted")),
      el("div", { class: "discounts" },
        data.discounts.map(({ example, reason }) => el("div", {}, figureView(data, example), el("p", { class: "quiet" }, reason))))));
}

/** The figures that the two of a pair have in common. @param {Pair} pair */
function pairFigures(pair) {
  const data = report.figures;
  if (!data) return [];
  const names = [nameOf(pair.a), nameOf(pair.b)];
  return data.matches
    .filter((match) => names.includes(match.a.name) && names.includes(match.b.name))
    .map((match) => matchCard(data, match));
}
