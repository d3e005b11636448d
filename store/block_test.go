package store

import (
	"testing"

	"simil/ncd"
)

func FuzzBlock(f *testing.F) {
	f.Add(packSingles([]int64{7, ncd.Unknown, 1 << 40}).data)
	f.Add(packRows([]ncd.Row{{Item: 2, Partners: []int32{2, 0, 1}, Bits: []int64{900, 5, 1 << 40}}})[0].data)
	f.Fuzz(func(t *testing.T, data []byte) {
		places, singles := []int32{1, -1, 0}, make([]int64, 2)
		if unpackSingles(data, places, singles); singles[0] < 0 || singles[1] < 0 {
			t.Errorf("singles %v", singles)
		}
		unpackRows(data, places, new(ncd.Row), func(row ncd.Row) {
			for k, partner := range row.Partners {
				if row.Item < 0 || row.Item > 1 || partner < 0 || partner > 1 || row.Bits[k] < 0 {
					t.Errorf("row %v", row)
				}
			}
		})
	})
}
