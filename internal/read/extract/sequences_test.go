package extract

import (
	"strings"
	"testing"
)

var alignments = map[string]string{
	"a.gb": "LOCUS       one  12 bp DNA\nFEATURES\n     CDS  1..3\n  /translation=\"MK\"\nORIGIN      \n        1 acgtac gtaa\n       11 cc\n//\n" +
		"LOCUS       two  11 bp DNA\nORIGIN\n        1 acgtcgtaac g\n//\n",
	"a.dat":           "ID   one; SV 1;\nXX\nSQ   Sequence 12 BP;\n     acgtacgtaa cc     12\n//\nID   two; SV 1;\nSQ   Sequence\n     acgtcgtaac g   11\n//\n",
	"a.aln":           "CLUSTAL W (1.83)\n\none   ACGTAC 6\ntwo   ACGT-C 5\n      **** *\n\none   GTAACC\ntwo   GTAACG\n",
	"a.sto":           "# STOCKHOLM 1.0\n#=GF ID x\none ACGUACGUAACC\ntwo ACGU.CGUAACG\n#=GC SS_cons ............\n//\n",
	"a.afa":           "# made by hand\n>one\nACGTACGTAACC\n>two\nACGT-CGTAACG\n",
	"a.gff":           "##gff-version 3\none\tx\tgene\t1\t9\n##FASTA\n>one\nACGTACGTAACC\n>two\nACGTCGTAACG\n",
	"interleaved.phy": " 2 12\none ACGTAC\ntwo ACGT-C\n\nGTA ACC\nGTA ACG\n",
	"sequential.phy":  "2 12\none ACGTAC\nGTAACC\ntwo ACGT-C\nGTAACG\n",
	"dotted.phy":      "2 12\none       ACGTACGTAACC\ntwo       ....-......G\n",
}

func TestEveryFormatGivesTheSameSequences(t *testing.T) {
	for name, text := range alignments {
		docs, err := File(name, []byte(strings.ReplaceAll(text, "\n", "\r\n")), Options{})
		if err != nil || len(docs) < 2 || docs[0].Molecule() == "" ||
			docs[0].Record+docs[0].Text+docs[1].Record+docs[1].Text != "oneACGTACGTAACCtwoACGTCGTAACG" {
			t.Errorf("%s: %+v, %v", name, docs, err)
		}
	}
	docs, _ := File("strict", []byte("2 4\nH. sapiensACGT\nP. troglodACGA\n"), Options{})
	if len(docs) != 2 || docs[0].Record != "H. sapiens" || docs[1].Text != "ACGA" {
		t.Errorf("strict PHYLIP: %+v", docs)
	}
}

func TestWhatOnlyLooksLikeASequenceFileIsNot(t *testing.T) {
	for _, text := range []string{"2 3\n1 2 3\n4 5 6\n", "3 4\nred green\n", "@article\nwords\n+\nmore.\n", "ID   card\nName\n", "LOCUS of control\n"} {
		if docs, err := File("a.txt", []byte(text), Options{}); err != nil || docs[0].Molecule() != "" {
			t.Errorf("%q: %+v, %v", text, docs, err)
		}
	}
}

func TestABrokenSequenceFileNamesItsFormat(t *testing.T) {
	for name, c := range map[string][2]string{
		"a.gb": {"LOCUS  x\nCONTIG join(y)\n//\n", "the GenBank file holds no sequence"},
		"a.fq": {"@r\nACGT\n+\nIIII\n@s\nACGT\n+\nII", "read 2 of the FASTQ file has not one quality"},
		"b.fq": {"@r\nACGT\n+\nIIII\n", "too short or too poor"},
	} {
		if _, err := File(name, []byte(c[0]), Options{}); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func FuzzSequences(f *testing.F) {
	for _, text := range alignments {
		f.Add(text)
	}
	f.Add("@r\n" + strings.Repeat("ACGGT", 12) + "\n+\n" + strings.Repeat("I", 60))
	f.Fuzz(func(t *testing.T, text string) {
		docs, _ := File("a", []byte(text), Options{})
		for _, d := range docs {
			if d.Molecule() != "" && strings.Trim(d.Text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
				t.Errorf("the residues are %q", d.Text)
			}
		}
	})
}
