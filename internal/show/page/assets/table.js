// A table that sorts, filters by name and grows on request.

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row) => Child | Child[]} cell
 * @property {(row: Row) => string | number} key what it sorts by
 * @property {string} [class]
 * @property {string} [hint]
 * @property {boolean} [descending] whether the first click puts the largest first
 */

const FIRST_ROWS = 12;

const collator = new Intl.Collator(undefined, { numeric: true });

/** Drops case and accents, so that "zoe" finds "Zoë". @param {string} text */
const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * @template Row
 * @param {object} options
 * @param {Row[]} options.rows
 * @param {Column<Row>[]} options.columns
 * @param {string} options.noun what a row is
 * @param {(row: Row) => string} options.names the text that the filter searches
 * @param {(row: Row) => string | undefined} [options.href] where a click on the row leads
 * @param {number} [options.first] how many rows show at first
 * @param {(rows: Row[]) => void} [options.onChange] is told the rows in their new order
 */
function dataTable({ rows, columns, noun, names, href, first = FIRST_ROWS, onChange }) {
  const body = el("tbody");
  const tally = el("span", { class: "quiet", role: "status" });
  const filter = el("input", { type: "search", placeholder: "Filter by name", "aria-label": `Filter ${noun}s by name` });
  const entries = rows.map((row) => ({ row, text: searchable(names(row)) }));
  let limit = first;
  let ordered = entries;

  const more = button("Show more", () => {
    limit *= 4;
    draw();
  });

  const headings = columns.map((column) => {
    const heading = el("th", { class: column.class, scope: "col", title: column.hint });
    heading.append(button(column.title, () => sortBy(column, heading)));
    return heading;
  });

  /** @param {Column<Row>} column @param {HTMLElement} heading */
  function sortBy(column, heading) {
    const was = heading.getAttribute("aria-sort");
    const descending = was ? was === "ascending" : column.descending;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
    ordered = [...entries].sort((first, second) => {
      const [x, y] = [column.key(first.row), column.key(second.row)];
      const order = typeof x === "number" && typeof y === "number" ? x - y : collator.compare(String(x), String(y));
      return descending ? -order : order;
    });
    draw();
  }

  /** @param {Row} row */
  function tableRow(row) {
    const target = href?.(row);
    const tr = el("tr", { class: target && "opens" }, columns.map((c) => el("td", { class: c.class }, c.cell(row))));
    tr.addEventListener("click", (event) => {
      const onLink = event.target instanceof Element && event.target.closest("a, button");
      if (target && !onLink && !String(getSelection())) location.hash = target;
    });
    return tr;
  }

  function draw() {
    const words = searchable(filter.value).split(/\s+/);
    const kept = ordered.filter(({ text }) => words.every((word) => text.includes(word))).map(({ row }) => row);
    const shown = kept.slice(0, limit);
    body.replaceChildren(...shown.map(tableRow));
    if (kept.length === 0) body.append(el("tr", {}, el("td", { colspan: columns.length, class: "quiet" }, "No name matches.")));
    tally.textContent = (shown.length < kept.length ? `${grouped(shown.length)} of ` : "") + counted(kept.length, noun);
    more.hidden = shown.length === kept.length;
    onChange?.(kept);
  }

  filter.addEventListener("input", draw);
  draw();
  return el("div", { class: "card", tabindex: columns.length > 8 && 0, role: "group", "aria-label": `Table of ${noun}s` },
    el("div", { class: "tools", hidden: rows.length < 2 }, filter, tally),
    el("table", { class: "data" }, el("thead", {}, el("tr", {}, headings)), body),
    el("div", { class: "more" }, more));
}
