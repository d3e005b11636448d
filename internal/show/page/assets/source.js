// A file's text with line numbers, syntax colours and marked passages.

/** How a character can look. The first four classes are the data's syntax colours. */
const LOOKS = ["", "keyword", "number", "string", "comment", "template", "unused", "quoted"];
const [KEYWORD, STRING, COMMENT, TEMPLATE, UNUSED, QUOTED] = ["keyword", "string", "comment", "template", "unused", "quoted"].map((look) => LOOKS.indexOf(look));
const PASSAGE_COLOURS = 6;

/** Characters that act on the display or hide in it. They are shown by number. */
const HIDDEN = /[\0-\x08\x0b\x0e-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** @param {string} text */
const visible = (text) =>
  text.replace(/[\r\f]/g, "").replace(HIDDEN, (c) => `‹U+${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}›`);

/** @param {number} number a passage's, from 1 */
const passageColour = (number) => "c" + ((number - 1) % PASSAGE_COLOURS);

/** @param {number} number */
const passageBadge = (number) => el("span", { class: "badge " + passageColour(number), "data-passage": number, title: `Passage ${number}` });

/** A bit that is added to a passage's number where its text differs from the twin's. */
const EDITED = 0x8000;

/** @param {number} marked a passage's number, perhaps with EDITED */
function passageMark(marked) {
  const number = marked & ~EDITED;
  return el("mark", { class: passageColour(number) + (marked & EDITED ? " edited" : ""), "data-passage": number });
}

/** @type {WeakMap<SourceFile, Uint8Array>} */
const looks = new WeakMap();

/** For each character, its place in LOOKS. @param {SourceFile} file */
function looksOf(file) {
  let look = looks.get(file);
  if (look) return look;
  look = new Uint8Array(file.text?.length ?? 0);
  const syntax = file.syntax ?? [];
  for (let i = 0, at = 0; i < syntax.length; i += 2) {
    const start = at + syntax[i];
    at = start + (syntax[i + 1] >> 2);
    look.fill(1 + (syntax[i + 1] & 3), start, at);
  }
  for (const [start, end] of file.quoted ?? []) look.fill(QUOTED, start, end);
  for (const [start, end] of file.unused ?? []) look.fill(UNUSED, start, end);
  for (const [start, end] of file.template ?? []) look.fill(TEMPLATE, start, end);
  looks.set(file, look);
  return look;
}

/**
 * Whether a line of prose was broken only to fit a page, and so runs on.
 * @param {string} line
 * @param {string | undefined} next
 */
const runsOn = (line, next) => !!next && /^\S/.test(next) && line.length >= 40 && line.length <= 130 && !/[.!?:]["”']?\s*$/.test(line);

/**
 * @typedef {{number: number, start: number, end: number, edits: [number, number][]}} Mark
 *
 * @param {SourceFile} file
 * @param {Mark[]} marks the passages in it
 * @param {{start: number, end: number, line: number}} [part] the stretch to show, if not all
 */
function sourceText(file, marks, part) {
  const text = file.text ?? "";
  const { start: from, end: to, line: firstLine } = part ?? { start: 0, end: text.length, line: 1 };
  const look = looksOf(file);

  // Where passages overlap, the shorter shows. Each keeps its own badge.
  const owner = new Uint16Array(to - from);
  /** @type {Map<number, number[]>} */
  const badges = new Map();
  for (const { number, start, end, edits } of [...marks].sort((x, y) => y.end - y.start - (x.end - x.start))) {
    owner.fill(number, start - from, end - from);
    for (const [first, last] of edits) owner.fill(number | EDITED, first - from, last - from);
    if (!part) badges.set(start, [...(badges.get(start) ?? []), number]);
  }

  /** @param {HTMLElement} into @param {number} start @param {number} end */
  function write(into, start, end) {
    let holder = into;
    for (let at = start, held = 0; at < end; ) {
      const kind = look[at];
      // Neither the template nor a comment that differs is part of the match.
      const number = kind === TEMPLATE || (kind === COMMENT && owner[at - from] & EDITED) ? 0 : owner[at - from];
      let next = at + 1;
      while (next < end && owner[next - from] === owner[at - from] && look[next] === kind && !badges.has(next)) next++;
      if (number !== held) {
        holder = number ? into.appendChild(passageMark(number)) : into;
        held = number;
      }
      badges.get(at)?.forEach((passage, i) => {
        // At the start of a line of code, a badge hangs in the margin and moves nothing.
        const badge = passageBadge(passage);
        badge.classList.toggle("hanging", at === start && i === 0 && !file.prose);
        holder.append(badge);
      });
      const run = visible(text.slice(at, next)).replace(/\n/g, " ");
      holder.append(kind ? el("span", { class: LOOKS[kind] }, run) : run);
      at = next;
    }
  }

  const box = el("div", { class: file.prose ? "text prose" : "text code" });
  const lines = text.slice(from, to).replace(/\n$/, "").split("\n");
  box.style.setProperty("--digits", String(String(firstLine + lines.length).length));
  for (let i = 0, at = from; i < lines.length; i++) {
    const [number, start] = [firstLine + i, at];
    while (file.prose && runsOn(lines[i], lines[i + 1])) at += lines[i++].length + 1;
    const end = at + lines[i].length;
    at = end + 1;
    if (file.prose && lines[i].trim() === "") continue;
    // Indentation stays unmarked, so that the shape of the code still shows.
    const indent = /^[ \t]*/.exec(text.slice(start, end))?.[0] ?? "";
    const blanks = file.prose ? "" : indent.replaceAll("\t", "    ");
    const content = el("span", { dir: file.prose && "auto" }, blanks);
    if (blanks && end - start > 20) content.style.setProperty("--indent", String(blanks.length));
    write(content, start + indent.length, end);
    box.append(el("div", { class: "line", "data-line": number }, content));
  }
  return box;
}

/** One side of a passage, in whole lines if it is code. @param {SourceFile} file @param {Mark} mark @param {number} line */
function sourceExcerpt(file, mark, line) {
  const { start, end } = mark;
  const text = file.text ?? "";
  const part = { start, end, line };
  if (!file.prose) {
    const context = 200;
    const lineEnd = text.indexOf("\n", end - 1);
    part.start = Math.max(start - context, start && text.lastIndexOf("\n", start - 1) + 1);
    part.end = Math.max(end, Math.min(end + context, lineEnd < 0 ? text.length : lineEnd));
  }
  return sourceText(file, [mark], part);
}
