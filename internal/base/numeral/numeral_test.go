package numeral

import "testing"

func TestCount(t *testing.T) {
	for n, want := range map[int]string{
		0: "0 pairs", 1: "1 pair", 999: "999 pairs", 1000: "1,000 pairs", 100_001: "100,001 pairs", 49_995_000: "49,995,000 pairs",
	} {
		if got := Count(n, "pair"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
