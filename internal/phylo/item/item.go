// Package item turns what was read into the items of a distance matrix: a name
// and a sequence for each, and the codec that suits them. An item's sequence
// depends on its own files alone, once their languages are settled.
package item

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"simil/codecs"
	"simil/codecs/dna"
	"simil/codecs/lza"
	"simil/codecs/ppm"
	"simil/codecs/protein"
	"simil/internal/extract"
	"simil/internal/figures"
	"simil/internal/intake"
	"simil/internal/parallel"
	"simil/internal/token"
)

// Kind is a kind of data, each of which has its codec.
type Kind uint8

// The kinds of data.
const (
	// Other is programs, any other bytes, and a mixture of kinds.
	Other Kind = iota
	Prose
	Nucleotides
	Protein
	// Figures is pictures and signals.
	Figures
)

// Codec returns the codec that suits a kind of data.
func (k Kind) Codec() codecs.Codec {
	switch k {
	case Nucleotides:
		return dna.New()
	case Protein:
		return protein.New()
	case Prose:
		return ppm.New()
	case Figures:
		return figures.Codec()
	}
	return lza.New()
}

func (k Kind) isMolecule() bool { return k == Nucleotides || k == Protein }

// A Unit says what an item is when files hold FASTA records.
type Unit uint8

// The units.
const (
	// Auto is Records for a lone submission, and otherwise Files.
	Auto Unit = iota
	Files
	Records
)

// A Set is the items of one matrix.
type Set struct {
	// Names are distinct.
	Names     []string
	Sequences []codecs.Sequence
	Kind      Kind
	// LeftOut says what is not among the items, and why.
	LeftOut []string
}

// ErrMixed is wrapped by the error for a set of both nucleotides and proteins.
var ErrMixed = errors.New("nucleotides and proteins have no distance between them")

// Read is extract.Submissions, except that each submission is read as if it
// were alone: which of its files count does not depend on the others.
func Read(ctx context.Context, found []intake.Submission, opts extract.Options) ([]extract.Submission, []intake.Skip, error) {
	read, skipped, errs := make([][]extract.Submission, len(found)), make([][]intake.Skip, len(found)), make([]error, len(found))
	err := parallel.Each(ctx, opts.Workers, len(found), func(i int) {
		read[i], skipped[i], errs[i] = extract.Submissions(ctx, found[i:i+1], opts)
	})
	return slices.Concat(read...), slices.Concat(skipped...), cmp.Or(err, cmp.Or(errs...))
}

// A draft is an item before it has its name.
type draft struct {
	// names are in order of preference.
	names []string
	docs  []extract.Document
	kind  Kind
}

// Gather returns the items of some submissions. Those with nothing to compare
// are left out, and so is any other file among a majority of sequences. If
// anyKind is set, the caller has chosen the codec and all kinds may be mixed.
func Gather(submissions []extract.Submission, unit Unit, anyKind bool) (*Set, error) {
	var drafts []draft
	for _, s := range submissions {
		records := recordsOf(s.Documents)
		switch {
		case len(records) > 1 && (unit == Records || unit == Auto && len(submissions) == 1), len(records) == 1 && unit == Records:
			for i := range records {
				drafts = append(drafts, draft{recordNames(s, records[i], i), records[i : i+1], kindOf(records[i : i+1])})
			}
		case len(records) > 0:
			drafts = append(drafts, draft{fileNames(s), records, kindOf(records)})
		default:
			drafts = append(drafts, draft{fileNames(s), s.Documents, kindOf(s.Documents)})
		}
	}
	names := chooseNames(drafts)
	count, first := map[Kind]int{}, map[Kind]string{}
	for i, d := range drafts {
		if count[d.kind]++; count[d.kind] == 1 {
			first[d.kind] = names[i]
		}
	}
	if count[Nucleotides] > 0 && count[Protein] > 0 && !anyKind {
		return nil, fmt.Errorf("%w: %s holds nucleotides and %s a protein", ErrMixed, first[Nucleotides], first[Protein])
	}
	molecules := count[Nucleotides] + count[Protein]
	onlyMolecules := !anyKind && 2*molecules > len(drafts)

	set := &Set{}
	var kept []draft
	for i, d := range drafts {
		sequence := sequenceOf(d.docs, d.kind)
		switch {
		case len(sequence.Symbols) == 0:
			set.LeftOut = append(set.LeftOut, names[i]+": it holds nothing to compare")
			continue
		case onlyMolecules && !d.kind.isMolecule():
			set.LeftOut = append(set.LeftOut, d.names[1]+": it is not a sequence, as the others are")
			continue
		case len(kept) == 0:
			set.Kind = d.kind
		case d.kind != set.Kind:
			set.Kind = Other
		}
		kept, set.Sequences = append(kept, d), append(set.Sequences, sequence)
	}
	set.Names = chooseNames(kept)
	return set, nil
}

// MoleculeCodec returns the codec for two submissions that both hold
// nucleotides, or both proteins, and otherwise nil.
func MoleculeCodec(a, b extract.Submission) codecs.Codec {
	kind := kindOf(a.Documents)
	if !kind.isMolecule() || kind != kindOf(b.Documents) {
		return nil
	}
	return kind.Codec()
}

func recordsOf(docs []extract.Document) []extract.Document {
	var records []extract.Document
	for _, d := range docs {
		if d.Molecule() != "" {
			records = append(records, d)
		}
	}
	return records
}

// kindOf returns the kind of most of the text in some documents, except that
// any code makes them a program.
func kindOf(docs []extract.Document) Kind {
	var size [Protein + 1]int
	for _, d := range docs {
		kind := Other
		switch {
		case d.Kind == extract.Code:
			return Other
		case d.Kind == extract.Prose:
			kind = Prose
		case d.Molecule() == extract.Protein:
			kind = Protein
		case d.Molecule() != "":
			kind = Nucleotides
		}
		size[kind] += len(d.Text)
	}
	most := Other
	for kind := range size {
		if size[kind] > size[most] {
			most = Kind(kind)
		}
	}
	return most
}

func sequenceOf(docs []extract.Document, kind Kind) codecs.Sequence {
	if slices.ContainsFunc(docs, func(d extract.Document) bool { return d.Kind == extract.Code }) {
		return token.Read(docs).Sequence()
	}
	var text strings.Builder
	for _, d := range docs {
		if kind == Prose {
			text.WriteString(spelling(d.Text))
		} else {
			text.WriteString(d.Text)
		}
	}
	return codecs.Bytes([]byte(text.String()))
}
