// The two ways to read a pair: whole files in two panes, and passages aligned
// in rows, which is also what prints.

/** @type {("a" | "b")[]} */
const SIDES = ["a", "b"];

/** @param {Pair} pair @param {"a" | "b"} side */
const filesOf = (pair, side) => report.sources[pair[side]];

/** @param {Pair} pair @param {Passage} passage @param {number} number @param {"a" | "b"} side @returns {Mark} */
function markOf(pair, passage, number, side) {
  const other = side === "a" ? "b" : "a";
  const [file, start, end] = passage[other];
  return { number, start: passage[side][1], end: passage[side][2], twin: filesOf(pair, other)[file].text?.slice(start, end) ?? "" };
}

/** @param {Span} span */
const lineRange = ([, , , first, last]) => (first === last ? `line ${first}` : `lines ${first}–${last}`);

/** @param {Pair} pair @param {"a" | "b"} side */
const sideTitle = (pair, side) =>
  el("h3", { class: "side" }, el("span", { class: "letter" }, side.toUpperCase()), el("span", { class: "who" }, nameOf(pair[side])));

/** @param {Pair} pair @param {Detail} detail */
function wholeFiles(pair, detail) {
  const scrollers = SIDES.map((side) =>
    el("div", { class: "scroller", tabindex: 0, "aria-label": nameOf(pair[side]) }, filesOf(pair, side).map((file, index, files) => {
      const marks = detail.passages.flatMap((p, i) => (p[side][0] === index ? [markOf(pair, p, i + 1, side)] : []));
      return el("article", {},
        (files.length > 1 || file.path !== nameOf(pair[side])) && el("h4", {}, file.path),
        file.text !== undefined && sourceText(file, marks),
        file.absent && el("p", { class: "absent quiet" }, file.absent));
    })));
  const element = el("div", { class: "panes" }, SIDES.map((side, i) => el("div", { class: "pane" }, sideTitle(pair, side), scrollers[i])));
  /** How far below the top of its pane a chosen place comes to rest. */
  const rest = 72;
  let chosen = 0;

  /** @param {Element} scroller @param {Element} target */
  const depth = (scroller, target) => target.getBoundingClientRect().top - scroller.getBoundingClientRect().top;

  /** @param {(Element | null | undefined)[]} targets one in each pane @param {number} [stay] the pane that should not move */
  function lineUp(targets, stay) {
    const anchor = stay === undefined ? null : targets[stay];
    let wanted = stay === undefined || !anchor ? rest : depth(scrollers[stay], anchor);
    if (wanted < rest / 2) wanted = rest;
    // A place near the start of its file cannot come down far, so the other rises to meet it.
    targets.forEach((target, i) => target && (wanted = Math.min(wanted, depth(scrollers[i], target) + scrollers[i].scrollTop)));
    targets.forEach((target, i) => target && (scrollers[i].scrollTop += depth(scrollers[i], target) - wanted));
    if (stay === undefined) element.parentElement?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Iterable<Element>} elements */
  function highlight(elements) {
    for (const old of element.querySelectorAll(".chosen")) old.classList.remove("chosen");
    for (const each of elements) each.classList.add("chosen");
  }

  /** @param {number} number @param {number} [stay] */
  function choose(number, stay) {
    chosen = number;
    highlight(element.querySelectorAll(`[data-passage="${number}"]`));
    lineUp(scrollers.map((s) => s.querySelector(`.badge[data-passage="${number}"]`)), stay);
  }

  scrollers.forEach((scroller, i) => scroller.addEventListener("click", (event) => {
    const mark = event.target instanceof Element && event.target.closest("[data-passage]");
    if (mark && !String(getSelection())) choose(Number(mark.getAttribute("data-passage")), i);
  }));

  return {
    element,
    /** Goes to the next or previous passage. @param {number} by */
    step(by) {
      const n = detail.passages.length;
      if (n > 0) choose(chosen === 0 && by < 0 ? n : ((chosen - 1 + by + n) % n) + 1);
    },
    /** Lines up the lines that hold a trace. @param {Trace} trace */
    reveal(trace) {
      const lines = SIDES.map((side, i) => {
        const [file, , , line] = trace[side];
        return [...scrollers[i].children[file].querySelectorAll(".line")].filter((l) => Number(l.getAttribute("data-line")) <= line).at(-1);
      });
      highlight(lines.flatMap((line) => line ?? []));
      lineUp(lines);
    },
  };
}

/** @param {Pair} pair @param {Detail} detail */
function alignedPassages(pair, detail) {
  if (detail.passages.length === 0) return el("p", { class: "absent quiet" }, "There are no matched passages to show.");
  return el("table", {},
    el("thead", {}, el("tr", {}, SIDES.map((side) => el("th", {}, sideTitle(pair, side))))),
    detail.passages.map((passage, i) =>
      el("tbody", {},
        el("tr", { class: "place" }, SIDES.map((side) =>
          el("th", {},
            passageBadge(i + 1),
            `${filesOf(pair, side)[passage[side][0]].path}, ${lineRange(passage[side])}`,
            side === "b" && el("span", { class: "bits" }, counted(passage.bits, "bit"))))),
        el("tr", {}, SIDES.map((side) => el("td", {}, sourceExcerpt(filesOf(pair, side)[passage[side][0]], markOf(pair, passage, i + 1, side), passage[side][3])))))));
}
