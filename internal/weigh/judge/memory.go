package judge

import (
	"context"

	"simil/internal/base/memo"
	"simil/internal/read/document"
	"simil/internal/weigh/work"
)

// A memory is what a store keeps of a scale that has more old work than is listed: a value
// for each index, and the background. It serves only the same class and archive.
type memory struct {
	// store is nil if nothing is kept.
	store memo.Store
	key   memo.Key
	// values is nil unless the store had them all.
	values [][]byte
}

const backgroundValue = int(work.Readings)

func (s *Scale) recall(ctx context.Context, store memo.Store) (*memory, error) {
	if store == nil || len(s.texts) <= s.active+listedOld {
		return new(memory), nil
	}
	keys, err := memo.Keys(ctx, s.workers, len(s.texts), func(x int, into *memo.Digest) {
		i := s.texts[x].Members[0]
		document.Digest(into, s.Submissions[i].Documents).Numbers(int(s.voices[x]), len(s.texts[x].Members))
		for _, member := range s.texts[x].Members {
			into.Text(s.StudentOf(member))
		}
		for _, name := range s.Works[i].Stream.Required() {
			into.Numbers(int(name))
		}
	})
	m := &memory{store: store, key: memo.NewDigest("scale").Numbers(s.active, s.closestFew).Keys(keys...).Key()}
	for k := 0; k <= backgroundValue && err == nil; k++ {
		if m.values = append(m.values, store.Recall(m.keyOf(k))); m.values[k] == nil {
			m.values = nil
			break
		}
	}
	return m, err
}

func (m *memory) keyOf(value int) memo.Key {
	return memo.NewDigest("value").Keys(m.key).Numbers(value).Key()
}

// exchange sets the fields of a value if the memory was recalled, and otherwise keeps them.
func (m *memory) exchange(value int, code func(*memo.Coder)) {
	if m.values != nil {
		memo.Read(m.values[value], code)
	} else if m.store != nil {
		memo.Write(m.store, m.keyOf(value), code)
	}
}

func (b *background) code(c *memo.Coder) {
	closeness := []float32{b.closeness}
	memo.Flat(c, &b.standings)
	memo.Flat(c, &b.scales)
	memo.Flat(c, &b.gates)
	memo.Flat(c, &closeness)
	b.closeness = closeness[0]
}
