// Package sequence reads DNA, RNA and proteins in the formats that labs use.
package sequence

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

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
		return s.readFASTQ(start)
	case words[0] == "LOCUS" && strings.Contains(start, "\n//"), s.ext == "gbk" || s.ext == "gbff" || s.ext == "genbank":
		format, records = "GenBank", flatRecords(start, "LOCUS", "ORIGIN")
	case strings.HasPrefix(first, "ID   ") && strings.Contains(start, "\n//"), s.ext == "embl":
		format, records = "EMBL", flatRecords(start, "ID", "SQ")
	case words[0] == "CLUSTAL" || words[0] == "MUSCLE" && strings.Contains(first, "alignment"):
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

func (s sequenceFile) readFASTQ(text string) ([]document.Document, error) {
	assembly, err := reads.Assemble(text)
	if err != nil {
		return nil, err
	}
	docs := []document.Document{{Path: s.path, Language: document.DNA, Encoding: document.FASTAEncoding, Text: assembly.Bases}}
	if assembly.Shallow {
		docs[0].Unread = "its reads are too few to tell every error from a difference"
	}
	return docs, nil
}

type record struct {
	name     string
	residues []byte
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
func labelledRecords(text string) (records []record) {
	place := map[string]int{}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) < 2 || line[0] <= ' ' || line[0] == '#' {
			continue
		}
		if _, known := place[fields[0]]; !known {
			place[fields[0]], records = len(records), append(records, record{name: fields[0]})
		}
		r := &records[place[fields[0]]]
		r.residues = append(r.residues, strings.Join(fields[1:], "")...)
	}
	return records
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
