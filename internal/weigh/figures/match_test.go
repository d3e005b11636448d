package figures

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"simil/codecs"
	"simil/internal/read/intake"
	"simil/internal/weigh/figures/figuretest"
	"simil/ncd"
)

func scene(seed uint64) []byte { return figuretest.PNG(figuretest.Scene(seed, 200, 150)) }

func sceneCopy(seed uint64, quality int) []byte {
	return figuretest.Resave(figuretest.Scene(seed, 200, 150), 0.7, 1.15, quality)
}

// A class maps "name" or "name/owner" to files. Names that start with "old"
// are old work.
type class []struct {
	name  string
	files [][]byte
}

func (c class) with(name string, files ...[]byte) class {
	return append(c, class{{name, files}}...)
}

// compare returns the flagged pairs and the discounts in a line.
func (c class) compare(t *testing.T, opts MatchOptions, template ...[]byte) string {
	t.Helper()
	var submissions []intake.Submission
	for _, member := range c.with("template", template...) {
		var s intake.Submission
		s.Name, s.Owner, _ = strings.Cut(member.name, "/")
		for i, data := range member.files {
			s.Files = append(s.Files, intake.File{Path: fmt.Sprint(i), Data: data})
		}
		submissions = append(submissions, s)
	}
	holders, skips, err := Collect(t.Context(), submissions, Options{})
	if err != nil || len(skips) > 0 {
		t.Fatal(skips, err)
	}
	for i := range holders {
		holders[i].Old = strings.HasPrefix(holders[i].Name, "old")
	}
	r, err := Compare(t.Context(), holders[:len(c)], holders[len(c)].Figures, opts)
	if err != nil {
		t.Fatal(err)
	}
	var found []string
	place := func(p Place) string { return r.Holders[p.Holder].Name + r.Figure(p).Path }
	for _, m := range r.Matches {
		if m.Flagged {
			found = append(found, place(m.A)+"="+place(m.B))
		}
	}
	for _, d := range r.Discounts {
		found = append(found, fmt.Sprintf("(%d owners, template %v)", d.Owners, d.Template))
	}
	return strings.Join(found, " ")
}

func TestCompare(t *testing.T) {
	blank, icon := figuretest.Resave(figuretest.Scene(1, 64, 64), 1, 255, 90), figuretest.PNG(figuretest.Scene(1, 24, 24))
	var large class
	for i := range 45 {
		if large = large.with(fmt.Sprint(i)); i < manyOwners {
			large[i].files = [][]byte{sceneCopy(9, 60+i)}
		}
	}
	for name, c := range map[string]struct {
		class    class
		opts     MatchOptions
		template [][]byte
		want     string
	}{
		"copies": {
			class: class{}.with("a", scene(1), scene(2)).with("b", scene(3), sceneCopy(1, 50)).with("c", scene(2), scene(2)),
			want:  "a1=c0 a0=b1",
		},
		"logo": {
			class: class{}.with("a", scene(9), scene(1)).with("b", sceneCopy(9, 50), scene(1)).with("c", sceneCopy(9, 80)).with("d", scene(2)),
			want:  "a1=b1 (3 owners, template false)",
		},
		"logo of many but not most": {class: large, want: "(20 owners, template false)"},
		"template": {
			class:    class{}.with("a", scene(9)).with("b", scene(9)).with("c", scene(1)),
			template: [][]byte{sceneCopy(9, 50)},
			want:     "(2 owners, template true)",
		},
		"attempts": {
			class: class{}.with("a/x", scene(1), scene(2)).with("b/x", scene(1)).with("c/x", sceneCopy(1, 50)).with("d", scene(2)),
			want:  "a1=d0",
		},
		"old work": {
			class: class{}.with("a", scene(1)).with("oldb", scene(1), scene(2)).with("oldc", scene(2)),
			want:  "a0=oldb0",
		},
		"plain": {class: class{}.with("a", blank, icon).with("b", blank, icon)},
		"a work is no logo": {
			class: class{}.with("a", scene(1)).with("b", scene(1)).with("c", scene(1)),
			opts:  MatchOptions{Works: true},
			want:  "a0=b0 a0=c0 b0=c0",
		},
		"fixed line": {
			class: class{}.with("a", scene(1), scene(2)).with("b", sceneCopy(1, 50), scene(2)),
			opts:  MatchOptions{Threshold: 0.99, Fixed: true},
			want:  "a1=b1",
		},
	} {
		for _, c.opts.All = range []bool{false, true} {
			if got := c.class.compare(t, c.opts, c.template...); got != c.want {
				t.Errorf("%s, all %v: got %q, want %q", name, c.opts.All, got, c.want)
			}
		}
	}
}

func TestOneExperimentIsNotOneChart(t *testing.T) {
	var c class
	for seed := range uint64(60) {
		c = c.with(fmt.Sprint(seed, "."), figuretest.PNG(figuretest.Chart("fit", seed)))
	}
	c = c.with("copy.", figuretest.Resave(figuretest.Chart("fit", 7), 0.8, 1, 75))
	if got := c.compare(t, MatchOptions{}); got != "7.0=copy.0" {
		t.Errorf("flagged %q", got)
	}
}

func read(t *testing.T, name string, data []byte) codecs.Sequence {
	t.Helper()
	f, err := Read(name, data, Options{Signals: true})
	if err != nil {
		t.Fatal(err)
	}
	return f.Symbols
}

func TestEveryCodecWorksOnFigures(t *testing.T) {
	s := read(t, "", scene(1))
	for _, codec := range codecs.All() {
		stream, _ := codec.Encode(s)
		if back, err := codec.Decode(stream, len(s.Symbols), s.Alphabet); err != nil || fmt.Sprint(back) != fmt.Sprint(s.Symbols) {
			t.Errorf("%s: the symbols did not come back (error %v)", codec.Info().Name, err)
		}
	}
}

// tune returns two seconds of the seed's notes as a WAV file, with hiss.
func tune(seed uint64, rate int, gain float64) []byte {
	notes, hiss := rand.New(rand.NewPCG(seed, 0)), rand.New(rand.NewPCG(seed, uint64(rate)))
	file, _ := binary.Append([]byte("RIFF\x00\x00\x00\x00WAVEfmt \x10\x00\x00\x00"), binary.LittleEndian, []uint16{1, 1, uint16(rate), 0, 0, 0, 2, 16})
	file = append(file, "data\x00\x00\x00\x00"...)
	for range 8 {
		pitch := 220 * math.Pow(2, float64(notes.IntN(24))/12)
		for i := range rate / 4 {
			at := float64(i) / float64(rate)
			v := gain * (math.Exp(-6*at)*math.Sin(2*math.Pi*pitch*at) + 0.02*hiss.NormFloat64())
			file = binary.LittleEndian.AppendUint16(file, uint16(int16(v*30000)))
		}
	}
	return file
}

// cooling returns the seed's run of one experiment as a table.
func cooling(seed uint64, rows int, format string, gain, offset float64) (table []byte) {
	r := rand.New(rand.NewPCG(seed, 0))
	for i := range rows {
		table = fmt.Appendf(table, format, i, gain*(20+60*math.Exp(-float64(i)/40)+0.5*r.NormFloat64())+offset)
	}
	return table
}

func TestSignals(t *testing.T) {
	for name, files := range map[string][3][]byte{
		"resampled and quieter.wav": {tune(1, 44100, 0.9), tune(1, 16000, 0.3), tune(2, 44100, 0.9)},
		"fahrenheit, rounded, cut.csv": {
			cooling(1, 120, "%d,%.3f\n", 1, 0), cooling(1, 110, "%d;%.1f\n", 1.8, 32), cooling(2, 120, "%d,%.3f\n", 1, 0),
		},
	} {
		original := read(t, name, files[0])
		copied := Similarity(ncd.Compare(Codec(), original, read(t, name, files[1])))
		other := Similarity(ncd.Compare(Codec(), original, read(t, name, files[2])))
		if t.Logf("%s: copy %v, other %v", name, copied, other); copied < Line || other > Line/2 {
			t.Fail()
		}
	}
}
