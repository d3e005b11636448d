package extract

import (
	"bytes"
	"compress/gzip"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/sequence"
)

const (
	testBases    = "GATTACAGGCCTTAACGTGATTACAGGCCTTAACGT"
	testResidues = "MKTAYIAKQRQISFVKSHFSRQLEERLGLIEVQ"
)

func TestFASTA(t *testing.T) {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	z.Write([]byte(">z\n" + testBases))
	z.Close()
	for _, c := range []struct {
		why, path, data string
		// want has "header/molecule/residues" for each record.
		want []string
	}{
		{"wrapping, case, comments and blank lines", "a.fa", "; made\r\n\r\n>id one\r\nacgt\r\n\r\n; more\r\nAC\r\n", []string{"id one/dna/ACGTAC"}},
		{"old line ends", "a.fa", ">a\rAC\rGT\r", []string{"a/dna/ACGT"}},
		{"a byte-order mark", "a.fa", "\ufeff>a\nACGT", []string{"a/dna/ACGT"}},
		{"empty and repeated ids", "a.fa", ">\nAC\n>x|1|\n>x|1|\nGT", []string{"/dna/AC", "x|1|/dna/", "x|1|/dna/GT"}},
		{"gaps and ambiguity", "a.fa", ">a\nAC-GT..RYn?acgt", []string{"a/dna/ACGTRYNNACGT"}},
		{"numbered columns", "a.fa", ">a\n  1 acgt acgt\n  9 gg", []string{"a/dna/ACGTACGTGG"}},
		{"RNA", "a.fa", ">a\nAUGGCU", []string{"a/rna/ATGGCT"}},
		{"a protein with a stop", "a.fa", ">a\nMKVLU*", []string{"a/protein/MKVLU"}},
		{"a peptide that looks like DNA", "a.fa", ">a\n" + testResidues + "\n>b\nGATTACA", []string{"a/protein/" + testResidues, "b/protein/GATTACA"}},
		{"a peptide named as one", "a.faa", ">b\nGATTACA", []string{"b/protein/GATTACA"}},
		{"both kinds", "a.fa", ">a\n" + testResidues + "\n>b\n" + testBases, []string{"a/protein/" + testResidues, "b/dna/" + testBases}},
		{"mostly unknown bases", "a.fa", ">a\nNNNNNNNNNNNNACGT", []string{"a/dna/NNNNNNNNNNNNACGT"}},
		{"gzip", "a.fna.gz", packed.String(), []string{"z/dna/" + testBases}},
		{"gzip under another name", "a.fa.bgz", packed.String(), []string{"z/dna/" + testBases}},
		{"gzip unannounced", "a.fa", packed.String(), []string{"z/dna/" + testBases}},
		{"another extension", "a.txt", ">a\n" + testResidues, []string{"a/protein/" + testResidues}},
		{"no header", "a", testBases + "\n", []string{"/dna/" + testBases}},
		{"a quotation", "a.txt", "> To be\nor not to be, that is the question that was asked.\n", nil},
		{"a list of words", "a.txt", strings.Repeat("apple\npear\nquince\n", 9), nil},
		{"Persian", "a.fa", "سلام دنیا\n", nil},
	} {
		docs, err := File(c.path, []byte(c.data), Options{})
		var got []string
		for _, d := range docs {
			if d.Molecule() != "" {
				got = append(got, d.Record+"/"+d.Molecule()+"/"+d.Text)
			}
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q (error: %v)", c.why, got, c.want, err)
		}
	}
	if _, err := File("a.fa", []byte(">a\nACGT\nACGT>b\nAC"), Options{}); err == nil || !strings.Contains(err.Error(), "line 3") {
		t.Errorf("a header in the middle of a line gave error %v", err)
	}
}

func FuzzFASTA(f *testing.F) {
	f.Add(">a b\nacgu-n\n;c\n>\n\n>d\n" + testResidues + "*")
	f.Add(testBases)
	f.Fuzz(func(t *testing.T, text string) {
		for _, ext := range []string{"fa", "faa", "txt"} {
			records, _ := sequence.Read("", ext, text)
			residues := 0
			for _, r := range records {
				residues += len(r.Text)
				if r.Molecule() == "" || strings.ContainsFunc(r.Text, func(c rune) bool { return c < 'A' || c > 'Z' }) {
					t.Fatalf("a record of %q holds %q", r.Molecule(), r.Text)
				}
			}
			if residues > len(text) {
				t.Fatalf("%d bytes gave %d residues", len(text), residues)
			}
		}
	})
}
