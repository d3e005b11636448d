// What differs inside a passage, so that nobody's own words are shown as shared.

/** A word, or one character of a script that is written without spaces. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]|[\p{L}\p{M}\p{N}]+/gu;
const CODE_WORD = /[\p{L}\p{M}\p{N}_]+|\S/gu;

/** The most cells that one table of common subsequences may have. */
const MAX_TABLE = 1 << 21;

/** @typedef {{text: string, start: number, end: number, look: number}} Word */

/** The words of part of a file, less the template. A line of comment is one word. @param {SourceFile} file @param {number} from @param {number} to */
function wordsOf(file, from, to) {
  const [text, look] = [file.text ?? "", looksOf(file)];
  /** @type {Word[]} */
  const words = [];
  for (const match of text.slice(from, to).matchAll(file.prose ? WORD : CODE_WORD)) {
    const start = from + match.index;
    const word = { text: file.prose ? match[0].toLowerCase() : match[0], start, end: start + match[0].length, look: look[start] };
    const last = words.at(-1);
    if (word.look === COMMENT && last?.look === COMMENT && !text.slice(last.end, start).includes("\n")) [last.text, last.end] = [last.text + word.text, word.end];
    else if (word.look !== TEMPLATE) words.push(word);
  }
  return words;
}

/** For each of two sequences, which of its items are in a longest common subsequence. @param {string[]} a @param {string[]} b @returns {boolean[][]} */
function inCommon(a, b) {
  if (a.length * b.length > MAX_TABLE) {
    // Cut both where the middle of one recurs in the other.
    const i = a.length >> 1;
    const guess = Math.floor((i * b.length) / a.length);
    /** @param {number} j */
    const recurs = (j) => a.slice(i, i + 6).every((item, k) => item === b[j + k]);
    let away = 0;
    while (away < b.length / 4 && !recurs(guess + away) && !recurs(guess - away)) away++;
    const j = recurs(guess + away) ? guess + away : recurs(guess - away) ? guess - away : guess;
    const [before, after] = [inCommon(a.slice(0, i), b.slice(0, j)), inCommon(a.slice(i), b.slice(j))];
    return before.map((half, side) => half.concat(after[side]));
  }
  const width = b.length + 1;
  const longest = new Uint16Array((a.length + 1) * width);
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1, at = i * width + j; j >= 0; j--, at--) {
      longest[at] = a[i] === b[j] ? longest[at + width + 1] + 1 : Math.max(longest[at + width], longest[at + 1]);
    }
  }
  const common = [a.map(() => false), b.map(() => false)];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) common[0][i++] = common[1][j++] = true;
    else if (longest[(i + 1) * width + j] >= longest[i * width + j + 1]) i++;
    else j++;
  }
  return common;
}

/** @type {WeakMap<Passage, Record<"a" | "b", [start: number, end: number][]>>} */
const knownEdits = new WeakMap();

/** The stretches of each side that the other lacks. A listed renaming is no edit. @param {Pair} pair @param {Passage} passage */
function editsOf(pair, passage) {
  let edits = knownEdits.get(passage);
  if (edits) return edits;
  const words = SIDES.map((side) => wordsOf(filesOf(pair, side)[passage[side][0]], passage[side][1], passage[side][2]));
  const renamed = new Map(pair.detail?.renamings);
  const common = inCommon(words[0].map((w) => (w.look !== STRING && renamed.get(w.text)) || w.text), words[1].map((w) => w.text));
  const [a, b] = words.map((own, side) => own.flatMap((word, i) =>
    common[side][i] ? [] : [/** @type {[number, number]} */ ([word.start, common[side][i + 1] === false ? own[i + 1].start : word.end])]));
  knownEdits.set(passage, (edits = { a, b }));
  return edits;
}
