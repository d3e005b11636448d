package given

import (
	"slices"

	"simil/internal/base/numeric"
	"simil/internal/read/document"
)

// findUntouched claims the work of those who added nothing to what most of the
// class has, line by line. That finds a starter of short stubs, which has no passage.
func (c *class) findUntouched() {
	type count struct{ holders, latest int32 }
	lines := map[uint32]count{}
	c.eachFile(func(f *file) {
		for _, s := range f.steps {
			if n := lines[s.exact]; f.Kind == document.Code && n.latest != f.of.voice {
				lines[s.exact] = count{n.holders + 1, f.of.voice}
			}
		}
	})
	// added counts each shape of line once, since a stub's filler repeats.
	added, given, all := make([]int, len(c.students)), make([]int, len(c.students)), make([]int, len(c.students))
	unique := make([]bool, len(c.students))
	c.each(len(c.students), func(i int) {
		seen := map[uint32]bool{}
		for _, f := range c.students[i].files {
			for k := 0; f.text != nil && !f.beside && k < len(f.steps); k++ {
				s := f.steps[k]
				if all[i] += int(s.letters); f.aside[k] || f.Kind == document.Code && 2*int(lines[s.exact].holders) > len(c.voices) {
					given[i] += int(s.letters)
				} else if !seen[s.blind] {
					added[i], seen[s.blind] = added[i]+int(s.tokens), f.Kind == document.Code
					unique[i] = unique[i] || s.tokens > 0 && lines[s.exact].holders < 2
				}
			}
		}
	})
	var amounts []int
	for _, voice := range c.voices {
		amounts = append(amounts, added[voice[0].place])
	}
	usual := numeric.Median(amounts)
	if len(c.voices) < fewestWitnesses || usual < 3*leastOwn {
		return
	}
	// So little is no answer, but stubs, which may bear other names for each student.
	isSlight := func(i int32) bool { return !unique[i] && 12*added[i] <= usual }
	slight := 0
	for i := range c.students {
		if isSlight(int32(i)) {
			slight++
		}
	}
	for _, voice := range c.voices {
		twins := map[uint64][]string{}
		for k := 0; k < len(voice) && len(voice) >= 3; k++ {
			if key, owner := voice[k].content(), voice[k].Owner; owner == "" || !slices.Contains(twins[key], owner) {
				twins[key] = append(twins[key], owner)
			}
		}
		for _, s := range voice {
			i, as := s.place, ground{key: "untouched", why: "the starter, with nothing added", file: true}
			switch {
			case given[i] < leastPassage:
				continue
			case added[i] < leastOwn && (!unique[i] || len(voice) > 1):
			case isSlight(i) && slight >= 3:
				as = ground{key: "slight", why: "the starter, with next to nothing added", file: true}
			case 3*given[i] >= 2*all[i] && len(voice) >= 3 && len(twins[s.content()]) >= 3 && added[i] <= amounts[len(amounts)/3]:
				// The rest may be the stubs that everyone else replaced, or a short answer that was passed on.
				as = ground{why: "little more than the starter", file: true, asked: true}
			default:
				continue
			}
			for _, f := range s.files {
				if f.text != nil && !f.beside && f.tokensIn(f.aside) < f.tokens {
					if as.asked {
						as.key = f.slot.name
					}
					f.claimSteps(slices.Repeat([]bool{true}, len(f.steps)), as)
				}
			}
		}
	}
}
