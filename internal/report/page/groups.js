// Each group as a small graph: its members on a ring, joined where flagged.

const FIRST_GROUPS = 9;
/** Above this many members, names would collide on the ring and go in a list. */
const NAMED_MEMBERS = 8;
/** The strongest edges are enough to show the shape of a very large group. */
const MAX_EDGES = 400;

function groupsSection() {
  /** @type {Pair[][]} */
  const edges = report.clusters.map(() => []);
  for (const p of report.pairs) if (p.flagged) edges[clusterOf(p) - 1]?.push(p);

  const cards = el("div", { class: "groups" });
  const more = button("Show more", () => grow(cards.childElementCount * 4));
  /** @param {number} limit */
  function grow(limit) {
    for (let i = cards.childElementCount; i < Math.min(limit, edges.length); i++) cards.append(groupCard(i, edges[i]));
    more.hidden = cards.childElementCount === edges.length;
  }
  grow(FIRST_GROUPS);
  return section("groups", "Groups", "A line is a flagged pair, thicker when more similar: click it to open the pair. A group does not show who wrote the work first.",
    cards, el("div", { class: "more" }, more));
}

/** @param {number} index @param {Pair[]} pairs */
function groupCard(index, pairs) {
  const { members, similarity } = report.clusters[index];
  const n = members.length;
  const named = n <= NAMED_MEMBERS;
  const [width, height] = [340, 190];
  const radius = named ? 62 : 84;
  const firstAngle = n === 2 ? Math.PI : -Math.PI / 2;
  const places = new Map(members.map((member, i) => {
    const angle = firstAngle + (2 * Math.PI * i) / n;
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    return [member, { dx, dy, x: width / 2 + dx * radius * (n === 2 ? 1.3 : 1), y: height / 2 + dy * radius + (n === 3 ? 12 : 0) }];
  }));

  const lines = pairs.slice(0, MAX_EDGES).reverse().map((p) => {
    const [from, to] = [places.get(p.a), places.get(p.b)];
    const ends = { x1: from?.x, y1: from?.y, x2: to?.x, y2: to?.y };
    return svg("a", { href: pairHref(p), tabindex: named ? undefined : -1 },
      svg("title", {}, `${nameOf(p.a)} and ${nameOf(p.b)}: ${decimal(p.similarity)}`),
      svg("line", { ...ends, class: "reach" }),
      svg("line", { ...ends, class: "edge", "stroke-width": (0.5 + (4 * p.similarity) / ONE) * Math.min(1, 4 / n) + 0.2 }));
  });

  const nodes = [...places].map(([member, { x, y, dx, dy }]) => {
    const beside = n > 3 && Math.abs(dx) > 0.3;
    const label = beside
      ? { x: x + Math.sign(dx) * 11, y: y + 4, "text-anchor": dx > 0 ? "start" : "end" }
      : { x, y: y + (dy < -0.3 ? -13 : 22), "text-anchor": "middle" };
    return svg("g", {},
      svg("title", {}, nameOf(member)),
      svg("circle", { cx: x, cy: y, r: Math.max(1.5, Math.min(7, 160 / n)), class: report.submissions[member].old && "old" }),
      named && svg("text", label, shorten(nameOf(member), beside || n === 3 ? 15 : 22)));
  });

  return el("figure", { class: "card group" },
    el("figcaption", {},
      pairs.length > 0 ? el("a", { href: pairHref(pairs[0]) }, `Group ${index + 1}`) : `Group ${index + 1}`,
      el("span", { class: "quiet" }, `${counted(n, "submission")}, mean ${decimal(similarity)}`)),
    svg("svg", { viewBox: `0 0 ${width} ${height}` }, lines, nodes),
    !named && el("p", { class: "members" }, members.map(nameOf).join(", ")));
}
