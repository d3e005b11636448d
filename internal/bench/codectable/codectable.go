// Package codectable measures every codec for the table in docs/codecs.md.
package codectable

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"simil/codecs"
	"simil/internal/bench/labelled"
)

// advice says when to choose each codec.
var advice = map[string]string{
	"lza":              "always, to find copies: it is the default",
	"ppm":              "the smallest text; style and language more than copying",
	"bwt":              "nearly as small, and faster; like published bzip2 results",
	"lzw":              "a fast dictionary coder; it learns repeats slowly",
	"lz78":             "as `lzw`, in its original form",
	"arith":            "to compare symbol frequencies alone",
	"huffman":          "a quick baseline of symbol frequencies; teaching",
	"huffman2":         "to see what pairs add to `huffman`",
	"adaptive-huffman": "teaching: Huffman in one pass",
	"shannon-fano":     "teaching: what Huffman improved on",
	"rle":              "long runs, as in a fax; it sees no copies",
	"gzip":             "to reproduce published NCD, on small files",
	"zstd":             "to reproduce published NCD, on larger files",
	"dna":              "genomes: the default for them",
	"protein":          "proteins: the default for them",
	"aligned":          "pictures and signals: the default for them",
}

// notForText are the codecs that the labelled sets, all text, say nothing about.
var notForText = []string{"dna", "protein", "aligned"}

// Options say what to measure.
type Options struct {
	// Corpora is the folder that holds the unpacked corpora.
	Corpora string
	// Simil is the binary that scans the labelled sets.
	Simil string
	// Sets are the names of the labelled sets to scan.
	Sets []string
}

// Write writes the table in Markdown, a row at a time.
func Write(ctx context.Context, w io.Writer, options Options) error {
	files, err := readFiles(filepath.Join(options.Corpora, "canterbury"))
	if err != nil {
		return err
	}
	heading := "| codec | ratio | encode MB/s | decode MB/s |"
	sets := make([][]labelled.Task, len(options.Sets))
	for i, set := range options.Sets {
		if sets[i], err = labelled.Tasks(options.Corpora, []string{set}); err != nil {
			return err
		}
		heading += fmt.Sprintf(" %s %s |", set, labelled.Metric(set))
	}
	fmt.Fprintf(w, "%s choose it for |\n|---|%s---|\n", heading, strings.Repeat("--:|", 3+len(sets)))

	for _, codec := range codecs.All() {
		name := codec.Info().Name
		c, err := compress(ctx, codec, files)
		if err != nil {
			return err
		}
		row := fmt.Sprintf("| `%s` | %.2f | %s | %s |", name, c.Ratio, speed(c.Encode), speed(c.Decode))
		for _, set := range sets {
			if slices.Contains(notForText, name) {
				row += " |"
				continue
			}
			outcomes, err := labelled.Score(ctx, set, bySimilarity(labelled.Command(ctx, options.Simil, "scan", "--all", "--codec", name)))
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %.3f |", labelled.Ranking(outcomes))
		}
		if _, err := fmt.Fprintf(w, "%s %s |\n", row, advice[name]); err != nil {
			return err
		}
	}
	return nil
}

func speed(megabytes float64) string {
	if megabytes < 10 {
		return fmt.Sprintf("%.1f", megabytes)
	}
	return fmt.Sprintf("%.0f", megabytes)
}

// bySimilarity hides a detector's evidence, which is the same with every codec.
func bySimilarity(detect labelled.Detector) labelled.Detector {
	return func(t labelled.Task) ([]byte, error) {
		table, err := detect(t)
		return bytes.Replace(table, []byte(",evidence,"), []byte(",hidden,"), 1), err
	}
}
