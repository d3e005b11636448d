package parts

import "slices"

// A clump is a node of the tree that average linkage builds over a sample.
type clump struct {
	members []int
	// tasks are the groups found in it, if there are several, and else its core.
	tasks []task
}

// A task is a group of the sample, with the mean likeness of its pairs.
type task struct {
	members []int
	within  float32
	// holders counts the members who have each term.
	holders map[uint32]int
}

const (
	// Two groups are different tasks if the likeness between them is under this
	// part of that within the looser, and they have so many marks between them.
	// Two ways to solve one task are seldom under 0.35.
	variantsApart = 0.28
	fewestMarks   = 8
	// Less is needed if the same students did both.
	exercisesApart = 0.85
	// A variant has so many students, and is at least one part in smallestTask of the sample.
	fewestInVariant = 5
	smallestTask    = 50
)

// groups returns the tasks that the sample falls into, as places in it.
func (s *space) groups(sheet bool) (groups [][]int) {
	cosines := s.cosines()
	n := len(cosines)
	least := max(fewestInVariant, n/smallestTask)
	if sheet {
		least = max(fewestDoers, n/smallestTask)
	}
	mean := func(a, b []int) (sum float32) {
		for _, i := range a {
			for _, j := range b {
				sum += cosines[i][j]
			}
		}
		if &a[0] == &b[0] {
			return sum / float32(len(a)*(len(a)-1))
		}
		return sum / float32(len(a)*len(b))
	}
	newTask := func(members []int) task {
		t := task{members, mean(members, members), map[uint32]int{}}
		for _, at := range members {
			for _, term := range s.vectors[at].terms {
				t.holders[term]++
			}
		}
		return t
	}
	closeness := func(a, b task) float32 { return mean(a.members, b.members) / min(a.within, b.within) }
	apart := func(a, b task) bool {
		near := closeness(a, b)
		if sheet && near < exercisesApart && s.sameStudents(a.members, b.members) {
			return true
		}
		if near >= variantsApart {
			return false
		}
		few, many := a.marksAgainst(b), b.marksAgainst(a)
		few, many = min(few, many), max(few, many)
		// Only one side of a ring has marks. No ring is as large as a task of a huge class.
		return few > 0 && few+many >= fewestMarks || many >= 2*fewestMarks && s.population > mostForWhole
	}
	root := linkAverages(cosines, func(a, b clump) clump {
		c := clump{members: slices.Concat(a.members, b.members), tasks: slices.Concat(a.tasks, b.tasks)}
		switch {
		case len(c.members) < least:
		case len(c.tasks) == 2 && len(a.tasks) == 1 && !apart(a.tasks[0], b.tasks[0]),
			len(c.tasks) == 0,
			len(c.tasks) == 1 && len(c.members) > len(c.tasks[0].members)*5/4 && mean(a.members, b.members) > 2*variantsApart*c.tasks[0].within:
			c.tasks = []task{newTask(c.members)}
		}
		return c
	})
	// A group that is near any other is a way to solve its task.
	tasks := root.tasks
	for {
		first, second, nearest := 0, 0, float32(-1)
		for i := range tasks {
			for j := range i {
				if near := closeness(tasks[i], tasks[j]); near > nearest && !apart(tasks[i], tasks[j]) {
					first, second, nearest = j, i, near
				}
			}
		}
		if nearest < 0 {
			break
		}
		tasks[first] = newTask(slices.Concat(tasks[first].members, tasks[second].members))
		tasks = slices.Delete(tasks, second, second+1)
	}
	held := 0
	for _, t := range tasks {
		groups, held = append(groups, t.members), held+len(t.members)
	}
	// With nothing else to go by, a small group beside a large one is another way to do one task.
	lopsided := !sheet && len(groups) == 2 && 10*min(len(groups[0]), len(groups[1])) < 3*n
	if 4*held < 3*n || lopsided {
		return nil
	}
	return groups
}

// marksAgainst counts the terms that most of one group have, and next to none of another.
func (t task) marksAgainst(other task) (marks int) {
	for term, holders := range t.holders {
		if 4*holders >= 3*len(t.members) && 12*other.holders[term] <= len(other.members) {
			marks++
		}
	}
	return marks
}

// sameStudents reports whether many have a piece in each of two groups.
func (s *space) sameStudents(a, b []int) bool {
	inA, both := map[int]bool{}, 0
	for _, at := range a {
		inA[s.pieces[at].Submission] = true
	}
	for _, at := range b {
		if inA[s.pieces[at].Submission] {
			both++
		}
	}
	return both >= 2 && 3*both >= min(len(a), len(b))
}

// oneEach reports whether students seldom have two pieces in one group, as is so of exercises.
func (s *space) oneEach(groups [][]int) bool {
	pieces, doers := 0, map[[2]int]bool{}
	for k, group := range groups {
		for _, at := range group {
			pieces, doers[[2]int{k, s.pieces[at].Submission}] = pieces+1, true
		}
	}
	return 5*len(doers) >= 4*pieces
}

// linkAverages joins the two clumps that are most alike on average until one is
// left, by following chains of nearest neighbours.
func linkAverages(cosines [][]float32, join func(a, b clump) clump) clump {
	n := len(cosines)
	likeness, clumps, alive := make([][]float32, n), make([]clump, n), make([]int, n)
	for i := range n {
		likeness[i], clumps[i], alive[i] = slices.Clone(cosines[i]), clump{members: []int{i}}, i
	}
	var chain []int
	for len(alive) > 1 {
		if len(chain) == 0 {
			chain = append(chain, alive[0])
		}
		a, b := chain[len(chain)-1], -1
		if len(chain) > 1 {
			b = chain[len(chain)-2]
		}
		before := b
		for _, k := range alive {
			if k != a && (b < 0 || likeness[a][k] > likeness[a][b]) {
				b = k
			}
		}
		if b != before {
			chain = append(chain, b)
			continue
		}
		sizeA, sizeB := float32(len(clumps[a].members)), float32(len(clumps[b].members))
		for _, k := range alive {
			likeness[a][k] = (float32(sizeA*likeness[a][k]) + float32(sizeB*likeness[b][k])) / (sizeA + sizeB)
			likeness[k][a] = likeness[a][k]
		}
		clumps[a], chain = join(clumps[a], clumps[b]), chain[:len(chain)-2]
		alive = slices.DeleteFunc(alive, func(k int) bool { return k == b })
	}
	if n == 0 {
		return clump{}
	}
	return clumps[alive[0]]
}
