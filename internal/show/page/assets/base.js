// The report's data, and what every view is built with. The scripts of this
// folder are joined in order of name into one, so they share a scope and this
// one comes first. Students' text enters the page only as text nodes.
"use strict";

/**
 * Scores are in ten-thousandths, and offsets in UTF-16 units of a file's text.
 *
 * @typedef {object} Submission
 * @property {string} name
 * @property {boolean} old
 * @property {boolean} short too short to judge
 * @property {boolean} noWork whether that is because it holds only what was given
 * @property {number} cluster its group, from 1, or 0
 * @property {number} best the similarity of its closest pair
 * @property {string} work a fingerprint of its text
 * @property {number} team shared by declared partners, or 0
 * @property {string} time when it was handed in, if that is known
 * @property {string} missing what could not be read
 * @property {string[]} aliases other names and ids of its author
 *
 * @typedef {"strong" | "possible" | ""} Level
 *
 * @typedef {object} Pair
 * @property {number} a
 * @property {number} b
 * @property {number} similarity
 * @property {number} ncd
 * @property {number} aInB
 * @property {number} bInA
 * @property {boolean} flagged
 * @property {number} rank its place among the listed pairs, from 1, or 0
 * @property {number} evidence
 * @property {Level} level
 * @property {string} parts the exercises in which it is flagged
 * @property {string} [why] why it has no flag, though it looks alike
 * @property {string} [often] how often honest students have a pair this close
 * @property {Detail} [detail]
 *
 * @typedef {[file: number, start: number, end: number, firstLine: number, lastLine: number]} Span
 * @typedef {{a: Span, b: Span, bits: number, quoted: boolean}} Passage
 * @typedef {[a: Span, b: Span, others: number]} Line one that both have, and how many others do
 * @typedef {{kind: string, text: string, a: Span, b: Span, others: number}} Trace
 *
 * @typedef {object} Detail
 * @property {{a: number, b: number, together: number, shared: number}} bits
 * @property {string} reading
 * @property {string} reason
 * @property {string} nameless the reason without the name of any file or function
 * @property {Line[]} lines
 * @property {Line[]} telling
 * @property {Line[]} run the run of lines that the reason tells of, if any
 * @property {number} few the most others who have a rare line
 * @property {[a: string, b: string][]} renamings
 * @property {Passage[]} passages
 * @property {number} omitted how many more passages there are
 * @property {Trace[]} traces
 *
 * @typedef {object} SourceFile
 * @property {string} path
 * @property {string} digest SHA-256 of the file as it was handed in
 * @property {boolean} prose
 * @property {string} absent why some or all of the text is not here
 * @property {string} [text]
 * @property {string} [language] that of code, or else "prose" or "bytes"
 * @property {number[]} [syntax] for each coloured lexeme, the gap before it and length * 4 + colour
 * @property {[number, number][]} [template]
 * @property {[number, number][]} [unused]
 * @property {[number, number][]} [quoted]
 *
 * @typedef {{length: number, member?: number, children?: Branch[]}} Branch
 *
 * @typedef {object} Case
 * @property {number[]} members
 * @property {[number, number][]} pairs the flagged ones, the strongest first
 * @property {number} evidence
 * @property {Level} level
 * @property {string} parts
 * @property {string} reason that of the strongest pair
 *
 * @typedef {Case & {shown: number[], tree: Branch | null}} ScanCase shown is its centre, then those who are set against it
 *
 * @typedef {object} Docket what a teacher works through and marks, which a scan and a term both are
 * @property {string} subject
 * @property {{name: string, work: string, old?: boolean}[]} submissions in a term, the students
 * @property {Case[]} cases
 * @property {Decision[]} decisions
 * @property {boolean} anonymous
 * @property {boolean} weighed
 * @property {string} scale
 * @property {string} method
 * @property {string} limits what the figure does and does not show
 * @property {string} version
 *
 * @typedef {object} ReportData
 * @property {boolean} comparison
 * @property {string} subject
 * @property {string} headline
 * @property {string} coverage
 * @property {string} parts
 * @property {string[]} warnings
 * @property {{remark: string, members: number[]}[]} crowds
 * @property {{id: string, asked: boolean, remark: string, answer: string, holders: number[]}[]} given
 * @property {string} method
 * @property {string} limits
 * @property {string} version
 * @property {string} scale what earns a flag
 * @property {boolean} weighed whether pairs have evidence as well as similarity
 * @property {boolean} fixed whether the threshold decides the flags
 * @property {boolean} anonymous
 * @property {ScanCase[]} cases
 * @property {number[]} classmates some who have no flag, with their text
 * @property {Decision[]} decisions
 * @property {string} caution
 * @property {string[]} notes
 * @property {[string, string][]} settings
 * @property {boolean} findsPassages whether the codec does
 * @property {number} threshold
 * @property {number} judgeable how many pairs could be judged
 * @property {number} listed
 * @property {number[]} flaggedBins flagged pairs in equal steps of similarity
 * @property {number[]} baseline ascending
 * @property {boolean} sampled whether the baseline leaves pairs out
 * @property {string} matrix if there is a heat map, base64 of a byte for each pair: 0, or 1 + similarity in percent
 * @property {Submission[]} submissions
 * @property {{members: number[], similarity: number}[]} clusters
 * @property {{path: string, reason: string, whole: boolean}[]} skipped
 * @property {Pair[]} pairs
 * @property {FigureData | null} figures
 * @property {Record<number, SourceFile[]>} sources
 *
 * @typedef {object} View a page other than the overview
 * @property {string} title
 * @property {string} [running] what heads each printed page, if not the title
 * @property {Child[]} content
 * @property {Child[]} [controls] for the bar
 * @property {Child} [back] where the bar leads back to, if not the overview
 * @property {Record<string, () => void>} [keys] by the key's name in lower case
 * @property {() => void} [preparePrint]
 *
 * @typedef {object} Host what a server behind the page adds to it
 * @property {boolean} idle whether there is no scan or term, so that every view is its own
 * @property {Decision[]} marks those that it has saved
 * @property {() => void} keep saves the marks that have changed
 * @property {() => Child} kept says whether they are saved
 * @property {(id: string) => View | undefined} view
 * @property {(view: View, pair: Pair, marked: {a: number, b: number}) => View} withCorrections
 * @property {(pair: Pair) => undefined} complete fetches a pair's detail, and draws the view again
 * @property {() => Child[]} summary the doubts and questions, with the means to settle them
 * @property {() => Child[]} controls
 *
 * @typedef {Node | string | false | null | undefined} Child
 * @typedef {Record<string, string | number | boolean | undefined>} Attributes
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {ReportData | TermData} */
const pageData = JSON.parse(byId("data").textContent ?? "");

/** A saved report has none. @type {Host | undefined} */
let host;

/** @type {Docket} */
let docket = pageData;

/** The scan that is on show. In a term it is that of one assignment after another. @type {ReportData} */
let report;

/** @type {Map<string, Pair>} */
let pairsById;

/** @param {ReportData} scan */
function useReport(scan) {
  report = scan;
  pairsById = new Map(scan.pairs.map((p) => [pairId(p.a, p.b), p]));
}

const ONE = 10000;

/** @param {number} a @param {number} b */
const pairId = (a, b) => `pair-${Math.min(a, b) + 1}-${Math.max(a, b) + 1}`;

/** @param {Pair} p */
const pairHref = (p) => "#" + pairId(p.a, p.b);

/** @param {{name: string, old?: boolean}} s */
const labelOf = (s) => (s.old ? s.name + " (old)" : s.name);

/** @param {number} i a submission of the scan on show */
const nameOf = (i) => labelOf(report.submissions[i]);

/** @param {number} i a place in the docket */
const memberName = (i) => labelOf(docket.submissions[i]);

/** @param {number} i a place in the docket */
const studentHref = (i) => `#student-${i + 1}`;

/** @param {number} i a place in the docket */
const studentLink = (i) => el("a", { href: studentHref(i) }, memberName(i));

/** Scores and shares round down, so that only the whole reads as the whole. @param {number} score */
const decimal = (score) => (Math.floor(score / 100) / 100).toFixed(2);

/** @param {number} evidence */
const brief = (evidence) => evidence.toFixed(3).slice(0, -1);

/** @param {string[]} things */
const listed = (things) => (things.length < 2 ? things.join("") : `${things.slice(0, -1).join(", ")} and ${things.at(-1)}`);

/** @param {number} score */
const percent = (score) => Math.floor(score / 100) + "%";

/** @param {number} n */
const grouped = (n) => String(n).replace(/\B(?=(\d{3})+$)/g, ",");

/** @param {number} n @param {string} noun */
const counted = (n, noun) => `${grouped(n)} ${noun}${n === 1 ? "" : "s"}`;

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((total, n) => total + n, 0);

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes false and undefined leave one out
 * @param {(Child | Child[])[]} children
 */
function fill(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) element.setAttribute(key, value === true ? "" : String(value));
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 */
const el = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 */
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {Child} label @param {() => void} action @param {Attributes} [attributes] */
function button(label, action, attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** A bar filled to a score. @param {number} score @param {boolean} flagged */
function meter(score, flagged) {
  const element = el("span", { class: flagged ? "meter flagged" : "meter" });
  element.style.setProperty("--fill", score / 100 + "%");
  return element;
}

/** @param {Level} level */
const levelTag = (level) => level && el("span", { class: "tag " + level }, level);

/** @param {string} text */
const warningNote = (text) => el("p", { class: "note warning" }, el("strong", {}, "Mind: "), text);

/** Buttons that lead to the views before and after this one. @param {string} noun @param {string[]} hrefs @param {number} at */
function stepper(noun, hrefs, at) {
  /** @param {number} by */
  const step = (by) => () => void (hrefs[at + by] && (location.hash = hrefs[at + by]));
  const lower = noun.toLowerCase();
  return {
    keys: { arrowright: step(1), j: step(1), arrowleft: step(-1), k: step(-1) },
    controls: [
      el("span", { class: "quiet wide" }, `${noun} ${grouped(at + 1)} of ${grouped(hrefs.length)}`),
      el("span", { class: "joined" },
        button("‹", step(-1), { disabled: at === 0, title: `Previous ${lower} (←)`, "aria-label": "Previous " + lower }),
        button("›", step(1), { disabled: at === hrefs.length - 1, title: `Next ${lower} (→)`, "aria-label": "Next " + lower })),
    ],
  };
}

/** @param {string} id @param {string} title @param {string} intro @param {...(Child | Child[])} children */
const section = (id, title, intro, ...children) =>
  el("section", { id }, el("h2", {}, title), intro && el("p", { class: "intro" }, intro), ...children);

/** @param {string} text @param {number} length */
function shorten(text, length) {
  const letters = [...text];
  if (letters.length <= length) return text;
  const head = Math.floor(length / 2);
  return letters.slice(0, head).join("") + "…" + letters.slice(head + 1 - length).join("");
}

/** Calls draw now and whenever the element's width changes. @param {HTMLElement} element @param {(width: number) => void} draw */
function onWidth(element, draw) {
  let last = 0;
  const check = () => {
    const width = element.clientWidth;
    if (width > 0 && width !== last) draw((last = width));
  };
  // Drawing changes the height, which an observer may not do in its own frame.
  new ResizeObserver(() => requestAnimationFrame(check)).observe(element);
  queueMicrotask(check);
}
