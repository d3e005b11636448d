// Who shares with whom over a term: a drawing for each set of students whom flags connect.

const FIRST_NETWORKS = 12;
/** Above this many students, a drawing takes the whole width. */
const SMALL_NETWORK = 6;

/** @param {TermPair[]} pairs @returns {TermPair[][]} the largest first */
function components(pairs) {
  /** @type {Map<number, number>} */
  const parent = new Map();
  /** @param {number} i */
  function root(i) {
    while (parent.has(i)) i = parent.get(i) ?? i;
    return i;
  }
  for (const { a, b } of pairs) if (root(a) !== root(b)) parent.set(root(b), root(a));
  /** @type {Map<number, TermPair[]>} */
  const sets = new Map();
  for (const pair of pairs) sets.set(root(pair.a), [...(sets.get(root(pair.a)) ?? []), pair]);
  return [...sets.values()].sort((x, y) => y.length - x.length);
}

/**
 * Places points so that their distances follow the number of steps between them,
 * by stress majorization from a ring. One step is 1 long.
 * @param {number} n
 * @param {number[][]} edges
 */
function layOutNetwork(n, edges) {
  /** @type {number[][]} */
  const neighbours = Array.from({ length: n }, () => []);
  for (const [i, j] of edges) neighbours[i].push(j), neighbours[j].push(i);
  const steps = neighbours.map((_, from) => {
    const away = new Map([[from, 0]]);
    for (const [i, d] of away) for (const j of neighbours[i]) if (!away.has(j)) away.set(j, d + 1);
    // A tight knot needs room for all its names.
    return neighbours.map((own, i) => (away.get(i) ?? 0) + Math.max(0, Math.sqrt(Math.min(own.length, neighbours[from].length) / 3) - 1));
  });
  const points = neighbours.map((_, i) => ({ x: Math.sqrt(n) * Math.cos((2 * Math.PI * i) / n), y: Math.sqrt(n) * Math.sin((2 * Math.PI * i) / n) }));
  for (let round = 0; round < Math.min(200, 4e6 / n / n); round++) {
    points.forEach((p, i) => {
      let [x, y, total] = [0, 0, 0];
      points.forEach((q, j) => {
        if (i === j) return;
        const weight = 1 / steps[i][j] ** 2;
        const stretch = steps[i][j] / (Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2) || 1);
        x += weight * (q.x + (p.x - q.x) * stretch);
        y += weight * (q.y + (p.y - q.y) * stretch);
        total += weight;
      });
      [p.x, p.y] = [x / total, y / total];
    });
  }
  return points;
}

/** Moves points up and down until no name covers another. @param {{x: number, y: number}[]} points in pixels */
function keepApart(points) {
  const [WIDTH, HEIGHT] = [100, 32];
  for (let round = 0, moved = true; moved && round < Math.min(100, 4e6 / points.length ** 2); round++) {
    moved = false;
    points.forEach((p, i) => points.slice(0, i).forEach((q) => {
      const overlap = HEIGHT - Math.abs(p.y - q.y);
      if (Math.abs(p.x - q.x) >= WIDTH || overlap <= 1) return;
      const push = (p.y > q.y ? overlap : -overlap) / 2;
      [p.y, q.y, moved] = [p.y + push, q.y - push, true];
    }));
  }
  return points;
}

/** @param {TermData} term @param {TermPair[]} pairs */
function networkCard(term, pairs) {
  const students = [...new Set(pairs.flatMap((p) => [p.a, p.b]))];
  const points = layOutNetwork(students.length, pairs.map((p) => [students.indexOf(p.a), students.indexOf(p.b)]));
  const breadth = Math.max(...points.map((p) => p.x)) - Math.min(...points.map((p) => p.x));
  const across = Math.min(115, 880 / breadth);
  const placed = keepApart(points.map((p) => ({ x: p.x * across, y: p.y * Math.min(110, Math.max(70, students.length)) })));
  const [left, top] = [Math.min(...placed.map((p) => p.x)), Math.min(...placed.map((p) => p.y))];
  const at = placed.map((p) => ({ x: 60 + p.x - left, y: 14 + p.y - top }));
  const [width, height] = [Math.max(...at.map((p) => p.x)) + 60, Math.max(...at.map((p) => p.y)) + 30];
  const lines = pairs.map((pair) => {
    const [from, to] = [at[students.indexOf(pair.a)], at[students.indexOf(pair.b)]];
    const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
    const closest = pair.cells.reduce((x, y) => (y.evidence > x.evidence ? y : x));
    return svg("a", { href: cellHref(term, pair, closest), tabindex: -1 },
      svg("title", {}, `${term.submissions[pair.a].name} and ${term.submissions[pair.b].name}, ${pair.level}. ${pair.reason}`),
      svg("line", { ...ends, class: "reach" }), svg("line", { ...ends, class: "edge " + pair.level }));
  });
  const nodes = students.map((student, i) =>
    svg("a", { href: studentHref(student) }, svg("title", {}, term.submissions[student].name),
      svg("circle", { cx: at[i].x, cy: at[i].y, r: 6 }),
      svg("text", { class: "halo", x: at[i].x, y: at[i].y + 19, "text-anchor": "middle" }, shorten(term.submissions[student].name, 16))));
  return el("figure", { class: students.length > SMALL_NETWORK ? "card network large" : "card network" },
    el("figcaption", {}, counted(students.length, "student"), el("span", { class: "quiet" }, counted(pairs.length, "flagged pair"))),
    el("div", {}, svg("svg", { viewBox: `0 0 ${width} ${height}`, width, height }, lines, nodes)));
}

/** @param {TermData} term @param {TermPair[]} flagged */
function networkSection(term, flagged) {
  const waiting = components(flagged);
  const cards = el("div", { class: "networks" });
  const more = button("Show more", grow);
  function grow() {
    cards.append(...waiting.splice(0, Math.max(FIRST_NETWORKS, 3 * cards.childElementCount)).map((pairs) => networkCard(term, pairs)));
    more.hidden = waiting.length === 0;
  }
  grow();
  return section("network", "Who shares with whom",
    "A solid line is a strong pair, and a dashed one a possible pair. A line does not show who wrote first, and two who are joined only through others need share nothing.",
    cards, el("div", { class: "more" }, more));
}
