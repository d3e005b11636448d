package inspect

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"simil/internal/base/safetext"
)

// jsonVersion rises when a field changes its meaning or goes away.
const jsonVersion = 1

// A text comes from the user. In JSON it is safe on a terminal, or null if empty.
type text string

func (t text) MarshalJSON() ([]byte, error) {
	if t == "" {
		return []byte("null"), nil
	}
	return safetext.AppendJSON(nil, string(t)), nil
}

// WriteJSON writes the report as one JSON object.
func (r *Report) WriteJSON(w io.Writer) error {
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(r)
}

// WriteTable writes the report for a person to read.
func (r *Report) WriteTable(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "file     %s\nbytes    %d\n", safetext.Line(string(r.File)), r.Bytes)
	for _, d := range slices.Compact(slices.Clone(r.Documents)) {
		fmt.Fprintf(&b, "read as  %s", d.Kind)
		if d.Language != "" {
			fmt.Fprintf(&b, " (%s)", safetext.Line(string(d.Language)))
		}
		fmt.Fprintf(&b, ", from %s\n", safetext.Line(string(d.Encoding)))
	}
	fmt.Fprintf(&b, "symbols  %d, each a %s; %d different\n", r.Symbols, r.Unit, r.Distinct)
	if r.Symbols == 0 {
		b.WriteString("\nThere is nothing in it to compare.\n")
	} else {
		fmt.Fprintf(&b, "entropy  %.4f bits a symbol (first order)\n", r.Entropy.First)
		fmt.Fprintf(&b, "         %.4f given the symbol before (second order)\n", r.Entropy.Second)
		r.writeCodecs(&b)
		if r.Huffman != nil {
			r.writeCode(&b)
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (r *Report) writeCodecs(b *strings.Builder) {
	fmt.Fprintf(b, "\n%-16s  %9s  %11s  %7s  %13s\n", "codec", "bytes", "bits/symbol", "ratio", "self-distance")
	for _, c := range r.Codecs {
		fmt.Fprintf(b, "%-16s  %9d  %11.3f  %7.2f  %13.4f", c.Codec, (c.Bits+7)/8, float64(c.Bits)/float64(r.Symbols), c.Ratio, c.SelfDistance)
		if c.Outgrown {
			b.WriteString("  past its window")
		}
		b.WriteByte('\n')
	}
	fmt.Fprintf(b, "\nThe ratio is against %d bits a symbol. Self-distance is the NCD from the file to\n"+
		"itself: the nearer 0, the better the codec sees a copy.\n", plainWidth(r.Alphabet))
	if r.Unit != byteUnit {
		b.WriteString("Add --raw to measure the file's own bytes, as 'simil compress' does.\n")
	}
}

func (r *Report) writeCode(b *strings.Builder) {
	const textWidth = 20
	fmt.Fprintf(b, "\n%6s  %-*s  %9s  %4s  %s\n", "symbol", textWidth, "first seen as", "count", "bits", "Huffman codeword")
	for _, w := range r.Huffman.Words {
		shown := safetext.Pad(safetext.Shorten(safetext.Line(string(w.Text)), textWidth), textWidth)
		fmt.Fprintf(b, "%6d  %s  %9d  %4d  %s\n", w.Symbol, shown, w.Count, len(w.Codeword), w.Codeword)
	}
	fmt.Fprintf(b, "\naverage length %.4f bits, entropy %.4f bits\n", r.Huffman.AverageLength, r.Entropy.First)
}
