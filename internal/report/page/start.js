// Moves between the overview and the pairs. The address holds the view, so
// each pair has a link and the browser's Back button works.

/** @type {{pair: Pair, page: PairPage} | undefined} */
let opened;
/** @type {[string, HTMLElement][] | undefined} */
let sections;
let overviewScroll = 0;

function route() {
  const id = location.hash.slice(1);
  const pair = report.comparison ? report.pairs[0] : pairsById.get(id);
  const returning = opened !== undefined;
  if (!returning) overviewScroll = scrollY;
  byId("overview").hidden = pair !== undefined;
  byId("pair").hidden = pair === undefined;
  if (pair) return showPair(pair);

  opened = undefined;
  byId("pair").replaceChildren();
  if (!sections) {
    sections = overviewSections();
    byId("overview").append(...sections.map(([, element]) => element));
  }
  document.title = `${report.subject} · simil`;
  showBar(sections.map(([title, element]) => el("a", { href: "#" + element.id }, title)));
  if (returning) scrollTo(0, overviewScroll);
  else sections.find(([, element]) => element.id === id)?.[1].scrollIntoView();
}

/** @param {Pair} pair */
function showPair(pair) {
  opened = { pair, page: pairPage(pair) };
  byId("pair").replaceChildren();
  fill(byId("pair"), {}, opened.page.content);
  document.title = `${nameOf(pair.a)} and ${nameOf(pair.b)} · simil`;
  scrollTo(0, 0);

  const sequence = sequenceOf(pair);
  const at = sequence.indexOf(pair);
  const printButton = button("Print", () => print());
  if (report.comparison) return showBar([], printButton);
  showBar([el("a", { href: "#back" }, "← Overview")],
    el("span", { class: "quiet wide" }, `Pair ${grouped(at + 1)} of ${grouped(sequence.length)}`),
    el("span", { class: "joined" },
      button("‹", () => stepPair(-1), { disabled: at === 0, title: "Previous pair (←)", "aria-label": "Previous pair" }),
      button("›", () => stepPair(1), { disabled: at === sequence.length - 1, title: "Next pair (→)", "aria-label": "Next pair" })),
    printButton);
}

/** @param {Pair} pair */
const sequenceOf = (pair) => (pairSequence.includes(pair) ? pairSequence : report.pairs);

/** @param {number} by */
function stepPair(by) {
  if (!opened) return;
  const sequence = sequenceOf(opened.pair);
  const next = sequence[sequence.indexOf(opened.pair) + by];
  if (next) location.hash = pairHref(next);
}

/** @param {Child[]} links @param {...Child} controls */
function showBar(links, ...controls) {
  byId("bar").replaceChildren(
    el("span", { class: "brand" }, "simil"),
    el("nav", {}, links),
    el("span", { class: "controls" }, controls,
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
  if (!opened || event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && event.key.length > 1)) return;
  switch (event.key.toLowerCase()) {
    case "arrowright": case "j": stepPair(1); break;
    case "arrowleft": case "k": stepPair(-1); break;
    case "n": opened.page.stepPassage?.(1); break;
    case "p": opened.page.stepPassage?.(-1); break;
    case "escape": if (!report.comparison) location.hash = "#back"; break;
    default: return;
  }
  event.preventDefault();
}

addEventListener("DOMContentLoaded", () => {
  history.scrollRestoration = "manual";
  setTheme(systemDark.matches);
  systemDark.addEventListener("change", () => setTheme(systemDark.matches));
  addEventListener("hashchange", route);
  addEventListener("keydown", onKey);
  addEventListener("beforeprint", () => opened?.page.preparePrint?.());
  route();
});
