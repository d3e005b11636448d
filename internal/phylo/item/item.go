// Package item turns what was read into the items of a distance matrix: a name
// and a sequence for each, and the codec that suits them. An item's sequence
// depends on its own files alone, once their languages are settled.
package item

import (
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
	"simil/internal/base/parallel"
	"simil/internal/phylo/collate"
	"simil/internal/phylo/genome"
	"simil/internal/read/document"
	"simil/internal/read/sequence"
	"simil/internal/read/token"
	"simil/internal/weigh/figures"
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

// A Unit says what an item is when files hold several sequences.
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
	Names []string
	// A set has Sequences, or if it is of nucleotides and was asked to, Genomes.
	Sequences []codecs.Sequence
	Genomes   []*genome.Genome
	// Prose that was asked to has Texts beside its Sequences.
	Texts []*collate.Text
	Kind  Kind
	// LeftOut says what is not among the items, and why. Doubts are about those that are.
	LeftOut, Doubts []string
}

// ErrMixed is wrapped by the error for a set of both nucleotides and proteins.
var ErrMixed = errors.New("nucleotides and proteins have no distance between them")

// A draft is an item before it has its name.
type draft struct {
	// names are in order of preference.
	names []string
	docs  []document.Document
	kind  Kind
	// sequence is made last for molecules, which may not need one.
	sequence codecs.Sequence
}

// Options say how items are made.
type Options struct {
	Unit Unit
	// AnyKind is set if the caller has chosen the codec, so that all kinds may be mixed.
	AnyKind bool
	// Align asks for genomes if all items are nucleotides, and for texts if all are prose.
	Align   bool
	Workers int
}

// Gather returns the items of some submissions. Those with nothing to compare
// are left out, and so is any other file among a majority of sequences. It takes
// the documents over, so that the next genome can be packed where the last one's text was.
func Gather(ctx context.Context, submissions []document.Submission, opts Options) (*Set, error) {
	unit, anyKind := opts.Unit, opts.AnyKind
	var drafts []draft
	for k, s := range submissions {
		records := recordsOf(s.Documents)
		submissions[k].Documents = nil
		switch {
		case len(records) > 1 && (unit == Records || unit == Auto && len(submissions) == 1), len(records) == 1 && unit == Records:
			for i := range records {
				drafts = append(drafts, draft{names: recordNames(s, records[i], i), docs: records[i : i+1], kind: kindOf(records[i : i+1])})
			}
		case len(records) > 0:
			drafts = append(drafts, draft{names: fileNames(s), docs: records, kind: kindOf(records)})
		default:
			drafts = append(drafts, draft{names: fileNames(s), docs: s.Documents, kind: kindOf(s.Documents)})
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
		if !d.kind.isMolecule() {
			d.sequence = sequenceOf(d.docs, d.kind)
		}
		switch format := otherFormat(d.docs); {
		case len(d.sequence.Symbols) == 0 && (!d.kind.isMolecule() || document.Size(d.docs) == 0):
			set.LeftOut = append(set.LeftOut, names[i]+": it holds nothing to compare")
			continue
		case format != "" && !anyKind:
			set.LeftOut = append(set.LeftOut, fmt.Sprintf("%s: it is in the %s format, and could not be read as a sequence; convert it to FASTA", d.names[1], format))
			continue
		case onlyMolecules && !d.kind.isMolecule():
			set.LeftOut = append(set.LeftOut, d.names[1]+": it is not a sequence, as the others are")
			continue
		case len(kept) == 0:
			set.Kind = d.kind
		case d.kind != set.Kind:
			set.Kind = Other
		}
		if k := slices.IndexFunc(d.docs, func(doc document.Document) bool { return doc.Unread != "" }); k >= 0 {
			set.Doubts = append(set.Doubts, names[i]+": "+d.docs[k].Unread)
		}
		kept = append(kept, d)
	}
	set.Names = chooseNames(kept)
	tooLong := func(d draft) bool { return document.Size(d.docs) > genome.MaxLength }
	if opts.Align && set.Kind == Nucleotides && !slices.ContainsFunc(kept, tooLong) {
		set.Genomes = make([]*genome.Genome, len(kept))
		return set, parallel.Each(ctx, opts.Workers, len(kept), func(i int) {
			var contigs []string
			for _, d := range kept[i].docs {
				contigs = append(contigs, d.Text)
			}
			set.Genomes[i] = genome.New(contigs)
			clear(kept[i].docs)
		})
	}
	for _, d := range kept {
		if d.kind.isMolecule() {
			d.sequence = sequenceOf(d.docs, d.kind)
		}
		set.Sequences = append(set.Sequences, d.sequence)
		if opts.Align && set.Kind == Prose {
			set.Texts = append(set.Texts, collate.New(wordsOf(d.docs)))
		}
	}
	return set, nil
}

// otherFormat returns the format of an item that is only files which a lab would take for sequences.
func otherFormat(docs []document.Document) (format string) {
	for _, d := range docs {
		if format = sequence.OtherSequenceFormat(d); format == "" {
			break
		}
	}
	return format
}

// MoleculeCodec returns the codec for two submissions that both hold
// nucleotides, or both proteins, and otherwise nil.
func MoleculeCodec(a, b document.Submission) codecs.Codec {
	kind := kindOf(a.Documents)
	if !kind.isMolecule() || kind != kindOf(b.Documents) {
		return nil
	}
	return kind.Codec()
}

// recordsOf returns the sequences among some documents, less those that an earlier file has too.
func recordsOf(docs []document.Document) []document.Document {
	var records []document.Document
	files := map[string]string{}
	for _, d := range docs {
		if docs[0].Path != docs[len(docs)-1].Path {
			if file, again := files[d.Text]; again && file != d.Path {
				continue
			}
			files[d.Text] = d.Path
		}
		if d.Molecule() != "" {
			records = append(records, d)
		}
	}
	// Proteins in a file beside a genome's are its annotation.
	if k := slices.IndexFunc(records, func(d document.Document) bool { return d.Molecule() != document.Protein }); k >= 0 {
		genome := records[k].Path
		return slices.DeleteFunc(records, func(d document.Document) bool { return d.Molecule() == document.Protein && d.Path != genome })
	}
	return records
}

// kindOf returns the kind of most of the text in some documents, except that
// any code makes them a program.
func kindOf(docs []document.Document) Kind {
	var size [Protein + 1]int
	for _, d := range docs {
		kind := Other
		switch {
		case d.Kind == document.Code:
			return Other
		case d.Kind == document.Prose:
			kind = Prose
		case d.Molecule() == document.Protein:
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

func sequenceOf(docs []document.Document, kind Kind) codecs.Sequence {
	if slices.ContainsFunc(docs, func(d document.Document) bool { return d.Kind == document.Code }) {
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
