// Package reads turns the reads of a FASTQ file into the stretches of genome
// that they agree on, so that neither their errors nor their depth are left.
//
// It counts the words of k bases, drops those that are too rare for the depth,
// and joins the rest greedily. A contig ends where a repeat begins, since a path
// through its copies would mix them, and seem to differ from each.
package reads

import (
	"errors"
	"io"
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
	// A word with one part in rival of the depth is no error, wherever it stands.
	rival = 3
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

// Files hands count each FASTQ file of a sample, until that fails. It may be called twice.
type Files func(count func(io.Reader) error) error

// Assemble reads the files of a sample.
func Assemble(files Files) (Assembly, error) {
	words := newTable()
	if err := files(func(r io.Reader) error { return words.count(r, 0) }); err != nil {
		return Assembly{}, err
	}
	depth := words.depth()
	least := max(2, depth/rare)
	if depth < deep {
		words, least = newTable(), 1
		if err := files(func(r io.Reader) error { return words.count(r, doubtful) }); err != nil {
			return Assembly{}, err
		}
	}
	var contigs []string
	// The surest words go first, so that an error is met as a side branch.
	for _, from := range [...]int{max(least, depth/2), least} {
		for i, s := range words.slots {
			if s.count() >= from && !words.slots[i].used() {
				if contig := words.contig(s.word(), least, max(least, depth/rival, deep)); contig != "" {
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

// contig grows a word in both directions, and returns "" for a mere side branch.
func (t *table) contig(start word, least, solid int) string {
	*t.find(start) |= usedBit
	behind, branchesBehind := t.follow(start.reversed(), least, solid)
	ahead, branchesAhead := t.follow(start, least, solid)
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

// forks reports whether a word goes on in two ways that are both seen solid times, as at the end of a repeat.
func (t *table) forks(w word, solid int) bool {
	ways := 0
	for base := range byte(4) {
		ways += min(t.find(w.then(base)).count()/solid, 1)
	}
	return ways > 1
}

// follow returns the bases that most often come after a word, and whether they
// end in a contig that was made before.
func (t *table) follow(w word, least, solid int) (bases []byte, branches bool) {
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
		if t.forks(w, solid) || t.forks(w.then(chosen).reversed(), solid) {
			return bases, false
		}
		*best |= usedBit
		w, bases = w.then(chosen), append(bases, chosen)
	}
}
