// Package sequence reads DNA, RNA and proteins in the formats that labs use.
package sequence

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"simil/internal/read/document"
	"simil/internal/read/language"
	"simil/internal/read/sequence/reads"
)

// A sequenceFile is a file that may hold sequences.
type sequenceFile struct{ path, ext string }

// Read returns a document for each sequence of a text with LF line ends, or
// none if it is in no format for sequences. Each format is first written as FASTA.
func Read(path, ext, text string) ([]document.Document, error) {
	s := sequenceFile{path, ext}
	start := strings.TrimLeft(text, " \t\n")
	first, _, _ := strings.Cut(start, "\n")
	words := strings.Fields(first[:min(len(first), 200)])
	var format string
	var records []record
	var err error
	switch {
	case len(words) == 0:
		return s.readFASTA(text)
	case s.ext == "fastq" || s.ext == "fq" || reads.IsFASTQ(start):
		doc, err := ReadReads(path, func(count func(io.Reader) error) error { return count(strings.NewReader(start)) })
		if err != nil {
			return nil, err
		}
		return []document.Document{doc}, nil
	case (words[0] == "LOCUS" || strings.HasSuffix(strings.TrimSpace(first), "Genetic Sequence Data Bank")) && strings.Contains(start, "\n//"),
		s.ext == "gbk" || s.ext == "gbff" || s.ext == "genbank":
		format, records = "GenBank", flatRecords(start, "LOCUS", "ORIGIN")
	case strings.HasPrefix(first, "ID   ") && strings.Contains(start, "\n//"), s.ext == "embl":
		format, records = "EMBL", flatRecords(start, "ID", "SQ")
	case strings.EqualFold(words[0], "#NEXUS"):
		if format, records = "NEXUS", nexusRecords(start); records == nil {
			return nil, nil
		}
	case words[0] == "CLUSTAL" || first[0] != '>' && namesAlignment(first, ext) && isAlignment(labelledRecords(start[len(first):])):
		format, records = "Clustal", labelledRecords(start[len(first):])
	case strings.HasPrefix(first, "# STOCKHOLM"):
		format, records = "Stockholm", labelledRecords(start[len(first):])
	case strings.HasPrefix(first, "##gff-version") && strings.Contains(start, "\n##FASTA\n"):
		_, text, _ = strings.Cut(start, "\n##FASTA\n")
		s.ext = "fasta"
		return s.readFASTA(text)
	default:
		if format, records = "PHYLIP", phylipRecords(words, start[len(first):]); records == nil {
			return s.readFASTA(text)
		}
	}
	var fasta strings.Builder
	for _, r := range records {
		if len(r.residues) > 0 {
			fmt.Fprintf(&fasta, ">%s\n%s\n", r.name, r.residues)
		}
	}
	if fasta.Len() == 0 {
		return nil, fmt.Errorf("the %s file holds no sequence; export it with its sequence, or as FASTA", format)
	}
	s.ext = "fasta"
	docs, err := s.readFASTA(fasta.String())
	if err != nil {
		return nil, fmt.Errorf("the %s file has a character in a sequence that is no residue", format)
	}
	return docs, nil
}

// ReadReads returns one document for the FASTQ files of a sample.
func ReadReads(path string, files reads.Files) (document.Document, error) {
	assembly, err := reads.Assemble(files)
	doc := document.Document{Path: path, Language: document.DNA, Encoding: document.FASTAEncoding, Text: assembly.Bases}
	if assembly.Shallow {
		doc.Unread = "its reads are too few to tell every error from a difference"
	}
	return doc, err
}

type record struct {
	name     string
	residues []byte
}

// namedRecords gathers the pieces of interleaved records.
type namedRecords struct {
	records []record
	place   map[string]int
}

// named returns the record of a name, which is valid until the next call.
func (n *namedRecords) named(name string) *record {
	if n.place == nil {
		n.place = map[string]int{}
	}
	if _, known := n.place[name]; !known {
		n.place[name], n.records = len(n.records), append(n.records, record{name: name})
	}
	return &n.records[n.place[name]]
}

// namesAlignment reports whether a file may be in Clustal's format, which every aligner heads with its own name.
func namesAlignment(first, ext string) bool {
	first = strings.ToLower(first[:min(len(first), 200)])
	return strings.Contains(first, "alignment") || strings.Contains(first, "clustal") || ext == "aln" || ext == "clw" || ext == "clu" || ext == "clustal"
}

// isAlignment reports whether there are several records, all of one length and only of residues and gaps.
func isAlignment(records []record) bool {
	return len(records) > 1 && len(records[0].residues) >= minResidues && !slices.ContainsFunc(records, func(r record) bool {
		return len(r.residues) != len(records[0].residues) || bytes.ContainsFunc(r.residues, func(c rune) bool { return !unicode.IsLetter(c) && !strings.ContainsRune("-.*?~", c) })
	})
}

// flatRecords reads the form of GenBank and EMBL: each record is named on a line
// that begins with one word, and has its sequence between another and //.
func flatRecords(text, nameMark, sequenceMark string) (records []record) {
	inSequence := false
	for line := range strings.Lines(text) {
		switch {
		case strings.HasPrefix(line, "//"):
			inSequence = false
		case inSequence:
			last := &records[len(records)-1]
			last.residues = append(last.residues, line...)
		case strings.HasPrefix(line, nameMark+" "):
			name, _, _ := strings.Cut(strings.TrimSpace(line[len(nameMark):]), " ")
			records = append(records, record{name: strings.TrimSuffix(name, ";")})
		case strings.HasPrefix(line, sequenceMark) && records != nil:
			inSequence = true
		}
	}
	return records
}

// labelledRecords reads the blocks of Clustal and Stockholm, in which every line
// of a sequence begins with its name.
// A name may hold single blanks if several follow it, and a count may end the line.
func labelledRecords(text string) []record {
	var found namedRecords
	for line := range strings.Lines(text) {
		line = strings.ReplaceAll(strings.TrimRight(line, " \t\n0123456789"), "\t", "  ")
		name, residues, ok := strings.Cut(line, "  ")
		if !ok {
			name, residues, ok = strings.Cut(line, " ")
		}
		if ok && line[0] > ' ' && line[0] != '#' {
			r := found.named(name)
			r.residues = append(r.residues, strings.ReplaceAll(residues, " ", "")...)
		}
	}
	return found.records
}

// phylipRecords reads an alignment whose first line has the given words, or
// returns nil. Of its four forms, the one is taken in which every length is right.
func phylipRecords(head []string, text string) []record {
	if len(head) < 2 || len(head) > 4 {
		return nil
	}
	count, err := strconv.Atoi(head[0])
	length, other := strconv.Atoi(head[1])
	if errors.Join(err, other) != nil || count < 2 || length < 1 || count > len(text)/length {
		return nil
	}
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
	for _, strict := range [...]bool{false, true} {
		for _, interleaved := range [...]bool{true, false} {
			if records := phylipForm(lines, count, length, strict, interleaved); records != nil {
				return records
			}
		}
	}
	return nil
}

func phylipForm(lines []string, count, length int, strict, interleaved bool) (records []record) {
	const strictWidth = 10
	row := 0
	for _, line := range lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if n := len(records); n == 0 || n < count && (interleaved || len(records[n-1].residues) >= length) {
			end := min(strictWidth, len(line))
			if !strict {
				line = strings.TrimLeft(line, " \t")
				end = strings.IndexAny(line+" ", " \t")
			}
			records, line = append(records, record{name: strings.TrimSpace(line[:end])}), line[end:]
		}
		r := &records[len(records)-1]
		if interleaved {
			r = &records[row%count]
		}
		for _, c := range []byte(line) {
			if c > ' ' && (c|0x20)-'a' >= 26 && strings.IndexByte("-?.*~", c) < 0 {
				return nil
			} else if c > ' ' {
				r.residues = append(r.residues, c)
			}
		}
		row++
	}
	for _, r := range records {
		if len(r.residues) != length || len(records) != count {
			return nil
		}
		// A dot stands for the letter of the first sequence.
		for i := 0; bytes.IndexByte(r.residues[i:], '.') >= 0; i++ {
			i += bytes.IndexByte(r.residues[i:], '.')
			r.residues[i] = records[0].residues[i]
		}
	}
	return records
}

// OtherSequenceFormat names the format of a document that comes from a
// sequencing lab but was not read as a sequence, or returns "".
func OtherSequenceFormat(d document.Document) string {
	if d.Molecule() != "" || d.Kind == document.Code && d.Language != language.Unknown {
		return ""
	}
	for _, f := range [...]struct{ name, marks, extensions string }{
		{"SAM", "@HD\t|@SQ\t", "sam"}, {"BAM", "BAM\x01", "bam"}, {"CRAM", "CRAM\x02|CRAM\x03", "cram"}, {"SRA", "NCBI.sra", "sra"},
		{"VCF", "##fileformat=VCF", "vcf"}, {"BCF", "BCF\x02", "bcf"}, {"GFF", "##gff-version", "gff gff3 gtf"}, {"GFA", "H\tVN:Z:", "gfa"},
		{"NEXUS", "#NEXUS|#nexus", "nex nexus nxs"}, {"MSF", "!!NA_MULTIPLE|!!AA_MULTIPLE|PileUp", "msf"}, {"MAF", "##maf", "maf"},
		{"MEGA", "#MEGA|#mega", "meg"}, {"PHYLIP", "", "phy phylip"}, {"Clustal", "", "aln"}, {"2bit", "\x43\x27\x41\x1a", "2bit"},
		{"ABI trace", "ABIF", "ab1"}, {"SFF", ".sff", "sff"}, {"FAST5", "", "fast5"}, {"POD5", "\x8bPOD", "pod5"}, {"Mash sketch", "", "msh"},
	} {
		for mark := range strings.SplitSeq(f.marks, "|") {
			if mark != "" && strings.HasPrefix(d.Text, mark) || strings.Contains(" "+f.extensions+" ", " "+language.InnerExtension(d.Path)+" ") {
				return f.name
			}
		}
	}
	return ""
}
