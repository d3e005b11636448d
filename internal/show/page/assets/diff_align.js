// Sets two works line against line, and works out what is shared and what differs,
// so that nobody's own words are shown as shared.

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

/** @type {("a" | "b")[]} */
const SIDES = ["a", "b"];

/** @param {Pair} pair @param {"a" | "b"} side */
const filesOf = (pair, side) => report.sources[pair[side]];

/** The low bits of a character's paint say how rare it is, or are 0 where nothing is matched. */
const [MATCHED, SOME, RARE, ALONE, SHADE, RENAMED, EDITED] = [1, 2, 3, 4, 7, 8, 16];

/** @param {number} others @param {Detail} detail */
const shadeOf = (others, { few }) =>
  (report.submissions.length <= 2 ? SOME : others === 0 ? ALONE : others <= few ? RARE : 4 * others <= report.submissions.length ? SOME : MATCHED);

/**
 * @typedef {object} Step a line that is not blank, or a sentence
 * @property {number} file
 * @property {number} start
 * @property {number} end
 * @property {number} line
 * @property {number} place among the steps of its work
 * @property {Step} [twin] the step that it stands beside
 * @property {number} [passage] from 1
 * @property {number[]} others who has each shared line that begins in it
 *
 * @typedef {(Step | undefined)[]} Row A's step and B's
 */

/** @param {SourceFile} file */
const stepsOf = (file) => [...(file.text ?? "").matchAll(file.prose ? /\S[^]*?(?:[.!?]["”’')]*(?=\s)|[。！？]|(?=\n\n)|$)/g : /[^\n]+/g)]
  .filter((match) => /\S/.test(match[0])).map(({ index, 0: text }) => ({ start: index, end: index + text.length }));

/** One work, ready to be painted. @param {SourceFile[]} files */
function canvasOf(files) {
  /** @type {Step[]} */
  const steps = [];
  files.forEach((source, file) => {
    let [line, counted] = [1, 0];
    for (const { start, end } of stepsOf(source)) {
      for (; counted < start; counted++) if (source.text?.[counted] === "\n") line++;
      steps.push({ file, start, end, line, place: steps.length, others: [] });
    }
  });
  return {
    files,
    steps,
    paint: files.map((file) => new Uint8Array(file.text?.length ?? 0)),
    /** The first step that ends after a place. @param {number} file @param {number} offset */
    stepAt(file, offset) {
      let [low, high] = [0, steps.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((steps[middle].file - file || steps[middle].end - offset) > 0) high = middle;
        else low = middle + 1;
      }
      return steps[low];
    },
  };
}

/** @typedef {ReturnType<typeof canvasOf>} Canvas */

/** @param {Step} a @param {Step} b */
const setBeside = (a, b) => void (a.twin || b.twin || ([a.twin, b.twin] = [b, a]));

/** Paints two spans by their words, and sets each step beside the one with most of them. @param {Canvas[]} sides @param {Span[]} spans @param {Map<string, string>} renamed @param {number} number */
function paintPassage(sides, spans, renamed, number) {
  const words = spans.map(([file, start, end], side) => wordsOf(sides[side].files[file], start, end));
  const common = inCommon(words[0].map((w) => (w.look !== STRING && renamed.get(w.text)) || w.text), words[1].map((w) => w.text));
  const [inA, inB] = words.map((own, side) => own.filter((_, i) => common[side][i]));
  spans.forEach(([file], side) => {
    const paint = sides[side].paint[file];
    let k = 0;
    words[side].forEach((word, i, own) => {
      const kind = !common[side][i] ? EDITED : inA[k].text === inB[k++].text ? MATCHED : MATCHED | RENAMED;
      // Where passages overlap, what either matches is matched.
      if (paint[word.start] & SHADE) return;
      paint.fill(kind, word.start, word.end);
      if (common[side][i + 1] === common[side][i]) paint.fill(kind & ~RENAMED, word.end, own[i + 1].start);
      sides[side].stepAt(file, word.start).passage ??= number;
    });
  });
  /** @type {Map<Step, Map<Step, number>>} */
  const votes = new Map();
  inA.forEach((word, k) => {
    const [a, b] = [sides[0].stepAt(spans[0][0], word.start), sides[1].stepAt(spans[1][0], inB[k].start)];
    const own = votes.get(a) ?? new Map();
    votes.set(a, own.set(b, (own.get(b) ?? 0) + word.text.length));
  });
  const offers = [...votes].flatMap(([a, own]) => [...own].map(([b, n]) => ({ a, b, n })));
  for (const { a, b } of offers.sort((x, y) => y.n - x.n)) setBeside(a, b);
}

/** Shades a line that both have by how many others do. @param {Canvas[]} sides @param {Line} line @param {Detail} detail */
function paintLine(sides, [inA, inB, others], detail) {
  const spans = [inA, inB];
  const [a, b] = spans.map(([file, start], side) => sides[side].stepAt(file, start));
  const quoted = spans.some(([file, start, end], side) => looksOf(sides[side].files[file])[(start + end) >> 1] === QUOTED);
  const shade = quoted ? MATCHED : shadeOf(others, detail);
  if (shade >= RARE || (shade === SOME && inA[2] - inA[1] > 30)) setBeside(a, b);
  const beside = a.twin?.file === inB[0] && a.twin.end > inB[1] && a.twin.start < inB[2];
  if (!beside && shade < RARE) {
    // A common line that B has elsewhere says nothing of this place.
    if (sides[0].paint[inA[0]].subarray(inA[1], inA[2]).every((kind) => kind & SHADE)) a.others.push(others);
    return;
  }
  a.others.push(others);
  const words = spans.map(([file, start, end], side) => wordsOf(sides[side].files[file], start, end).filter((word) => word.look !== COMMENT));
  spans.forEach(([file, start, end], side) => {
    sides[side].paint[file].fill(shade, start, end);
    words[side].forEach((word, i) => word.text !== words[1 - side][i]?.text && sides[side].paint[file].fill(shade | RENAMED, word.start, word.end));
  });
}

/** Sets steps that no passage holds side by side, and equal ones level. @param {Canvas[]} sides @param {Step[][]} loose @returns {Row[]} */
function looseRows(sides, loose) {
  const [a, b] = loose.map((own, side) => own.map((step) => (sides[side].files[step.file].text ?? "").slice(step.start, step.end).replace(/\s/g, "")));
  const common = a.length > 0 && b.length > 0 ? inCommon(a, b) : [[], []];
  const rows = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const level = common[0][i] && common[1][j];
    rows.push([i < a.length && (level || !common[0][i]) ? loose[0][i++] : undefined, j < b.length && (level || !common[1][j]) ? loose[1][j++] : undefined]);
  }
  return rows;
}

/** Every step of both works once: A's in order, with B's moved to stand beside them. @param {Pair} pair @param {Detail} detail */
function align(pair, detail) {
  const sides = SIDES.map((side) => canvasOf(filesOf(pair, side)));
  const [A, B] = sides.map((side) => side.steps);
  if (A.length > 0 && B.length > 0) {
    const renamed = new Map(detail.renamings);
    for (const [k, p] of [...detail.passages.entries()].sort((x, y) => y[1].bits - x[1].bits)) paintPassage(sides, [p.a, p.b], renamed, k + 1);
    // A passage often begins just under the head of a function, which goes with it.
    /** @param {Step} step @param {number} side */
    const opening = (step, side) => /\w+/.exec((sides[side].files[step.file].text ?? "").slice(step.start, step.end))?.[0];
    for (const a of A.slice(1).reverse()) {
      const above = [A[a.place - 1], a.twin && B[a.twin.place - 1]];
      if (above[0]?.file === a.file && above[1] && above[1].file === a.twin?.file && opening(above[0], 0) === opening(above[1], 1)) setBeside(above[0], above[1]);
    }
    for (const line of detail.lines) paintLine(sides, line, detail);
  }
  const waiting = new Set(B.filter((step) => !step.twin));
  /** Takes B's loose steps on one side of a step, within its file. @param {Step | undefined} from @param {1 | -1} by */
  function take(from, by) {
    const run = [];
    for (let k = (from?.place ?? 0) + by; from && waiting.has(B[k]) && B[k].file === from.file; k += by) run.push(B[k]);
    // Those between two twins go with the earlier.
    if (from && by < 0 && B[from.place - run.length - 1]?.file === from.file) return [];
    for (const step of run) waiting.delete(step);
    return by < 0 ? run.reverse() : run;
  }
  /** @type {Row[][]} */
  const blocks = [];
  /** @type {Step[]} */
  let loose = [];
  /** @type {Step | undefined} */
  let last;
  A.forEach((step, i) => {
    if (step.twin) blocks.push(looseRows(sides, [loose, [...take(last, 1), ...take(step.twin, -1)]]), [[step, step.twin]]), (loose = []), (last = step.twin);
    else loose.push(step);
    if (last && A[i + 1]?.file !== step.file) blocks.push(looseRows(sides, [loose, take(last, 1)])), (loose = []), (last = undefined);
  });
  blocks.push(looseRows(sides, [loose, [...waiting]]));
  return { sides, rows: blocks.flat() };
}
