// The file of decisions, written for a spreadsheet and read as one saves it.

const OUTDATED = " (out of date)";

/** @param {Decision[]} rows */
function decisionsCSV(rows) {
  /** An apostrophe keeps a spreadsheet from seeing a formula. @param {string} text */
  const cell = (text) => `"${text.trim().replace(/^'*\s*[-=+@＝＋－＠]/, "'$&").replaceAll('"', '""')}"`;
  const lines = rows.map((row) => [...row.names, row.decision + (row.decision && row.stale ? OUTDATED : ""), row.note, ...row.works].map(cell).join(","));
  return "\ufeff" + ["a,b,decision,note,work_a,work_b", ...lines, ""].join("\r\n");
}

/** @param {Uint8Array} bytes */
function decodeSheet(bytes) {
  const wide = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {string} text @returns {string[][]} */
function sheetCells(text) {
  const body = text.replace(/\r\n?/g, "\n").replace(/^"?sep=.*\n/i, "");
  const separator = /[,;\t]/.exec(body)?.[0] ?? ",";
  const field = new RegExp(`(?:"((?:[^"]|"")*)")?([^${separator}\\n]*)(${separator}|\\n|$)`, "g");
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, rest, end] of body.matchAll(field)) {
    rows.at(-1)?.push(((quoted?.replaceAll('""', '"') ?? "") + rest).trim().replace(/^'(?='*\s*[-=+@＝＋－＠])/, ""));
    if (end !== separator) rows.push([]);
  }
  return rows.filter((row) => row.some(Boolean));
}

/** @param {Uint8Array} bytes @returns {Decision[] | string} the rows, or why the file is refused */
function readDecisions(bytes) {
  const [head = [], ...lines] = sheetCells(decodeSheet(bytes));
  const columns = head.map((title) => title.toLowerCase());
  if (!["a", "b", "decision"].every((title) => columns.includes(title))) return "its first row does not name the columns a, b and decision";
  const rows = [];
  for (const line of lines) {
    /** @param {string} title */
    const cell = (title) => line[columns.indexOf(title)] ?? "";
    const given = cell("decision").toLowerCase();
    const decision = given.replace(OUTDATED, "");
    if (decision && !VERDICTS.includes(decision)) return `“${cell("decision")}” is not a decision; one is confirmed, dismissed or unsure`;
    if (decision || cell("note")) {
      rows.push({ names: [cell("a"), cell("b")], works: [cell("work_a"), cell("work_b")], decision, note: cell("note"), stale: decision !== given });
    }
  }
  return rows;
}
