// Hides the names of other students in the text that one student is given.

/** The pieces of a name or an identifier: adaKing2291 has three. */
const NAME_PIECE = /\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|\p{N}+/gu;
const E_MAIL = /[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+/g;

/** @param {number} reader the student @param {number[]} involved those whose names are hidden in identifiers too */
function nameMask(reader, involved) {
  /** @param {Submission} s */
  const piecesOf = (s) => new Set([s.name.replace(/\.\w{1,5}$/, ""), ...s.aliases].flatMap((name) => [
    ...(name.match(NAME_PIECE) ?? []).filter((piece) => piece.length >= (/\d/.test(piece) ? 4 : 2)), ...(name.match(/\p{L}+\d+/gu) ?? []),
  ]).map(searchable));
  const pieces = report.submissions.map(piecesOf);
  /** @type {Map<string, number[]>} */
  const bearers = new Map();
  pieces.forEach((own, i) => own.forEach((piece) => bearers.set(piece, [...(bearers.get(piece) ?? []), i])));
  // What most of the class is called, such as "student", is nobody's name.
  for (const [piece, all] of bearers) if (pieces[reader].has(piece) || all.length > Math.max(3, pieces.length / 2)) bearers.delete(piece);
  const unspaced = [...bearers.keys()].filter((piece) => /\p{Lo}/u.test(piece));

  /** @param {string} text @param {(at: number) => boolean} isWording whether any classmate's name would be one there */
  function hide(text, isWording) {
    /** Offsets stay as they are. @param {string} found */
    const bar = (found) => "█".repeat(found.length);
    /** @param {string} piece @param {number} at */
    function hidden(piece, at) {
      const all = bearers.get(searchable(piece));
      if (!all) return piece;
      const close = all.some((i) => involved.includes(i));
      return (close && piece.length > 2) || (isWording(at) && (close || /^\p{Lu}|\d/u.test(piece))) ? bar(piece) : piece;
    }
    const spaced = text.replace(E_MAIL, bar).replace(/\p{L}+\d*/gu, hidden).replace(NAME_PIECE, hidden);
    return unspaced.reduce((rest, name) => rest.replaceAll(name, bar), spaced);
  }

  /** @type {Map<SourceFile, SourceFile>} */
  const masked = new Map();
  return {
    /** @param {string} text */
    line: (text) => hide(text, () => true),
    /** @param {SourceFile} file */
    file(file) {
      const look = looksOf(file);
      const twin = masked.get(file) ?? { ...file, text: hide(file.text ?? "", (at) => file.prose || look[at] === COMMENT || look[at] === STRING) };
      masked.set(file, twin);
      return twin;
    },
  };
}
