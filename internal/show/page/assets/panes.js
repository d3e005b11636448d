// The two ways to read a pair: whole files in two panes, and passages aligned
// in rows, which is also what prints.

/** @type {("a" | "b")[]} */
const SIDES = ["a", "b"];

/** @param {Pair} pair @param {"a" | "b"} side */
const filesOf = (pair, side) => report.sources[pair[side]];

/** @param {Pair} pair @param {Passage} passage @param {number} number @param {"a" | "b"} side @returns {Mark} */
const markOf = (pair, passage, number, side) => ({ number, start: passage[side][1], end: passage[side][2], edits: editsOf(pair, passage)[side] });

/** How rare a passage is, in words. @param {Passage} passage */
function passageFacts({ bits, others, quoted }) {
  const holders = others === 0 ? "nobody else in the class has it" : `${counted(others, "other")} in the class ${others === 1 ? "has" : "have"} it too`;
  return [counted(bits, "bit"), others >= 0 && report.submissions.length > 2 && holders, quoted && "quoted, so it counts for less"].filter(Boolean).join(" · ");
}

/** @param {Span} span */
const lineRange = ([, , , first, last]) => (first === last ? `line ${first}` : `lines ${first}–${last}`);

/** @param {"a" | "b"} side @param {string} name */
const sideTitle = (side, name) => el("p", { class: "side" }, el("span", { class: "letter" }, side.toUpperCase()), el("span", { class: "who" }, name));

/** @param {Pair} pair @param {Detail} detail */
function wholeFiles(pair, detail) {
  const scrollers = SIDES.map((side) =>
    el("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": nameOf(pair[side]) }, filesOf(pair, side).map((file, index, files) => {
      const marks = detail.passages.flatMap((p, i) => (p[side][0] === index ? [markOf(pair, p, i + 1, side)] : []));
      return el("article", {},
        (files.length > 1 || file.path !== nameOf(pair[side])) && el("p", { class: "where" }, file.path),
        file.text !== undefined && sourceText(file, marks),
        file.absent && el("p", { class: "absent quiet" }, file.absent));
    })));
  const status = el("div", { class: "passage-facts", role: "status", hidden: detail.passages.length === 0 },
    el("span", { class: "quiet" }, "Click a passage to see its twin, and who else has it."));
  const classmates = el("div", { class: "drawer", tabindex: 0, role: "group", "aria-label": "Classmates’ work" });
  const element = el("div", { class: "whole" }, status, classmates,
    el("div", { class: "panes" }, SIDES.map((side, i) => el("div", { class: "pane" }, sideTitle(side, nameOf(pair[side])), scrollers[i]))));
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
    const passage = detail.passages[number - 1];
    if (classmates.firstChild) classmates.replaceChildren(classmatesView(pair, passage));
    status.replaceChildren();
    fill(status, {}, [el("span", {}, `Passage ${number} of ${detail.passages.length}: ${passageFacts(passage)}`), classmatesButton(pair, passage, classmates)]);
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

/**
 * How the two sides of a pair are named and shown in rows.
 * @typedef {object} Showing
 * @property {(side: "a" | "b") => string} name
 * @property {(side: "a" | "b", span: Span) => string} place
 * @property {(side: "a" | "b", span: Span, mark: Mark) => HTMLElement} text
 * @property {(passage: Passage, holder: HTMLElement) => Child} [beside] may fill the holder, which is below the passage
 */

/** @param {Pair} pair @returns {Showing} */
const inFull = (pair) => ({
  name: (side) => nameOf(pair[side]),
  place: (side, span) => `${filesOf(pair, side)[span[0]].path}, ${lineRange(span)}`,
  text: (side, span, mark) => sourceExcerpt(filesOf(pair, side)[span[0]], mark, span[3]),
  beside: (passage, holder) => classmatesButton(pair, passage, holder),
});

/** @param {Pair} pair @param {Detail} detail @param {Showing} showing */
function alignedPassages(pair, detail, showing) {
  if (detail.passages.length === 0) return el("p", { class: "absent quiet" }, "There are no matched passages to show.");
  return el("div", { class: "passages" },
    el("div", { class: "two" }, SIDES.map((side) => sideTitle(side, showing.name(side)))),
    detail.passages.map((passage, i) => {
      const holder = el("div");
      return el("div", { class: "passage" },
        el("div", { class: "passage-facts" }, el("span", {}, passageBadge(i + 1), " ", passageFacts(passage)), showing.beside?.(passage, holder)),
        el("div", { class: "two" }, SIDES.map((side) =>
          el("div", {},
            el("p", { class: "where" }, `${side.toUpperCase()}: ${showing.place(side, passage[side])}`),
            showing.text(side, passage[side], markOf(pair, passage, i + 1, side))))),
        holder);
    }));
}
