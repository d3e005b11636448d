// The teacher's decisions: one for each pair, kept in the browser and merged with
// those of a file. A decision that cannot be placed, or is overruled, is still kept.

/**
 * @typedef {object} Decision
 * @property {string[]} names
 * @property {string[]} works fingerprints of what was decided on, or ""
 * @property {string} decision one of VERDICTS, or ""
 * @property {string} note
 * @property {boolean} stale whether either work has changed since
 * @property {boolean} [unsaved] whether it is in no file yet
 *
 * @typedef {[number, number][]} Pairs places among the submissions
 */

const VERDICTS = ["confirmed", "dismissed", "unsure"];

/** By pairId. @type {Map<string, Decision>} */
let decisions = new Map();
/** Decisions on pairs that are not in this scan. @type {Decision[]} */
let strays = [];
/** The scan's own decisions as they were last merged, so that a reload does not merge them again. */
let merged = "";
/** Whether the browser refused to keep them. */
let unkept = false;

const storageKey = () => `simil decisions ${location.pathname} ${docket.subject}`;

/** A name as a spreadsheet may have left it. @param {string} name */
const loosely = (name) => name.toLowerCase().replace(/\.\w+$/, "").replace(/^0+/, "");

/** Returns a function that finds the two submissions of a decision, or nothing. */
function placer() {
  /** @param {(s: Docket["submissions"][number]) => string} key */
  function index(key) {
    /** @type {Map<string, number[]>} */
    const places = new Map();
    docket.submissions.forEach((s, i) => places.set(key(s), [...(places.get(key(s)) ?? []), i]));
    return places;
  }
  const [exact, loose, byWork] = [index((s) => s.name), index((s) => loosely(s.name)), index((s) => s.work)];
  /** @param {string} name @param {string} work */
  function candidates(name, work) {
    const named = exact.get(name) ?? loose.get(loosely(name)) ?? [];
    // A pseudonym stands for someone else in another scan.
    const trusted = named.length === 1 && (!docket.anonymous || !work || docket.submissions[named[0]].work === work);
    return trusted ? named : byWork.get(work) ?? [];
  }
  return (/** @type {Decision} */ row) => {
    let [a, b] = [0, 1].map((side) => candidates(row.names[side], row.works[side]));
    if (a.length === 2 && a === b) [a, b] = [[a[0]], [a[1]]];
    return a.length === 1 && b.length === 1 && a[0] !== b[0] ? [a[0], b[0]] : undefined;
  };
}

/**
 * Adds rows to the decisions. Where two differ, one that is in no file yet wins,
 * and otherwise the new one; the other goes into the note.
 * @param {Decision[]} rows
 * @returns {number} how many differed
 */
function mergeDecisions(rows) {
  const place = placer();
  let differed = 0;
  /** @param {Decision} row */
  const gist = (row) => JSON.stringify([row.names, row.decision, row.note]);
  for (const given of rows) {
    const places = place(given);
    if (!places) {
      if (!strays.some((stray) => gist(stray) === gist(given))) strays.push(given);
      continue;
    }
    const now = places.map((i) => docket.submissions[i]);
    const row = {
      ...given,
      names: now.map((s) => s.name),
      works: now.map((s, side) => given.works[side] || s.work),
      stale: given.stale || now.some((s, side) => given.works[side] && given.works[side] !== s.work),
    };
    const id = pairId(places[0], places[1]);
    const held = decisions.get(id);
    if (!held || (held.decision === row.decision && held.note === row.note)) {
      decisions.set(id, held && row.stale && !held.stale ? held : row);
      continue;
    }
    const [winner, loser] = held.unsaved ? [held, row] : [row, held];
    const lost = [loser.decision !== winner.decision && loser.decision, !winner.note.includes(loser.note) && loser.note].filter(Boolean).join(": ");
    const remark = `[Also marked ${lost}]`;
    const remarked = lost !== "" && !winner.note.includes(remark);
    decisions.set(id, remarked ? { ...winner, note: `${winner.note}\n${remark}`.trim(), unsaved: true } : winner);
    if (remarked) differed++;
  }
  return differed;
}

const allDecisions = () => [...decisions.values(), ...strays];

function recallDecisions() {
  [decisions, strays] = [new Map(), []];
  if (host) return void mergeDecisions(host.marks);
  try {
    const kept = JSON.parse(localStorage.getItem(storageKey()) ?? "{}");
    merged = kept.merged ?? "";
    mergeDecisions(kept.rows ?? []);
  } catch {
    unkept = true;
  }
}

function keepDecisions() {
  try {
    if (host) host.keep();
    else localStorage.setItem(storageKey(), JSON.stringify({ merged, rows: allDecisions() }));
    unkept = false;
  } catch {
    unkept = true;
  }
  showMarks();
}

/** @param {Pairs} pairs */
const decisionsOn = (pairs) => pairs.map(([a, b]) => decisions.get(pairId(a, b)));

/** @param {Pairs} pairs @returns {string} a verdict, "partly decided", "out of date" or "" */
function stateOf(pairs) {
  const rows = decisionsOn(pairs);
  if (rows.some((row) => row?.decision && row.stale)) return "out of date";
  const verdicts = new Set(rows.map((row) => row?.decision ?? ""));
  return verdicts.size > 1 ? "partly decided" : [...verdicts][0];
}

/** The note that most of some pairs have. @param {Pairs} pairs */
function noteOn(pairs) {
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const row of decisionsOn(pairs)) uses.set(row?.note ?? "", (uses.get(row?.note ?? "") ?? 0) + 1);
  return [...uses].sort((x, y) => y[1] - x[1])[0][0];
}

/** @param {Pairs} pairs @param {{decision: string} | {note: string}} change a decision is on the work as it now is */
function changeDecisions(pairs, change) {
  for (const [a, b] of pairs) {
    const now = [docket.submissions[a], docket.submissions[b]];
    const fresh = { names: now.map((s) => s.name), works: now.map((s) => s.work), stale: false };
    const row = { decision: "", note: "", ...fresh, ...decisions.get(pairId(a, b)), ...("decision" in change && fresh), ...change, unsaved: true };
    if (row.decision || row.note) decisions.set(pairId(a, b), row);
    else decisions.delete(pairId(a, b));
  }
  keepDecisions();
}
