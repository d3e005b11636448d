package memo

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"unsafe"
)

// A shelf is a store that gives its values at odd addresses.
type shelf struct{ sync.Map }

func (s *shelf) Keep(key Key, parts ...[]byte) { s.Store(key, slices.Concat(parts...)) }

func (s *shelf) Recall(key Key) []byte {
	if value, known := s.Load(key); known {
		return append([]byte{0}, value.([]byte)...)[1:]
	}
	return nil
}

type record struct {
	name   string
	bytes  []byte
	shorts []uint16
	longs  []uint64
}

func codeRecords(c *Coder, records *[]record) {
	Each(c, records, func(c *Coder, r *record) {
		Text(c, &r.name)
		Flat(c, &r.bytes)
		Flat(c, &r.shorts)
		Flat(c, &r.longs)
	})
}

func someNumbers[T byte | uint16 | uint64](random *rand.Rand) (numbers []T) {
	for range []int{0, random.IntN(9), random.IntN(9), large + random.IntN(9)}[random.IntN(4)] {
		numbers = append(numbers, T(random.Uint64()))
	}
	return numbers
}

func TestAValueComesBackAsItWas(t *testing.T) {
	random, store := rand.New(rand.NewPCG(1, 1)), new(shelf)
	for round := range 60 {
		var want []record
		for range random.IntN(4) {
			want = append(want, record{fmt.Sprint(random.IntN(1000)), someNumbers[byte](random), someNumbers[uint16](random), someNumbers[uint64](random)})
		}
		key := NewDigest("records").Numbers(round).Key
		Value(store, key, func() []record { return want }, codeRecords)
		got := Value(store, key, func() []record { t.Fatalf("round %d was not kept", round); return nil }, codeRecords)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("round %d changed", round)
		}
		for _, r := range got {
			if uintptr(unsafe.Pointer(unsafe.SliceData(r.longs)))%unsafe.Alignof(uint64(0)) != 0 {
				t.Fatalf("round %d is not aligned", round)
			}
		}
	}
}

func TestPartsOfAKeyDoNotRunTogether(t *testing.T) {
	if NewDigest("k").Text("ab").Text("c").Key() == NewDigest("k").Text("a").Text("bc").Key() {
		t.Error("two lists of parts have one key")
	}
}

func TestANewThingSpoilsOnlyItsOwnBatch(t *testing.T) {
	store := new(shelf)
	do := func(scope string, things []int) (computed int) {
		var count atomic.Int64
		got := make([]string, len(things))
		err := Many[string]{
			Scope:   NewDigest(scope).Key(),
			Digest:  func(i int, into *Digest) { into.Numbers(things[i]) },
			Compute: func(i int) string { count.Add(1); return fmt.Sprint(scope, things[i]) },
			Use:     func(i int, value string) { got[i] = value },
			Code:    Text,
		}.Do(t.Context(), store, 2, len(things))
		for i, thing := range things {
			if err != nil || got[i] != fmt.Sprint(scope, thing) {
				t.Fatalf("thing %d has the value %q (%v)", thing, got[i], err)
			}
		}
		return int(count.Load())
	}
	things := rand.New(rand.NewPCG(2, 1)).Perm(40 * usualBatch)
	if cold, warm, other := do("a", things), do("a", things), do("b", things); cold != len(things) || warm != 0 || other != cold {
		t.Errorf("computed %d, then %d, and %d in another scope", cold, warm, other)
	}
	if n := do("a", slices.Insert(things, 10, -1)); n == 0 || n > len(things)/5 {
		t.Errorf("one more thing near the start had %d computed", n)
	}
}
