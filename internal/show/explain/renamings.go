package explain

import (
	"cmp"
	"slices"

	"simil/codecs/lza"
	"simil/internal/read/token"
	"simil/internal/weigh/work"
)

// mostRenamings is as many as anyone reads.
const mostRenamings = 60

// renamings returns the names that face another wherever the two match. A name
// that faces several others about equally is no renaming, but chance.
func renamings(a, b *work.Work, copies []lza.Copy, inA, inB *Side) (found []Renaming) {
	if a.Stream.Plain || b.Stream.Plain {
		return nil
	}
	type facing struct {
		a, b token.Place
		uses int
	}
	faced, usesA, usesB := map[[2]string]*facing{}, map[string]int{}, map[string]int{}
	for chain := range token.Chains(copies) {
		if bitsOf(chain) < leastPassageBits {
			continue
		}
		for _, c := range chain {
			for k := range c.Length {
				atA, atB := a.Place(c.X+k), b.Place(c.Y+k)
				if !inA.isName(atA) || !inB.isName(atB) {
					continue
				}
				names := [2]string{inA.text(atA), inB.text(atB)}
				if faced[names] == nil {
					faced[names] = &facing{a: atA, b: atB}
				}
				faced[names].uses++
				usesA[names[0]]++
				usesB[names[1]]++
			}
		}
	}
	for names, f := range faced {
		if names[0] != names[1] && 2*f.uses > usesA[names[0]] && 2*f.uses > usesB[names[1]] {
			found = append(found, Renaming{inA.span(f.a), inB.span(f.b), f.uses})
		}
	}
	slices.SortFunc(found, func(p, q Renaming) int { return cmp.Or(q.Uses-p.Uses, p.A.Document-q.A.Document, p.A.Start-q.A.Start) })
	return found[:min(len(found), mostRenamings)]
}

func bitsOf(chain []lza.Copy) (bits float64) {
	for _, c := range chain {
		bits += c.Bits
	}
	return bits
}
