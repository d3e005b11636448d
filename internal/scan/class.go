package scan

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/internal/extract"
	"simil/internal/intake"
	"simil/internal/parallel"
	"simil/ncd"
)

// Input is what a scan compares.
type Input struct {
	Class []extract.Submission
	// Old is compared with the class, but not with itself.
	Old []extract.Submission
	// Templates are discounted.
	Templates []extract.Submission
	Skipped   []intake.Skip
}

// Options say how a scan is done.
type Options struct {
	// Options has no Codec for the default, lza. lza is given the class's prior.
	ncd.Options
	// Settings go to the result. The scan obeys All, Top, and Threshold if Fixed.
	Settings Settings
	// Symbols, if not nil, gives the sequence of each submission in place of its
	// tokens. There are then no passages.
	Symbols func(submission int) codecs.Sequence
}

// A class is a scan in progress.
type class struct {
	result  *Result
	options ncd.Options
	works   []work
	// versions are those that can be judged, and short the others. In each the
	// class comes before old work, and both are in order of digest, so that no
	// choice depends on a name.
	versions, short []*version
	// versionOf holds each submission's place in versions followed by short.
	versionOf []int32
	// skeleton is set if most of the class shares a long passage.
	skeleton bool
}

// A version is all the submissions whose symbols are the same.
type version struct {
	*work
	digest [sha256.Size]byte
	// members are places in Result.Submissions, ascending.
	members []int32
	// old is set if every member is old work.
	old bool
}

func newClass(ctx context.Context, in Input, opts Options) (*class, error) {
	r := &Result{Settings: opts.Settings, Skipped: in.Skipped, templates: in.Templates}
	r.Submissions = make([]Submission, 0, len(in.Class)+len(in.Old))
	for i, s := range slices.Concat(in.Class, in.Old) {
		r.Submissions = append(r.Submissions, Submission{Submission: s, Old: i >= len(in.Class), Closest: Pair{A: -1, B: -1}})
	}
	r.nameOldApart()
	works, err := readWorks(ctx, r.Submissions, len(in.Class), in.Templates, opts)
	if err != nil {
		return nil, err
	}
	c := &class{result: r, options: opts.Options, works: works}
	if err := c.findVersions(ctx); err != nil {
		return nil, err
	}
	c.setAside(func(v *version) bool { return v.whole < fewestSymbols })

	if _, isDefault := c.options.Codec.(*lza.Codec); isDefault || c.options.Codec == nil {
		samples := make([]lza.Sample, len(c.versions))
		for i, v := range c.versions {
			samples[i] = lza.Sample{Symbols: v.sequence(wholeView).Symbols, Words: v.prose}
		}
		c.options.Codec = lza.WithPrior(lza.NewPrior(samples))
	}
	r.Settings.Codec = c.options.Codec.Info().Name
	r.works, r.codec = works, c.options.Codec
	return c, nil
}

// nameOldApart renames the old work that has the name of a submission.
func (r *Result) nameOldApart() {
	taken := map[string]bool{}
	for i := range r.Submissions {
		s := &r.Submissions[i]
		for s.Old && taken[s.Name] {
			s.Name = "old/" + s.Name
		}
		taken[s.Name] = true
	}
}

func (c *class) findVersions(ctx context.Context) error {
	all := make([]*version, len(c.works))
	err := parallel.Each(ctx, c.options.Workers, len(all), func(i int) {
		w, s := &c.works[i], &c.result.Submissions[i]
		data := binary.AppendUvarint(make([]byte, 0, 2*w.whole+binary.MaxVarintLen64), uint64(w.used))
		data, _ = binary.Append(data, binary.LittleEndian, w.symbols[:w.whole])
		all[i] = &version{w, sha256.Sum256(data), []int32{int32(i)}, s.Old}
		s.Symbols = w.used
	})
	if err != nil {
		return err
	}
	slices.SortFunc(all, func(a, b *version) int {
		return cmp.Or(bytes.Compare(a.digest[:], b.digest[:]), int(a.members[0]-b.members[0]))
	})
	var current, old []*version
	var last *version
	for _, v := range all {
		switch {
		case last != nil && last.digest == v.digest:
			last.members = append(last.members, v.members...)
		case v.old:
			last, old = v, append(old, v)
		default:
			last, current = v, append(current, v)
		}
	}
	c.versions = append(current, old...)
	return nil
}

// setAside moves the versions that are too short to judge out of c.versions.
func (c *class) setAside(tooShort func(*version) bool) {
	c.versions = slices.DeleteFunc(c.versions, func(v *version) bool {
		if !tooShort(v) {
			return false
		}
		for _, i := range v.members {
			c.result.Submissions[i].TooShort = true
		}
		c.short = append(c.short, v)
		return true
	})
}

// comparable reports whether two submissions make a pair: nobody is compared
// with their own attempts, nor old work with old work.
func (c *class) comparable(a, b int32) bool {
	p, q := &c.result.Submissions[a], &c.result.Submissions[b]
	return a != b && !(p.Old && q.Old) && (p.Owner != q.Owner || p.Owner == "" || p.Old != q.Old)
}

// possible returns the number of comparable pairs.
func (c *class) possible() int64 {
	var current, pairs int64
	attempts := map[string]int64{}
	for _, s := range c.result.Submissions {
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

// countCurrent returns how many of some versions hold work of the class.
func countCurrent(versions []*version) int {
	n := 0
	for _, v := range versions {
		if !v.old {
			n++
		}
	}
	return n
}
