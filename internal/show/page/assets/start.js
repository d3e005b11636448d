// Moves between the overview and the other views. The address holds the view,
// so each has a link and the browser's Back button works.

/** @type {View | undefined} */
let opened;
/** @type {[string, HTMLElement][] | undefined} */
let sections;
let overviewScroll = 0;

/** @param {string} id @returns {View | undefined} */
function scanView(id) {
  if (report.comparison) return pairView(report.pairs[0], "Comparison");
  const student = Number(/^student-(\d+)$/.exec(id)?.[1]) - 1;
  if (report.submissions[student]) return submissionView(student);
  const pair = pairsById.get(id);
  if (pair) {
    const sequence = pairSequence.includes(pair) ? pairSequence : pair.rank > 0 ? listedPairs() : report.pairs;
    return pairView(pair, "Scan of " + report.subject, stepper("Pair", sequence.map(pairHref), sequence.indexOf(pair)));
  }
  const [, number, paper, member] = /^case-(\d+)(?:-(file|copy-(\d+)))?$/.exec(id) ?? [];
  const c = report.cases[Number(number) - 1];
  if (!c) return undefined;
  if (member) return c.members.includes(Number(member) - 1) ? studentCopy(Number(number), Number(member) - 1) : undefined;
  return paper ? committeeFile(Number(number)) : caseView(Number(number));
}

function route() {
  const id = location.hash.slice(1);
  const returning = opened !== undefined;
  if (!returning) overviewScroll = scrollY;
  opened = host?.view(id) ?? ("assignments" in pageData ? termView(pageData, id) : scanView(id));
  byId("overview").hidden = opened !== undefined;
  byId("detail").hidden = opened === undefined;
  byId("detail").replaceChildren();
  headPages(opened?.running ?? opened?.title ?? "");
  if (opened) {
    fill(byId("detail"), {}, opened.content);
    document.title = opened.title + " · simil";
    const alone = "comparison" in pageData && pageData.comparison;
    showBar([!alone && (opened.back ?? el("a", { href: "#back" }, "← Overview"))], opened.controls ?? []);
    return scrollTo(0, 0);
  }

  if (!sections) {
    sections = "assignments" in pageData ? termSections(pageData) : overviewSections();
    byId("overview").append(...sections.map(([, element]) => element));
  }
  document.title = `${pageData.subject} · simil`;
  showBar(sections.map(([title, element]) => el("a", { href: "#" + element.id }, title)), []);
  if (returning) scrollTo(0, overviewScroll);
  else sections.find(([, element]) => element.id === id)?.[1].scrollIntoView();
}

/** @param {Child[]} links @param {Child[]} controls */
function showBar(links, controls) {
  byId("bar").replaceChildren(
    el("span", { class: "brand" }, "simil"),
    el("nav", {}, links),
    el("span", { class: "controls" }, controls, host?.controls(),
      button(el("span", { class: "half-moon" }), switchTheme, { title: "Light or dark", "aria-label": "Switch between light and dark" })));
}

const systemDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.classList.toggle("dark", dark);
  dispatchEvent(new Event("themechange"));
}

const switchTheme = () => setTheme(!document.documentElement.classList.contains("dark"));

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && event.key.length > 1)) return;
  const key = event.key.toLowerCase();
  if (event.target instanceof HTMLElement && event.target.matches("input, textarea, select")) {
    if (key === "escape") event.target.blur();
    return;
  }
  const back = byId("bar").querySelector("nav a");
  const action = opened && key === "escape" && back instanceof HTMLElement ? () => back.click() : (opened ? opened.keys : caseListKeys)?.[key];
  if (!action) return;
  action();
  event.preventDefault();
}

addEventListener("DOMContentLoaded", () => {
  history.scrollRestoration = "manual";
  setTheme(systemDark.matches);
  systemDark.addEventListener("change", () => setTheme(systemDark.matches));
  addEventListener("hashchange", route);
  addEventListener("keydown", onKey);
  addEventListener("beforeprint", () => opened?.preparePrint?.());
  if ("comparison" in pageData) useReport(pageData);
  if (!report?.comparison && !host?.idle) startMarks();
  route();
});
