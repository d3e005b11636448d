package figures

import (
	"cmp"
	"slices"
)

const (
	// fewestForMost keeps two copiers in a class of three from being "most".
	fewestForMost = 3
	// manyOwners is more than a ring of copiers, in a class of any size.
	manyOwners = 20
)

// discount finds the looks that the template holds, or most of the class, or
// very many in it. Their copies are discounted with them.
func (m *matcher) discount() (list []Discount) {
	near, copies := make([][]int32, len(m.looks)), make([][]int32, len(m.looks))
	for i := range m.looks {
		near[i], copies[i] = []int32{int32(i)}, []int32{int32(i)}
	}
	for _, l := range m.links {
		if l.alike() {
			near[l.X], near[l.Y] = append(near[l.X], l.Y), append(near[l.Y], l.X)
		}
		if m.standsOut(l) {
			copies[l.X], copies[l.Y] = append(copies[l.X], l.Y), append(copies[l.Y], l.X)
		}
	}
	class := map[string]bool{}
	for i := range m.holders {
		if h := &m.holders[i]; !h.Old {
			class[h.owner()] = true
		}
	}

	// The template's looks go first, then the most widely held, so that each
	// logo is listed once, by its most typical copy.
	type source struct {
		look, owners, rank int
		group              []int32
	}
	var sources []source
	for i, l := range m.looks {
		if owners := m.owners(near[i]); l.template {
			sources = append(sources, source{i, owners, len(class) + 1, near[i]})
		} else if owners >= fewestForMost && 2*owners > len(class) {
			sources = append(sources, source{i, owners, owners, near[i]})
		} else if owners = m.owners(copies[i]); owners >= manyOwners {
			sources = append(sources, source{i, owners, owners, copies[i]})
		}
	}
	slices.SortStableFunc(sources, func(a, b source) int { return cmp.Compare(b.rank, a.rank) })
	m.discounted = map[Place]bool{}
	for _, s := range sources {
		var places []Place
		for _, i := range s.group {
			places = append(places, m.looks[i].places...)
		}
		if len(places) > 0 && !slices.ContainsFunc(places, func(p Place) bool { return m.discounted[p] }) {
			slices.SortFunc(places, Place.Compare)
			list = append(list, Discount{places, s.owners, m.looks[s.look].template})
		}
		for _, p := range places {
			m.discounted[p] = true
		}
	}
	slices.SortStableFunc(list, func(a, b Discount) int { return cmp.Compare(b.Owners, a.Owners) })
	return list
}

// owners counts those in the class who hold any of the looks.
func (m *matcher) owners(looks []int32) int {
	owners := map[string]bool{}
	for _, i := range looks {
		for _, p := range m.looks[i].places {
			h := &m.holders[p.Holder]
			if sole := m.opts.Works && len(h.Figures) == 1; !h.Old && (!sole || m.looks[looks[0]].template) {
				owners[h.owner()] = true
			}
		}
	}
	return len(owners)
}
