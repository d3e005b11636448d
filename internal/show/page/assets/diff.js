// Two works side by side, line against line, on screen and on paper.

/** In a pair of more rows than this, runs of over FOLDED_RUN in which nothing is matched are folded. */
const [UNFOLDED_ROWS, FOLDED_RUN] = [120, 6];

/** @param {Span} span */
const lineRange = ([, , , first, last]) => (first === last ? `line ${first}` : `lines ${first}–${last}`);

/**
 * How one side of a pair is shown.
 * @typedef {object} Showing
 * @property {string} name
 * @property {(path: string) => string} path
 * @property {(file: SourceFile) => SourceFile} [mask]
 * @property {boolean} [onlyShared] whether the rest of its text is kept from the reader
 * @property {boolean} [printed] whether it stands earlier on the paper, so that line numbers do
 */

/** @param {Pair} pair @returns {Showing[]} */
const inFull = (pair) => SIDES.map((side) => ({ name: nameOf(pair[side]), path: (path) => path }));

/** @param {Pair} pair @param {Detail} detail */
function diffLegend(pair, { omitted, few }) {
  const files = SIDES.flatMap((side) => filesOf(pair, side));
  /** @param {number} paint @param {string} meaning */
  const sample = (paint, meaning) => fill(paintMark(paint), {}, [meaning]);
  return el("span", { class: "legend" },
    report.submissions.length <= 2 ? [sample(SOME, "in both"), sample(MATCHED, "alike")]
      : ["In both, and in:", sample(ALONE, "nobody else"), few > 0 && sample(RARE, few === 1 ? "1 other" : `up to ${few} others`), sample(SOME, "more"), sample(MATCHED, "many, or not counted")],
    files.some((f) => !f.prose) && sample(RENAMED, "other name"), sample(EDITED, "differs"),
    files.some((f) => f.quoted?.length) && el("span", { class: "quoted" }, "quoted"),
    files.some((f) => f.template?.length) && el("span", { class: "template" }, "given, not counted"),
    files.some((f) => f.unused?.length) && el("span", { class: "unused" }, "unused code"),
    !report.findsPassages && "Only the lza codec finds passages.",
    omitted > 0 && `${counted(omitted, "smaller passage")} not marked`);
}

/** @param {Pair} pair @param {Detail} detail @param {Showing[]} showing */
function diffTable(pair, detail, showing) {
  const { sides, rows: all } = align(pair, detail);
  const counting = report.submissions.length > 2;
  /** @param {Step | undefined} step @param {number} side */
  const paintOf = (step, side) => (step ? sides[side].paint[step.file].subarray(step.start, step.end) : new Uint8Array());
  /** @param {Row} row */
  const matched = (row) => row.some((step, side) => paintOf(step, side).some(Boolean));
  const rows = all.map((row) => row.map((step, side) => (showing[side].onlyShared && !paintOf(step, side).some(Boolean) ? undefined : step)))
    .filter((row) => row.some((step, side) => step && !showing[side].printed));

  /** @param {Step | undefined} step @param {number} side */
  function cells(step, side) {
    if (!step) return [el("td", { class: "at none" }), el("td", { class: "none" })];
    const { mask, onlyShared, printed } = showing[side];
    const [file, paint] = [sides[side].files[step.file], paintOf(step, side)];
    let { start, end } = step;
    while (onlyShared && !paint[end - 1 - step.start]) end--;
    while (onlyShared && file.prose && !paint[start - step.start]) start++;
    return [el("td", { class: "at" }, String(step.line)), el("td", {}, !printed && stepText(mask?.(file) ?? file, start, end, sides[side].paint[step.file]))];
  }

  /** The element of each row that is drawn, or else what draws it. @type {Map<Row, HTMLElement | (() => void)>} */
  const drawn = new Map();
  /** The rows before which a file begins, or B's lines jump. @type {Set<Row>} */
  const headed = new Set();
  /** @type {Row} */
  const last = [];
  const several = sides.some(({ files }) => files.length > 1);
  const whole = !showing.some((side) => side.onlyShared || side.printed);
  for (const row of rows) {
    row.forEach((step, side) => {
      const before = last[side];
      if (step && (before ? before.file !== step.file || before.place > step.place || (whole && before.place + 1 < step.place) : several)) headed.add(row);
      last[side] = step ?? before;
    });
  }

  /** @param {Row[]} some */
  const draw = (some) => some.flatMap((row) => {
    const element = el("tr", { "data-passage": row[0]?.passage ?? row[1]?.passage },
      cells(row[0], 0), el("td", { class: "others" }, counting && [...new Set(row[0]?.others)].map(grouped).join("; ")), cells(row[1], 1));
    drawn.set(row, element);
    const places = row.map((step, side) => step && [showing[side].path(sides[side].files[step.file].path), `from line ${step.line}`].filter(Boolean).join(", "));
    return headed.has(row) ? [el("tr", { class: "where" }, el("td", { colspan: 3 }, places[0]), el("td", { colspan: 2 }, places[1])), element] : [element];
  });

  const body = el("tbody");
  for (let from = 0, to = 0; from < rows.length; from = to) {
    while (to < rows.length && (to === from || matched(rows[to]) === matched(rows[from]))) to++;
    const run = rows.slice(from, to);
    if (matched(run[0]) || run.length <= FOLDED_RUN || rows.length <= UNFOLDED_ROWS) {
      fill(body, {}, [draw(run)]);
      continue;
    }
    const unfold = () => fold.replaceWith(...draw(run));
    const fold = el("tr", { class: "fold" }, el("td", { colspan: 5 }, button(`${counted(run.length, "row")} in which nothing is matched`, unfold)));
    for (const row of run) drawn.set(row, unfold);
    body.append(fold);
    if (rows[to] && several) headed.add(rows[to]);
  }

  /** @param {number} side */
  const title = (side) => el("th", { colspan: 2, scope: "col" }, el("span", { class: "letter" }, SIDES[side].toUpperCase()),
    !showing[side].printed && el("bdi", {}, showing[side].name));
  const absent = sides.flatMap(({ files }, side) => (showing[side].onlyShared || showing[side].printed ? [] : files.filter((file) => file.absent)
    .map((file) => el("p", { class: "absent quiet" }, `${showing[side].name}, ${showing[side].path(file.path)}: ${file.absent}`))));
  /** @param {number} side */
  const columns = (side) => [el("col", { class: "at" }), el("col", { class: showing[side].printed && "printed" })];
  return {
    body,
    content: [
      el("table", { class: "diff" },
        el("colgroup", {}, columns(0), el("col", { class: "others" }), columns(1)),
        el("thead", {}, el("tr", {}, title(0), el("th", { class: "others", scope: "col" }, counting ? "others" : el("span", { class: "quiet" }, "·")), title(1))),
        body),
      ...absent,
    ],
    /** The row in which a span of A begins. @param {Span} span */
    rowAt(span) {
      const step = sides[0].stepAt(span[0], span[1]);
      const row = rows.find(([a]) => a === step) ?? [];
      const found = drawn.get(row);
      if (typeof found === "function") found();
      return /** @type {HTMLElement | undefined} */ (drawn.get(row));
    },
  };
}

/** The table with the means to move about in it. @param {Pair} pair @param {Detail} detail */
function evidenceCard(pair, detail) {
  const { body, content, rowAt } = diffTable(pair, detail, inFull(pair));
  const drawer = el("tr", { class: "drawer screen-only" });
  const n = detail.passages.length;
  let chosen = 0;

  /** @param {Iterable<Element>} rows */
  function highlight(rows) {
    drawer.remove();
    for (const old of body.querySelectorAll(".chosen")) old.classList.remove("chosen");
    for (const row of rows) row.classList.add("chosen");
  }

  /** @param {number} number @param {Element | undefined} row where to tell of it */
  function choose(number, row) {
    const passage = detail.passages[(chosen = number) - 1];
    const holder = el("div");
    highlight(body.querySelectorAll(`[data-passage="${number}"]`));
    drawer.replaceChildren(el("td", { colspan: 5 },
      el("div", { class: "passage-facts", role: "status" },
        `Passage ${number} of ${n}: A ${lineRange(passage.a)}, B ${lineRange(passage.b)}${passage.quoted ? "; quoted, so it counts for less" : ""}`,
        hasClassmates(pair) && button("How classmates wrote it", () => holder.replaceChildren(...(holder.firstChild ? [] : [classmatesView(pair, passage)])))),
      holder));
    row?.after(drawer);
  }
  body.addEventListener("click", (event) => {
    const row = event.target instanceof Element && event.target.closest("[data-passage]");
    if (row && !String(getSelection())) choose(Number(row.getAttribute("data-passage")), row);
  });

  /** @param {number} by */
  function step(by) {
    if (n === 0) return;
    const number = chosen === 0 && by < 0 ? n : ((chosen - 1 + by + n) % n) + 1;
    const row = rowAt(detail.passages[number - 1].a);
    choose(number, row);
    row?.scrollIntoView({ block: "center" });
  }

  /** @param {Span} span in A */
  function reveal(span) {
    const row = rowAt(span);
    highlight(row ? [row] : []);
    row?.scrollIntoView({ block: "center" });
  }
  const element = el("div", { class: "card evidence" },
    el("div", { class: "tools" }, diffLegend(pair, detail),
      n > 0 && el("span", { class: "controls joined" },
        button("↑", () => step(-1), { title: "Previous passage (P)", "aria-label": "Previous passage" }),
        button("↓", () => step(1), { title: "Next passage (N)", "aria-label": "Next passage" }))),
    content);
  return { element, step, reveal };
}
