package sound

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func wavFile(tag, channels, bits uint16, samples string) []byte {
	format, _ := binary.Append(nil, binary.LittleEndian, []uint16{tag, channels, 8000, 0, 0, 0, 0, bits, 22, bits, 0, 0, 1})
	return fmt.Appendf(nil, "RIFF\x00\x00\x00\x00WAVELIST\x01\x00\x00\x00x\x00fmt \x1a\x00\x00\x00%sdata\xff\xff\xff\xff%s", format, samples)
}

func TestSound(t *testing.T) {
	for name, data := range map[string][]byte{
		"8 bits":     wavFile(1, 1, 8, "\xc0\x40"),
		"16 bits":    wavFile(1, 1, 16, "\x00\x40\x00\xc0"),
		"stereo":     wavFile(1, 2, 16, "\x00\x60\x00\x20\x00\x80\x00\x00\x01"),
		"extensible": wavFile(0xfffe, 1, 24, "\x00\x00\x40\x00\x00\xc0"),
		"float":      wavFile(3, 1, 32, "\x00\x00\x00\x3f\x00\x00\x00\xbf"),
	} {
		s, err := Decode(data)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := s.Samples(3); !slices.Equal(got, []float64{0.5, 0, -0.5}) || s.Rate != 8000 {
			t.Errorf("%s: samples %v at %d Hz", name, got, s.Rate)
		}
	}
	for want, data := range map[string][]byte{
		"format 85":  wavFile(85, 1, 16, "xxxx"),
		"0 channels": wavFile(1, 0, 16, "xxxx"),
		"no sound":   wavFile(1, 1, 16, ""),
	} {
		if _, err := Decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestColumns(t *testing.T) {
	for _, c := range []struct{ head, rows, want string }{
		{"t,v\n", "1,2.5\n2,-3e2\n", "[1 2] [2.5 -300]"},
		{"", "10,25\n20,31\n", "[10 20] [25 31]"},
		{"\ufeffsep=;\r\nLab 3\r\n\r\nZeit;U\r\n", "1;2,5\r\n;\r\n2;1.300,25\r\n", "[1 2] [2.5 1300.25]"},
		{"Run,7\nday,note,v\n", "2024-01-05,\"a, b\",\"1,234.5\"\n01/02/2024,c,(2)\n", "[1234.5 -2]"},
		{"# log\n", "  1   2.5\n 10  −3.5\n", "[1 10] [2.5 -3.5]"},
		{"a\tb\n", "5%\t$3\n6 %\t\n", "[5 6] [3 3]"},
		{"U\n", "3,25\n-4,5\n", "[3.25 -4.5]"},
		{"", "3,25\n4,05\n", "[3.25 4.05]"},
		{"", "3.25\n４\n", "[3.25 4]"},
		{"a;b\n", "1;1 200,5\n2;3\u00a0000\n", "[1 2] [1200.5 3000]"},
	} {
		columns, err := Columns([]byte(c.head+strings.Repeat(c.rows, MinRows)), "")
		var got []string
		for _, column := range columns {
			if got = append(got, fmt.Sprint(column[:2])); len(column) != 2*MinRows {
				t.Errorf("%q: %d rows", c.rows, len(column))
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q gave %v (error %v), want %s", c.rows, got, err, c.want)
		}
	}
	for _, text := range []string{"", "1\n2\n3\n", strings.Repeat("no numbers, here\n", 20), strings.Repeat("NaN,Inf,0x10\n", 20)} {
		if _, err := Columns([]byte(text), ""); !errors.Is(err, ErrNoColumns) {
			t.Errorf("%q gave error %v", text, err)
		}
	}
}

func allFinite(x []float64) bool {
	return !slices.ContainsFunc(x, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

func FuzzSound(f *testing.F) {
	f.Add(wavFile(1, 2, 16, "abcdefgh"))
	f.Add(wavFile(3, 1, 64, "\xff\xff\xff\xff\xff\xff\xff\x7f"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := Decode(data); err == nil && !allFinite(s.Samples(16)) {
			t.Errorf("samples %v", s.Samples(16))
		}
	})
}

func FuzzColumns(f *testing.F) {
	f.Add([]byte("t;v\n" + strings.Repeat("1;\"2,5\"\n3;\n", 8)))
	f.Fuzz(func(t *testing.T, data []byte) {
		columns, _ := Columns(data, "")
		for _, column := range columns {
			if len(column) != len(columns[0]) || len(column) < MinRows || !allFinite(column) {
				t.Errorf("column %v", column)
			}
		}
	})
}
