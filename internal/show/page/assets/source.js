// A file's text, with syntax colours and the paint of what is shared.

/** How a character can look. The first four classes are the data's syntax colours. */
const LOOKS = ["", "keyword", "number", "string", "comment", "template", "unused", "quoted"];
const [KEYWORD, STRING, COMMENT, TEMPLATE, UNUSED, QUOTED] = ["keyword", "string", "comment", "template", "unused", "quoted"].map((look) => LOOKS.indexOf(look));

/** Characters that act on the display or hide in it. They are shown by number. */
const HIDDEN = /[\0-\x08\x0b\x0e-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** @param {string} text */
const visible = (text) =>
  text.replace(/[\r\f]/g, "").replace(HIDDEN, (c) => `‹U+${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}›`);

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

/** @param {number} paint */
const paintMark = (paint) => el("mark", { class: [paint & SHADE && "s" + (paint & SHADE), paint & RENAMED && "renamed", paint & EDITED && "edited"].filter(Boolean).join(" ") });

/** What each line or sentence on show is of. @type {WeakMap<Element, {file: SourceFile, start: number, end: number}>} */
const stepPlaces = new WeakMap();

/** A line or sentence. @param {SourceFile} file @param {number} start @param {number} end @param {Uint8Array} [paint] */
function stepText(file, start, end, paint) {
  const [text, look] = [file.text ?? "", looksOf(file)];
  // Indentation stays unmarked, so that the shape of the code still shows.
  const indent = /^[ \t]*/.exec(text.slice(start, end))?.[0] ?? "";
  const blanks = file.prose ? "" : indent.replaceAll("\t", "  ");
  const content = el("div", { class: file.prose ? "text prose" : "text code", dir: file.prose && "auto" }, blanks);
  stepPlaces.set(content, { file, start, end });
  if (blanks) content.style.setProperty("--indent", String(blanks.length));
  /** @type {HTMLElement} */
  let holder = content;
  for (let at = start + indent.length, held = 0; at < end; ) {
    const kind = look[at] === TEMPLATE ? 0 : paint?.[at] ?? 0;
    let next = at + 1;
    while (next < end && paint?.[next] === paint?.[at] && look[next] === look[at]) next++;
    if (kind !== held) holder = (held = kind) ? content.appendChild(paintMark(kind)) : content;
    const run = visible(text.slice(at, next)).replace(/\n/g, " ");
    holder.append(look[at] ? el("span", { class: LOOKS[look[at]] }, run) : run);
    at = next;
  }
  return content;
}
