package given

import (
	"path"
	"slices"

	"simil/internal/base/numeric"
	"simil/internal/read/document"
)

// A slot is the files of one name. Where fewer than three have a name, it is the
// files of one content.
type slot struct {
	name string
	// Of the voices that have it, so many have own work in it, have mostly that in
	// it, and have the usual amount outside it.
	voices, worked, replaced, beside int
	// usualOwn is the median own work in it of those with any, and usualTokens the
	// median length.
	usualOwn, usualTokens int
	// usualRest is the median length outside passages that several share.
	usualRest int
	// files has one for each voice.
	files []*file
}

type slotKey struct {
	kind document.Kind
	name string
	text *text
}

func (c *class) findSlots() {
	holders, latest := map[string]int{}, map[string]int32{}
	c.eachFile(func(f *file) {
		if name := f.name(); latest[name] != f.of.voice {
			holders[name], latest[name] = holders[name]+1, f.of.voice
		}
	})
	c.eachFile(func(f *file) {
		key := slotKey{kind: f.Kind, name: f.name()}
		if holders[key.name] < 3 {
			key = slotKey{text: f.text}
		}
		if f.slot = c.slots[key]; f.slot == nil {
			f.slot = &slot{name: path.Base(f.Path)}
			c.slots[key] = f.slot
		}
		s := f.slot
		if last := len(s.files) - 1; last < 0 || s.files[last].of.voice != f.of.voice {
			s.files = append(s.files, f)
		} else if f.text.own > s.files[last].text.own {
			s.files[last] = f
		}
	})
	for _, s := range c.slots {
		var own, tokens []int
		for _, f := range s.files {
			if tokens = append(tokens, f.tokens); f.text.own >= leastOwn {
				own = append(own, f.text.own)
			}
			if 2*f.text.own > f.tokens {
				s.replaced++
			}
			if c.worksElsewhere(f) {
				s.beside++
			}
		}
		s.voices, s.worked, s.usualOwn, s.usualTokens = len(s.files), len(own), numeric.Median(own), numeric.Median(tokens)
	}
}

func (c *class) worksElsewhere(f *file) bool {
	own := f.of.own
	if !f.beside {
		own -= f.text.own
	}
	return own >= max(leastOwn, c.usualOwn/3)
}

// A file of fewer tokens is too short to be worth a question.
const shortFile = 60

// isWorked reports whether students write this file.
func (s *slot) isWorked() bool {
	return s.voices >= 3 && (2*s.worked >= s.voices || 4*s.replaced >= s.voices)
}

// isSupplied reports whether hardly anyone's file is their own, though they have
// work of their own beside it. The answers to a tiny exercise are as alike in shape
// as versions of one file are, but not in spelling.
func (c *class) isSupplied(s *slot) bool {
	if s.isWorked() || 5*s.worked > s.voices || s.beside < c.needed() || 4*s.beside < s.voices {
		return false
	}
	verbatim := 0
	for _, f := range s.files {
		if 6*f.tokensIn(cover(nil, f.exact, c.heldBy(2))) >= 5*f.tokens || f.tokens < shortFile {
			verbatim++
		}
	}
	return 2*verbatim > s.voices
}

// findSuppliedFiles claims the files that many have and hardly anyone wrote, and
// those that a framework or a library explains. What a student added to one stays theirs.
func (c *class) findSuppliedFiles() {
	supplied := map[*slot]bool{}
	for _, s := range c.slots {
		supplied[s] = c.isSupplied(s)
	}
	c.eachFile(func(f *file) {
		s := f.slot
		if !supplied[s] && (f.expected == "" || s.isWorked()) {
			return
		}
		shared := func(chosen func(int32) bool) []bool { return cover(cover(nil, f.exact, chosen), f.blind, chosen) }
		usual := shared(c.heldBy(max(3, s.voices/4)))
		as := ground{key: s.name, why: "a supplied file", file: true}
		if f.expected != "" {
			as = ground{key: f.expected, why: f.expected, file: true}
		} else if s.usualTokens < shortFile && f.Kind == document.Code {
			as = ground{key: "short", why: "short files that are alike in all who have them", file: true}
		} else if !c.many(s.voices) || 10*s.replaced >= s.voices {
			// Few have it, or some have their own in its place.
			as.why, as.asked = "a file that stands unchanged beside its holders' own work", true
		}
		// The text of a notebook has no name of its own.
		if f.Kind == document.Prose && slices.ContainsFunc(f.of.files, func(g *file) bool { return g != f && g.Path == f.Path }) {
			as = ground{key: "cells", why: "the text of a notebook that was handed out", asked: as.asked}
		}
		if supplied[s] {
			f.claimSteps(usual, as)
		}
		// Half as much again, or a function more, is no other version.
		const function = 150
		if more := f.tokens - s.usualTokens; 2*more > s.usualTokens || more > function && 20*f.tokensIn(usual) >= 19*s.usualTokens {
			return
		}
		if supplied[s] {
			f.claimSteps(shared(c.heldBy(3)), as)
		}
		if f.expected == "" {
			as.why, as.asked = "another version of a supplied file", true
		}
		pair := cover(nil, f.exact, func(n int32) bool { return c.grams[n].witnesses >= 2 })
		if left := f.unclaimed(pair); f.expected != "" || f.tokensIn(left) >= 2*leastOwn {
			f.claimSteps(left, as)
		}
	})
}
