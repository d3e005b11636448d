package sequence

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf8"

	"simil/internal/base/charset"
	"simil/internal/read/document"
)

// minResidues is the fewest residues from which a sequence is recognised, and
// its molecule told, by its letters alone.
const minResidues = 30

func IsFASTAExtension(ext string) bool {
	switch ext {
	case "fasta", "fa", "fas", "fna", "faa", "ffn", "frn", "fsa", "fst", "mfa", "afa", "a2m", "a3m", "mpfa", "pep", "seq":
		return true
	}
	return false
}

// readFASTA returns a document for each record of a text with LF line ends, or
// none if the text is not FASTA. A file that is named as FASTA may have blanks
// and numbers among its residues, and any other character there is an error.
// Bases without a header line count as one record.
func (s sequenceFile) readFASTA(text string) ([]document.Document, error) {
	named := IsFASTAExtension(s.ext)
	if s.ext == "aln" || s.ext == "ali" {
		named = strings.HasPrefix(text, ">")
	}
	var headers []string
	// ends are where each record's residues end.
	var ends []int
	var residues []byte
	headed, number := true, 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		switch {
		case line == "" || line[0] == ';' || line[0] == '#' && (named || len(headers) == 0):
			continue
		case line[0] == '>':
			headers, ends = append(headers, strings.TrimSpace(line[1:])), append(ends, len(residues))
			continue
		case len(headers) == 0:
			headers, ends, headed = append(headers, ""), append(ends, 0), false
		}
		if residues == nil && headed {
			residues = make([]byte, 0, len(text))
		}
		if areCapitals(line) {
			residues, line = append(residues, line...), ""
		}
		for i := range len(line) {
			switch c := line[i]; {
			case 'a' <= c|0x20 && c|0x20 <= 'z':
				residues = append(residues, c&^0x20)
			case c == '?' && named:
				residues = append(residues, 'X')
			case c == '-' || c == '*' || named && strings.IndexByte(" \t.~0123456789", c) >= 0:
			case named && headed:
				r, _ := utf8.DecodeRuneInString(line[i:])
				return nil, fmt.Errorf("line %d of the FASTA file holds %q, which is no residue; a header must start a line with >", number, r)
			default:
				return nil, nil
			}
		}
		ends[len(ends)-1] = len(residues)
	}
	whole := moleculeOf(residues)
	switch {
	case len(headers) == 0, !named && len(residues) < minResidues, !headed && (!named && whole == document.Protein || len(residues) == 0):
		return nil, nil
	case s.ext == "faa" || s.ext == "pep":
		whole = document.Protein
	}
	records, start := make([]document.Document, 0, len(ends)), 0
	for i, end := range ends {
		record, molecule := residues[start:end], whole
		if start = end; (s.ext == "a2m" || s.ext == "a3m") && isStructure(headers[i]) {
			continue
		}
		if len(record) >= minResidues && (len(ends) > 1 || whole == document.Protein) {
			molecule = moleculeOf(record)
		}
		if molecule != document.Protein {
			asDNA(record)
		}
		records = append(records, document.Document{Path: s.path, Language: molecule, Encoding: document.FASTAEncoding, Record: headers[i], Text: charset.View(record)})
	}
	return records, nil
}

// isStructure reports whether a record is one in which HH-suite describes a protein's fold.
func isStructure(header string) bool {
	id, _, _ := strings.Cut(header, " ")
	return id == "ss_pred" || id == "ss_conf" || id == "ss_dssp" || id == "sa_dssp"
}

// areCapitals reports whether a line is all letters from A to Z, eight at a time.
func areCapitals(line string) bool {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	var wrong uint64
	for ; len(line) >= 8; line = line[8:] {
		eight := binary.LittleEndian.Uint64([]byte(line[:8]))
		wrong |= eight | (eight - 'A'*ones) | (eight + (0x7f-'Z')*ones)
	}
	return wrong&tops == 0 && !strings.ContainsFunc(line, func(r rune) bool { return r < 'A' || r > 'Z' })
}

// moleculeOf tells a molecule by its capital letters. N and X stand for
// anything, so they count for neither kind.
func moleculeOf(residues []byte) string {
	var counts [256]int
	known := 0
	// Of a long sequence, every few letters tell as much.
	for i := 0; i < len(residues); i += len(residues)>>16 | 1 {
		counts[residues[i]]++
		known++
	}
	count := func(letters string) (n int) {
		for i := range len(letters) {
			n += counts[letters[i]]
		}
		return n
	}
	// A third of a protein's residues have letters that no ambiguity code has.
	known, bases, onlyProtein := known-count("NX"), count("ACGTU"), count("EFIJLOPQZ")
	switch {
	case 10*bases < 9*known && (onlyProtein > 0 || 2*bases < known):
		return document.Protein
	case count("U") > count("T"):
		return document.RNA
	}
	return document.DNA
}

// asDNA writes bases as DNA is written.
func asDNA(bases []byte) {
	for _, change := range [...]string{"UT", "XN"} {
		for rest := bases; ; {
			at := bytes.IndexByte(rest, change[0])
			if at < 0 {
				break
			}
			rest[at], rest = change[1], rest[at:]
		}
	}
}
