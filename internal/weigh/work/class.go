package work

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"simil/codecs/lza"
	"simil/internal/base/memo"
	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/read/document"
	"simil/internal/read/token"
)

// A Submission is what one work is made from.
type Submission struct {
	Documents []document.Document
	// Owner is equal for the attempts of one student, or empty.
	Owner string
	// Old marks earlier work, which is compared only with the class.
	Old bool
	// Stream is the documents' symbols, if they have been read before.
	Stream *token.Stream
}

// A Class is the works of some submissions, in their order.
type Class struct {
	Submissions []Submission
	Works       []Work
	// Versions are those that can be judged, and Short the others. In each the
	// class comes before old work, and both are in order of digest, so that no
	// choice depends on a name.
	Versions, Short []*Version
	// VersionOf holds each submission's place in Versions followed by Short.
	VersionOf []int32
	// Texts divide the versions further, and stand in their order. TextOf holds
	// each submission's place in it.
	Texts  []*Text
	TextOf []int32
	// Codec returns lza with what the works have in common as its prior.
	Codec func() *lza.Codec
}

// A Version is all the submissions whose symbols are the same.
type Version struct {
	*Work
	digest [sha256.Size]byte
	// Members are places among the submissions, ascending.
	Members []int32
	// Old is set if every member is old work.
	Old bool
}

// A Text is all the submissions that are the same to the letter.
type Text struct {
	Version *Version
	// Members are places among the submissions, ascending.
	Members []int32
}

// Read returns the works of some submissions, of which the old ones come last. If those
// are many, their symbols are kept in the store, which may be nil.
func Read(ctx context.Context, submissions []Submission, store memo.Store, workers int) (*Class, error) {
	works, err := readWorks(ctx, submissions, store, workers)
	if err != nil {
		return nil, err
	}
	c := &Class{Submissions: submissions, Works: works, VersionOf: make([]int32, len(works)), TextOf: make([]int32, len(works))}
	if err := c.findVersions(ctx, workers); err != nil {
		return nil, err
	}
	c.findTexts()
	c.setAside(func(v *Version) bool { return v.Whole < FewestSymbols })
	c.Codec = sync.OnceValue(func() *lza.Codec { return lza.WithPrior(c.prior()) })
	return c, nil
}

// prior returns what the works that can be judged have in common.
func (c *Class) prior() *lza.Prior {
	samples := make([]lza.Sample, len(c.Versions))
	for i, v := range c.Versions {
		samples[i] = lza.Sample{Symbols: v.Sequence(WholeView).Symbols, Words: v.Prose}
	}
	return lza.NewPrior(samples)
}

// TooShort reports whether a submission has too little of its own to be judged.
func (c *Class) TooShort(i int) bool { return int(c.VersionOf[i]) >= len(c.Versions) }

func (c *Class) findVersions(ctx context.Context, workers int) error {
	all := make([]*Version, len(c.Works))
	err := parallel.Each(ctx, workers, len(all), func(i int) {
		w, s := &c.Works[i], &c.Submissions[i]
		all[i] = &Version{w, w.digest(), []int32{int32(i)}, s.Old}
	})
	if err != nil {
		return err
	}
	slices.SortFunc(all, func(a, b *Version) int {
		return cmp.Or(bytes.Compare(a.digest[:], b.digest[:]), int(a.Members[0]-b.Members[0]))
	})
	var current, old []*Version
	var last *Version
	for _, v := range all {
		switch {
		case last != nil && last.digest == v.digest:
			last.Members = append(last.Members, v.Members...)
		case v.Old:
			last, old = v, append(old, v)
		default:
			last, current = v, append(current, v)
		}
	}
	c.Versions = append(current, old...)
	return nil
}

const digestChunk = 2048

var digestBuffers reuse.Pool[[2 * digestChunk]byte]

func (w *Work) digest() [sha256.Size]byte {
	buffer := digestBuffers.Get()
	defer digestBuffers.Put(buffer)
	h, data := sha256.New(), binary.AppendUvarint(buffer[:0], uint64(w.Used))
	h.Write(data)
	for symbols := range slices.Chunk(w.Symbols[:w.Whole], digestChunk) {
		data, _ = binary.Append(data[:0], binary.LittleEndian, symbols)
		h.Write(data)
	}
	return [sha256.Size]byte(h.Sum(data[:0]))
}

func (c *Class) findTexts() {
	for _, v := range c.Versions {
		if len(v.Members) == 1 {
			c.addText(v, v.Members)
			continue
		}
		members := map[string][]int32{}
		for _, i := range v.Members {
			var digests []string
			for _, d := range c.Submissions[i].Documents {
				if !d.IsGiven() {
					digest := sha256.Sum256([]byte(d.Text))
					digests = append(digests, string(digest[:]))
				}
			}
			slices.Sort(digests)
			key := strings.Join(digests, "")
			members[key] = append(members[key], i)
		}
		for _, key := range slices.Sorted(maps.Keys(members)) {
			c.addText(v, members[key])
		}
	}
}

func (c *Class) addText(v *Version, members []int32) {
	for _, i := range members {
		c.TextOf[i] = int32(len(c.Texts))
	}
	c.Texts = append(c.Texts, &Text{v, members})
}

// setAside moves the versions that are too short to judge out of c.Versions.
func (c *Class) setAside(tooShort func(*Version) bool) {
	c.Versions = slices.DeleteFunc(c.Versions, func(v *Version) bool {
		if !tooShort(v) {
			return false
		}
		c.Short = append(c.Short, v)
		return true
	})
	for x, v := range slices.Concat(c.Versions, c.Short) {
		for _, i := range v.Members {
			c.VersionOf[i] = int32(x)
		}
	}
}

// StudentOf returns what is equal for the submissions of one student, and only for those.
func (c *Class) StudentOf(i int32) string {
	switch s := &c.Submissions[i]; {
	case s.Owner == "":
		return "\x00" + strconv.Itoa(int(i))
	case s.Old:
		return "\x01" + s.Owner
	default:
		return s.Owner
	}
}

// Students counts the different students among some submissions.
func (c *Class) Students(submissions []int32) int {
	if len(submissions) < 2 {
		return len(submissions)
	}
	students := map[string]bool{}
	for _, i := range submissions {
		students[c.StudentOf(i)] = true
	}
	return len(students)
}

// Comparable reports whether two submissions make a pair: nobody is compared
// with their own attempts, nor old work with old work.
func (c *Class) Comparable(a, b int32) bool {
	p, q := &c.Submissions[a], &c.Submissions[b]
	return a != b && !(p.Old && q.Old) && (p.Owner != q.Owner || p.Owner == "" || p.Old != q.Old)
}

// Possible returns the number of comparable pairs.
func (c *Class) Possible() int64 {
	var current, pairs int64
	attempts := map[string]int64{}
	for _, s := range c.Submissions {
		pairs += current
		if !s.Old {
			if current++; s.Owner != "" {
				pairs -= attempts[s.Owner]
				attempts[s.Owner]++
			}
		}
	}
	return pairs
}

// CountCurrent returns how many of some versions hold work of the class.
func CountCurrent(versions []*Version) int {
	n := 0
	for _, v := range versions {
		if !v.Old {
			n++
		}
	}
	return n
}
