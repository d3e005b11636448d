// How classmates who have no flag wrote the step that a passage covers.

/** What a stretch of text is known by: its words, and in code the shapes of each two. @param {SourceFile} file @param {number} from @param {number} to */
function featuresOf(file, from, to) {
  const words = wordsOf(file, from, to).filter((word) => word.look !== COMMENT);
  const shapes = words.map((word) => (word.look !== KEYWORD && /^[\p{L}_]/u.test(word.text) ? "name" : word.text));
  const telling = words.map((word) => word.text).filter((text) => text.length > 3 || /[^\0-\u2e7f]/.test(text));
  return file.prose ? telling : [...telling, ...shapes.slice(1).map((shape, i) => shapes[i] + " " + shape)];
}

/** The run of lines or sentences of a file that is most like some features. @param {SourceFile} file @param {string[]} wanted */
function closestStep(file, wanted) {
  const steps = stepsOf(file).map(({ start, end }) => ({ start, end, features: featuresOf(file, start, end) }))
    .filter((step) => step.features.length > 0 || !file.prose);
  /** How many more of each feature the passage has than the window. @type {Map<string, number>} */
  const lacking = new Map();
  for (const feature of wanted) lacking.set(feature, (lacking.get(feature) ?? 0) + 1);
  let best = { likeness: 0, start: 0, end: 0 };
  let [first, size, shared] = [0, 0, 0];
  /** @param {number} step @param {1 | -1} by */
  function count(step, by) {
    for (const feature of steps[step].features) {
      const before = lacking.get(feature) ?? 0;
      lacking.set(feature, before - by);
      if (Math.max(before, before - by) > 0) shared += by;
      size += by;
    }
  }
  steps.forEach((step, last) => {
    count(last, 1);
    while (first < last && size - steps[first].features.length >= wanted.length) count(first++, -1);
    const likeness = (2 * shared) / (size + wanted.length);
    if (likeness > best.likeness) best = { likeness, start: steps[first].start, end: step.end };
  });
  return best;
}

/** The two closest are shown, so that the choice cannot make a passage look rarer than it is. @param {Pair} pair @param {Passage} passage */
function classmatesView(pair, passage) {
  const own = filesOf(pair, "a")[passage.a[0]];
  const wanted = featuresOf(own, passage.a[1], passage.a[2]);
  const asked = report.classmates.filter((i) => i !== pair.a && i !== pair.b);
  const found = asked
    .flatMap((i) => report.sources[i].filter((file) => file.prose === own.prose)
      .map((file) => ({ i, file, ...closestStep(file, wanted) })).sort((x, y) => y.likeness - x.likeness).slice(0, 1))
    .filter((step) => step.likeness > 0)
    .sort((x, y) => y.likeness - x.likeness)
    .slice(0, 2);
  return el("div", { class: "classmates" },
    el("p", { class: "quiet" }, found.length > 0 ? "The closest to this step among " : "Nothing like this step was found among ",
      `${counted(asked.length, "classmate")}, drawn by lot from those who have no flag.`),
    el("div", { class: "two" }, found.map(({ i, file, start, end }, k) =>
      el("div", {},
        el("p", { class: "where" }, `Classmate ${k + 1}`, el("span", { class: "screen-only" }, `: ${nameOf(i)}`)),
        stepsOf(file).filter((step) => step.start >= start && step.end <= end).map((step) => stepText(file, step.start, step.end))))));
}

/** @param {Pair} pair */
const hasClassmates = (pair) => report.classmates.some((i) => i !== pair.a && i !== pair.b);
