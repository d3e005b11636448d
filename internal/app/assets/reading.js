// How the download was understood, and the corrections to that. Each can be undone.

/** @type {Record<string, string>} */
const JOBS = { scan: "one class", course: "a term of assignments", tree: "items for a family tree" };
/** @type {Record<string, string>} */
const LAYOUTS = { plain: "each entry is one student’s", each: "each thing dropped is one student’s", sections: "each folder is a section of the class" };

/** @param {Correction} step */
function inWords({ kind, value = "", names, sample, texts }) {
  const thing = /^[0-9a-f]{8}$/.test(value) ? "The passage " + value : value;
  return visible({
    handout: `${thing} was handed out`, work: `${thing} counts as the students’ own work`,
    given: `${value || `“${sample ?? shorten(texts?.[0].text.trim().replace(/\s+/g, " ") ?? "", 60)}”`} was handed out`,
    partners: `${listed(names ?? [])} are partners`, person: `${listed(names ?? [])} are one person`,
    roster: `The teams are those of ${value}`, old: `The class is compared with ${value}`, omit: `${value} is left out`,
    layout: `Read so: ${LAYOUTS[value] ?? "the layout is " + value}`, owner: `Entries with like names are one student’s, by ${value}`,
    include: `Files named ${value} are compared, and no others`, exclude: `Files named ${value} are left out`,
    language: `Code is read as ${value}`, job: `Read as ${JOBS[value]}`,
  }[kind] + ".");
}

/** The view to come back to after a step. Most renumber the cases, and some the students. @param {string} kind */
const steadyView = (kind) => (location.hash === "#reading" ? "#reading" : ["given", "partners", "person"].includes(kind) ? pairOnShow : "");

/** @param {Correction} step */
const correct = (step) => runJob("step", step, { said: inWords(step), undoable: true, hash: step.kind === "job" ? "" : steadyView(step.kind) });

/** @param {number} place */
const undo = (place) => runJob("undo", place, { said: "Undone: " + inWords(desk.steps[place]), hash: steadyView(desk.steps[place].kind) });

/** A message of the command line, with buttons in place of the flags that it advises. @param {string} text @param {string} [offers] @param {number} [place] among the warnings */
function advice(text, offers, place) {
  const owner = /--owner '(.+?)';/.exec(text)?.[1];
  const actions = [
    ...(offers ? [button(offers === "old" ? "Compare with it" : "It was handed out", () => runJob("offer", place, { said: "Added it.", undoable: true, hash: steadyView("") }))] : []),
    ...(owner ? [button("They are one student’s", () => correct({ kind: "owner", value: owner }))] : []),
    ...[...text.matchAll(/--layout (plain|each|sections)/g)].map(([, value]) => button(LAYOUTS[value].replace("e", "E"), () => correct({ kind: "layout", value }))),
    ...(/simil course/.test(text) ? [button("Read it as a term", () => correct({ kind: "job", value: "course" }))] : []),
    ...(!offers && /--template/.test(text) ? [button("Add starter code…", showAdding)] : []),
    ...(/--(list|include|exclude)/.test(text) && location.hash !== "#reading" ? [button("See how it was read", () => (location.hash = "#reading"))] : []),
  ];
  const clauses = asSentence(text).replace(/\w+ it with (another )?--template/, "add it").split(/(?<=[.;]) /).filter((clause, k) => k === 0 || !/--(owner|layout|template|old|list|include|exclude)|simil course/.test(clause));
  return el("div", { class: "note warning asking" }, el("p", {}, visible(clauses.join(" ").replace(/;$/, "."))), el("span", { class: "controls" }, actions));
}

/** @param {Understood} c @param {string} text */
const within = (c, text) => (c.name ? `${c.name}: ${text}` : text);

/** Material that is not counted, with the answers that it takes. @param {boolean} asked */
const materials = (asked) => desk.classes.flatMap((c) => c.given.filter((m) => m.asked === asked).map((m) =>
  el("div", { class: asked ? "note question asking" : "note asking" },
    el("details", {}, el("summary", {}, within(c, m.remark)), el("p", { class: "quiet" }, asked && "It flags nobody until you answer. ", `It is in ${listed(m.holders.map((i) => c.submissions[i].name))}.`),
      el("pre", { tabindex: 0 }, visible(m.text))),
    el("span", { class: "controls" },
      asked && button("Yes, handed out", () => correct({ kind: "handout", value: m.id })),
      button(asked ? "No, their own work" : "Count it as work", () => correct({ kind: "work", value: m.id }))))));

/** @param {boolean} urgent whether they need an answer */
const deskWarnings = (urgent) => desk.warnings.flatMap(({ text, offers, taken }, place) =>
  (!taken && urgent === Boolean(offers || /--(layout|partners|owner)|is not compared:|^cannot read|^Left out/.test(text)) ? [advice(text, offers, place)] : []));

function deskSummary() {
  const notes = [
    ...desk.steps.filter((step) => step.absent).map((step) => el("div", { class: "note warning asking" },
      el("p", {}, `Last time you added the earlier work ${step.value}. simil keeps no copy, so it is not compared now.`), choosers(() => "old"))),
    ...desk.classes.flatMap((c) => c.doubts.map((text) => advice(within(c, text)))), ...materials(true), ...deskWarnings(true)];
  const few = 4;
  return [
    el("p", { class: "controls desk-tools" }, button("Check how it was read", () => (location.hash = "#reading")),
      button("Add starter code, earlier years or teams…", showAdding), button("Compare any two…", showChoosing)),
    ...notes.slice(0, few),
    notes.length > few && el("details", {}, el("summary", {}, `${grouped(notes.length - few)} more to settle`), notes.slice(few)),
  ];
}

/** One setting, which is a correction once it is sent. @param {string} kind @param {string} label @param {HTMLInputElement | HTMLSelectElement} field */
function setting(kind, label, field) {
  const form = el("form", {}, el("label", {}, label, field), el("button", { "aria-label": "Apply: " + label }, "Apply"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (field.value.trim()) correct({ kind, value: field.value.trim() });
  });
  return form;
}

/** @param {Understood} c @param {number} k */
function classTables(c, k) {
  /** @param {(typeof c.submissions)[number]} s */
  const mates = (s) => listed(c.submissions.filter((other) => other !== s && other.owner === s.owner && other.old === s.old).map((other) => other.name));
  const rows = c.submissions.filter((s) => !s.old);
  return [
    section("who-" + k, within(c, "Who, and which files"), c.problem || `${counted(rows.length, "submission")}, in the ${c.layout} layout.`, rows.length > 0 && dataTable({
      rows, noun: "submission", names: (s) => [s.name, ...s.files].join(" "),
      columns: [
        { title: "Submission", class: "name", key: (s) => s.name, cell: (s) => s.name },
        { title: "Files compared", class: "name", key: (s) => s.files.length, cell: (s) => visible(shorten(s.files.join(", "), 400)) },
        { title: "Never paired with", class: "name wide", key: (s) => s.owner, cell: mates },
        { title: "No student?", key: () => 0, cell: (s) => button("Leave out", () => correct({ kind: "omit", value: s.name }), { "aria-label": "Leave out " + s.name }) },
      ],
    })),
    c.skipped.length > 0 && section("skipped-" + k, within(c, "Files that are not compared"), "To compare some of them, name them above under “Compare only files named”.", dataTable({
      rows: c.skipped, noun: "file", names: (s) => s.path,
      columns: [{ title: "File", class: "name", key: (s) => s.path, cell: (s) => s.path }, { title: "Reason", class: "name", key: (s) => s.reason, cell: (s) => s.reason }],
    })),
  ];
}

/** @returns {View} */
function readingView() {
  /** @param {[string, string][]} choices @param {string} now */
  const select = (choices, now) => el("select", {}, choices.map(([value, label]) => el("option", { value, selected: value === now }, label)));
  /** @param {string} placeholder */
  const box = (placeholder) => el("input", { type: "text", placeholder, required: true });
  const [aside, remarks] = [materials(false), deskWarnings(false)];
  return {
    title: desk.problem ? "Nothing could be compared" : "How it was read",
    back: desk.problem ? "" : undefined,
    content: [el("div", { class: "column" },
      el("p", { class: "eyebrow" }, listed(desk.names)),
      el("h1", {}, desk.problem ? "Nothing could be compared" : "How it was read"),
      desk.problem && [advice(desk.problem), el("p", {}, "Drop another download here, or say below how this one is to be read. ", choosers(() => "download"))],
      desk.steps.length > 0 && section("steps", "Your corrections", desk.file && `They are saved with your marks, in ${desk.file}`,
        desk.steps.map((step, place) => el("div", { class: "note asking" }, el("p", {}, inWords(step)), button("Undo", () => undo(place), { "aria-label": "Undo: " + inWords(step) })))),
      desk.classes.length > 0 && desk.steps.length === 0 && el("p", { class: "intro" }, "Check that each student is here, with the right files. Whatever you change can be undone."),
      section("how", "Read it another way", "", el("div", { class: "card padded settings" },
        setting("job", "Read it as", select(Object.entries(JOBS), desk.job)),
        setting("layout", "Layout", select(desk.layouts.map((name) => [name, LAYOUTS[name] ?? name]), desk.classes[0]?.layout ?? "plain")),
        setting("language", "Language of the code", box("java, or text for prose")),
        setting("exclude", "Leave out files or folders named", box("tests, or *.md")),
        setting("include", "Compare only files named", box("*.py, or *.{pdf,docx}")))),
      aside.length > 0 && section("aside", "Not counted as the students’ own", "", aside),
      desk.classes.flatMap(classTables),
      remarks.length > 0 && section("remarks", "Remarks", "", remarks))],
  };
}

/** @param {NonNullable<Desk["tree"]>} tree @returns {View} */
const treeView = (tree) => ({
  title: "Family tree",
  back: "",
  content: [el("div", { class: "column" },
    el("p", { class: "eyebrow" }, shorten(listed(desk.names), 200)),
    el("h1", {}, "Family tree"),
    el("p", { class: "intro" }, "Items that are alike stand close together, and a longer branch means more change."),
    desk.warnings.map(({ text }) => advice(text)),
    el("img", { class: "card tree", alt: "The tree: " + tree.caption, src: "data:image/svg+xml," + encodeURIComponent(tree.svg) }),
    el("details", {}, el("summary", {}, "The tree as text"), el("pre", { tabindex: 0 }, tree.text)))],
});

/** @param {string} id */
function hostView(id) {
  pairOnShow = "";
  if (id === "new" || desk.names.length === 0) return welcomeView();
  if (id === "reading" || desk.problem) return readingView();
  return desk.tree ? treeView(desk.tree) : fetchedView(id);
}
