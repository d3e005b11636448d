package given

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"sort"
	"strings"

	"simil/internal/base/union"
	"simil/internal/read/document"
)

// A ground is why something is claimed.
type ground struct {
	// Claims with the same key and reason are one material. Passages have no key,
	// and are one material if they overlap.
	key, why string
	// file is set if the material goes by its files' names.
	file, asked bool
}

// A claim says that a stretch of a file is not its holder's own.
type claim struct {
	ground
	document.Stretch
	span
}

func (f *file) claimWhole(as ground) {
	f.claims = append(f.claims, claim{ground: as, Stretch: document.Stretch{End: len(f.Text)}})
}

func (f *file) claimSpan(s span, as ground) {
	f.claims = append(f.claims, claim{as, f.stretch(s), s})
	for i := s.from; i < s.to; i++ {
		f.aside[i] = true
	}
}

func (f *file) claimSteps(covered []bool, as ground) {
	for _, s := range spansOf(f.unclaimed(covered)) {
		f.claimSpan(s, as)
	}
}

// claimStretch claims some bytes, and so the steps that lie within them.
func (f *file) claimStretch(at document.Stretch, as ground) {
	f.claims = append(f.claims, claim{ground: as, Stretch: at})
	i := sort.Search(len(f.steps), func(i int) bool { return int(f.steps[i].start) >= at.Start })
	for ; i < len(f.steps) && int(f.steps[i].end) <= at.End; i++ {
		f.aside[i] = true
	}
}

// unclaimed returns those of some steps that are not yet claimed.
func (f *file) unclaimed(covered []bool) []bool {
	left := make([]bool, len(covered))
	for i, is := range covered {
		left[i] = is && !f.aside[i]
	}
	return left
}

func (f *file) lines(at document.Stretch) int {
	return 1 + strings.Count(strings.TrimSpace(f.Text[at.Start:at.End]), "\n")
}

// A holding is a claim with its file.
type holding struct {
	*claim
	in *file
}

// groups returns the holdings of each material. Some groups are empty.
func (c *class) groups() [][]holding {
	var all []holding
	for _, s := range slices.Concat(c.voices...) {
		for _, f := range s.files {
			for k := range f.claims {
				all = append(all, holding{&f.claims[k], f})
			}
		}
	}
	type link struct {
		ground
		gram int32
	}
	sets, first := union.New[int](len(all)), map[link]int{}
	for i, h := range all {
		join := func(gram int32) {
			if other, seen := first[link{h.ground, gram}]; seen {
				sets.Join(i, other)
			} else {
				first[link{h.ground, gram}] = i
			}
		}
		if h.key != "" {
			join(0)
		} else {
			c.eachRunOf(h, join)
		}
	}
	// Passages that the very same students hold are pieces of one.
	holders, same := make([]string, len(all)), map[[2]string]int{}
	for i, h := range all {
		if mark := fmt.Sprint(h.in.of.place, ","); h.key == "" && !strings.HasSuffix(holders[sets.Find(i)], ";"+mark) {
			holders[sets.Find(i)] += ";" + mark
		}
	}
	for i, who := range holders {
		if other, seen := same[[2]string{all[i].why, who}]; seen && who != "" {
			sets.Join(i, other)
		}
		same[[2]string{all[i].why, who}] = i
	}
	groups := make([][]holding, len(all))
	for i, h := range all {
		groups[sets.Find(i)] = append(groups[sets.Find(i)], h)
	}
	return groups
}

// gather makes materials of the claims, and withdraws those that the user calls work.
func (c *class) gather() (materials []Material) {
	for _, group := range c.groups() {
		if !slices.ContainsFunc(group, func(h holding) bool { return !h.in.beside }) {
			continue
		}
		m := c.describe(group)
		// A table that only one has is left to them.
		if c.answers(c.Work, m, group) || group[0].ground == predictable && len(m.Holders) < 2 && len(c.Old) == 0 {
			c.withdraw(group)
			continue
		}
		if m.Asked && (len(m.Holders) < 2 || len(m.Holders) < 3 && m.Files == nil) {
			m.Asked, m.Why = false, "what several others have in part"
		}
		if c.answers(c.Handouts, m, group) && m.Asked {
			m.Asked, m.Why = false, "handed out, as you said"
		}
		if len(m.Holders) > 0 {
			materials = append(materials, m)
		}
	}
	slices.SortStableFunc(materials, func(a, b Material) int {
		if a.Asked != b.Asked && a.Asked {
			return -1
		} else if a.Asked != b.Asked {
			return 1
		}
		return cmp.Or(len(b.Holders)-len(a.Holders), strings.Compare(a.ID, b.ID), strings.Compare(a.Why, b.Why))
	})
	return materials
}

// eachRunOf visits the runs that a passage was claimed for.
func (c *class) eachRunOf(h holding, visit func(gram int32)) {
	for i := h.from; i < h.to; i++ {
		if n := h.in.exact[i].gram; c.grams[n].verdict != work {
			visit(n)
		}
	}
}

func (c *class) withdraw(group []holding) {
	for _, h := range group {
		if h.key == "" {
			c.eachRunOf(h, func(n int32) { c.grams[n].verdict = work })
		}
		h.End = h.Start
	}
}

func (c *class) describe(group []holding) Material {
	as := group[0].ground
	m := Material{ID: as.key, Why: as.why, Asked: as.asked, Same: true}
	names, texts := map[string]int{}, map[string]string{}
	for k, h := range group {
		if int(h.in.of.place) < len(c.Class) {
			m.Holders = append(m.Holders, h.in.of.place)
		}
		if name := path.Base(h.in.Path); as.file && (k == 0 || group[k-1].in != h.in) {
			names[name]++
			texts[name] = cmp.Or(texts[name], h.in.Text)
			m.Same = m.Same && h.in.Text == texts[name] && (!as.asked || h.in.Text == group[0].in.Text)
		}
	}
	slices.Sort(m.Holders)
	m.Holders = slices.Compact(m.Holders)
	if as.file {
		m.Files = slices.SortedFunc(maps.Keys(names), func(a, b string) int { return cmp.Or(names[b]-names[a], strings.Compare(a, b)) })
		if len(m.Files) == 1 || as.asked {
			m.ID = m.Files[0]
		}
		return m
	}
	// The sample begins where the most hold it.
	best, at, most := group[0], group[0].Stretch, gram{}
	for _, h := range group {
		for i := h.from; i < h.to; i++ {
			if g := c.grams[h.in.exact[i].gram]; g.holders > most.holders {
				best, most, at = h, g, h.in.stretch(span{i, h.to})
			}
		}
	}
	if m.Same, m.Sample = false, sampleOf(best.in.Text[at.Start:at.End]); as.key == "" {
		m.ID = codeOf(most.hash)
	}
	return m
}

func codeOf(hash uint64) string { return fmt.Sprintf("%08x", hash>>32) }

func sampleOf(text string) string {
	const longest = 80
	sample := ""
	for word := range strings.FieldsSeq(text) {
		if len(sample)+len(word) > longest {
			if sample == "" {
				sample = strings.ToValidUTF8(word[:longest], "")
			}
			return strings.TrimSpace(sample) + " …"
		}
		sample += word + " "
	}
	return strings.TrimSpace(sample)
}

// answers reports whether any of some answers is about a material. A passage
// answers to the code of any of its runs, so that a late submission changes nothing.
func (c *class) answers(answers []string, m Material, group []holding) (any bool) {
	for _, answer := range answers {
		fits := strings.EqualFold(answer, m.ID) || slices.ContainsFunc(m.Files, func(name string) bool { return strings.EqualFold(name, answer) })
		for k := 0; k < len(group) && group[0].key == "" && !fits; k++ {
			c.eachRunOf(group[k], func(n int32) { fits = fits || codeOf(c.grams[n].hash) == answer })
		}
		if fits {
			any, c.answered[answer] = true, true
		}
	}
	return any
}

func (c *class) unanswered() []string {
	return slices.DeleteFunc(slices.Concat(c.Handouts, c.Work), func(answer string) bool { return c.answered[answer] })
}

func (c *class) writeMarks() {
	for _, s := range c.students {
		s.writeMarks()
	}
}

// writeMarks gives each document its claims in order, joined across what holds no word.
func (s *student) writeMarks() {
	for _, f := range s.files {
		slices.SortFunc(f.claims, func(a, b claim) int { return a.Start - b.Start })
		empty := func(from, to int) bool {
			return from >= to || f.Kind != document.Bytes && !strings.ContainsFunc(f.Text[from:to], isWordy)
		}
		var given []document.Stretch
		for _, cl := range f.claims {
			if last := len(given) - 1; cl.Start < cl.End && last >= 0 && empty(given[last].End, cl.Start) {
				given[last].End = max(given[last].End, cl.End)
			} else if cl.Start < cl.End {
				given = append(given, cl.Stretch)
			}
		}
		if len(given) == 1 && empty(0, given[0].Start) && empty(given[0].End, len(f.Text)) {
			given[0] = document.Stretch{End: len(f.Text)}
		}
		if !f.beside {
			f.Given = given
		}
	}
}
