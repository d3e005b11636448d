// Package reads turns the reads of a FASTQ file into the stretches of genome
// that they agree on, so that neither their errors nor their depth are left.
//
// It counts the words of k bases, drops those that are too rare for the depth,
// and joins the rest greedily. A repeat may join stretches that lie apart, which
// does no harm to a distance that ignores their order.
package reads

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	// A word of k bases is all but unique in a bacterium, and a quarter of the
	// words survive in reads with one error in twenty.
	k = 25
	// From a depth of deep, a word that is seen once is taken for an error, and so
	// is any with under one part in rare of the depth.
	deep, rare = 5, 6
	// In a shallow set only the quality tells errors: a base below doubtful,
	// which is one error in ten, is not used.
	doubtful = '!' + 10
	// gap parts two contigs, as it does in an assembly.
	gap = "NNNNNNNNNN"
)

// An Assembly is what some reads agree on.
type Assembly struct {
	// Bases are its contigs, with ten Ns between them.
	Bases string
	// Shallow is set if there were too few reads to tell every error.
	Shallow bool
}

// IsFASTQ reports whether a text begins with a record of FASTQ.
func IsFASTQ(text string) bool {
	bases, _, _, err := next(strings.TrimLeft(text, "\n"))
	return err == nil && bases != "" && strings.Trim(bases, "ACGTUNacgtun.") == ""
}

// next returns the first record of a text, which may be wrapped, and the rest.
func next(text string) (bases, quality, rest string, err error) {
	head, rest, _ := strings.Cut(text, "\n")
	if !strings.HasPrefix(head, "@") {
		return "", "", "", errors.New("does not begin with @")
	}
	bases, rest, found := strings.Cut(rest, "\n+")
	if !found {
		return "", "", "", errors.New("has no + line")
	}
	bases = strings.ReplaceAll(bases, "\n", "")
	_, rest, _ = strings.Cut(rest, "\n")
	for len(quality) < len(bases) && rest != "" {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		quality += line
	}
	if len(quality) != len(bases) {
		return "", "", "", errors.New("has not one quality for each base")
	}
	return bases, quality, rest, nil
}

// Assemble reads a FASTQ text with LF line ends.
func Assemble(text string) (Assembly, error) {
	words, err := count(text, 0)
	if err != nil {
		return Assembly{}, err
	}
	depth := words.depth()
	least := max(2, depth/rare)
	if depth < deep {
		words, _ = count(text, doubtful)
		least = 1
	}
	var contigs []string
	// The surest words go first, so that an error is met as a side branch.
	for _, from := range [...]int{max(least, depth/2), least} {
		for i, s := range words.slots {
			if s.count() >= from && !words.slots[i].used() {
				if contig := words.contig(s.word(), least); contig != "" {
					contigs = append(contigs, contig)
				}
			}
		}
	}
	if contigs == nil {
		return Assembly{}, errors.New("its reads are too short or too poor to give any stretch of a genome")
	}
	return Assembly{strings.Join(contigs, gap), depth < deep}, nil
}

// count tallies the words whose bases all reach a quality.
func count(text string, least byte) (*table, error) {
	t := newTable()
	for number := 1; ; number++ {
		if text = strings.TrimLeft(text, "\n"); text == "" {
			return t, nil
		}
		bases, quality, rest, err := next(text)
		if err != nil {
			return nil, fmt.Errorf("read %d of the FASTQ file %w; the file may be cut short", number, err)
		}
		var w word
		for i, run := 0, 0; i < len(bases); i++ {
			if base := codes[bases[i]]; base == 0 || quality[i] < least {
				run = 0
			} else if w, run = w.then(base-1), run+1; run >= k {
				t.add(w)
			}
		}
		text = rest
	}
}

// contig grows a word in both directions, and returns "" for a mere side branch.
func (t *table) contig(start word, least int) string {
	*t.find(start) |= usedBit
	behind, branchesBehind := t.follow(start.reversed(), least)
	ahead, branchesAhead := t.follow(start, least)
	slices.Reverse(behind)
	for i := range behind {
		behind[i] = 3 - behind[i]
	}
	for i := k - 1; i >= 0; i-- {
		behind = append(behind, byte(start.forward>>(2*i)&3))
	}
	bases := append(behind, ahead...)
	// One error makes a branch of at most 2k bases, and two close ones of 3k.
	if len(bases) < 3*k/2 || len(bases) < 3*k && (branchesBehind || branchesAhead) {
		return ""
	}
	for i, base := range bases {
		bases[i] = "ACGT"[base]
	}
	return string(bases)
}

// follow returns the bases that most often come after a word, and whether they
// end in a contig that was made before.
func (t *table) follow(w word, least int) (bases []byte, branches bool) {
	for {
		var best *slot
		var chosen byte
		for base := range byte(4) {
			if s := t.find(w.then(base)); s.count() >= least && (best == nil || s.count() > best.count()) {
				best, chosen = s, base
			}
		}
		if best == nil || best.used() {
			return bases, best != nil
		}
		*best |= usedBit
		w, bases = w.then(chosen), append(bases, chosen)
	}
}
