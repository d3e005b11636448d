package scan_test

import (
	"fmt"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"simil/internal/base/memo"
	"simil/internal/read/document"
	"simil/internal/scan"
)

// A shelf is a store that counts what it is given.
type shelf struct {
	values sync.Map
	kept   atomic.Int64
}

func (s *shelf) Keep(key memo.Key, parts ...[]byte) {
	s.values.Store(key, slices.Concat(parts...))
	s.kept.Add(1)
}

func (s *shelf) Recall(key memo.Key) []byte {
	value, _ := s.values.Load(key)
	data, _ := value.([]byte)
	return slices.Clone(data)
}

func TestWhatIsKeptOfAnArchiveChangesNoResult(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	base, other := write(9000, 2), write(9001, 2)
	var class, old []document.Submission
	for i := range uint64(2600) {
		old = append(old, inC(t, fmt.Sprint("old", i), onStarter(base, 100+i)))
	}
	for i := range uint64(12) {
		class = append(class, inC(t, fmt.Sprint("own", i), onStarter(base, i)))
	}
	for _, source := range []uint64{1, 900, 1800, 2599} {
		class = append(class, inC(t, fmt.Sprint("copy", source), onStarter(base, 100+source)))
	}
	edited := slices.Clone(old)
	edited[7] = inC(t, "old7", onStarter(base, 3))
	sources := []string{"copy1 old1", "copy900 old900", "copy1800 old1800", "copy2599 old2599"}

	// Each situation finds the store as those before it left it.
	store := new(shelf)
	for _, s := range []struct {
		name string
		in   scan.Input
		want []string
	}{
		{"at first", scan.Input{Class: class, Old: old}, sources},
		{"with a template", scan.Input{Class: class, Old: old, Templates: []document.Submission{inC(t, "starter", other)}}, sources},
		{"with a student less", scan.Input{Class: class[:15], Old: old}, sources[:3]},
		{"with one old work changed", scan.Input{Class: class, Old: edited}, append(sources, "own3 old7")},
	} {
		outcome := func(store memo.Store) (shown []any) {
			in := scan.Input{Class: slices.Clone(s.in.Class), Old: slices.Clone(s.in.Old), Templates: s.in.Templates}
			r, err := scan.OfClass(t.Context(), in, scan.Options{Settings: scan.Settings{Top: 20}, OnlyListed: true, Memo: store})
			if err != nil {
				t.Fatal(err)
			}
			for _, pair := range s.want {
				if _, is := flagged(r)[pair]; !is {
					t.Errorf("%s, %s is not flagged", s.name, pair)
				}
			}
			for _, p := range r.Pairs {
				shown = append(shown, p, r.Evidence(p), r.Discounted(int(p.B)))
			}
			return shown
		}
		want, before := outcome(nil), store.kept.Load()
		cold, kept := outcome(store), store.kept.Load()
		if warm := outcome(store); !reflect.DeepEqual(cold, want) || !reflect.DeepEqual(warm, want) {
			t.Errorf("%s, the store changed the result", s.name)
		}
		if again := store.kept.Load() - kept; again > 0 || before == 0 && kept == 0 {
			t.Errorf("%s, %d values were kept, and then %d", s.name, kept-before, again)
		}
	}
}
