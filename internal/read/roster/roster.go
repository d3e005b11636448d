// Package roster finds a class's teams in a teacher's list, whatever its shape: a
// team a row, a column or a cell, or a student a row beside the team's name.
package roster

import (
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/csvfile"
	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/person"
	"simil/internal/read/table"
)

// The words of headings, without accents.
const (
	teamWords   filename.Vocabulary = " team teams teamname group groups groupname pair squad gruppe gruppen groupe groupes equipe binome grupo equipo gruppo groep grupa "
	memberWords filename.Vocabulary = " member members student students partner partners leader lead mitglied membre miembro "
	// sectionWords head what many share who are no team, and so do otherWords.
	sectionWords filename.Vocabulary = " section sections class lab tutorial "
	otherWords                       = sectionWords + "tutor ta marker grade mark marks points score year course status role first last surname "
)

// A Reading is what a roster says of one class.
type Reading struct {
	// Teams hold owners. One may be in several.
	Teams [][]string
	// Unknown are the names that fit nobody, and Ambiguous those that fit several.
	Unknown, Ambiguous []string
}

// A sheet is a roster whose cells are being matched with a class.
type sheet struct {
	roll
	head csvfile.Row
	rows []csvfile.Row
}

// Read adds the teams of one sheet.
func (r *Reading) Read(rows []csvfile.Row, class []document.Submission) {
	s := sheet{roll: newRoll(class)}
	s.divide(rows)
	members, labels := s.columns()
	found, together, alone := make([][]string, len(s.rows)), 0, 0
	unknown, ambiguous := make([][]string, len(s.rows)), make([][]string, len(s.rows))
	for i, row := range s.rows {
		for _, k := range members {
			for _, name := range s.namesIn(row.Cell(k)) {
				if owners := s.owners(name); len(owners) == 0 {
					unknown[i] = append(unknown[i], name)
				} else if len(owners) > 1 {
					ambiguous[i] = append(ambiguous[i], name)
				} else if !slices.Contains(found[i], owners[0]) {
					found[i] = append(found[i], owners[0])
				}
			}
		}
		if len(found[i]) > 1 {
			together++
		} else {
			alone += len(found[i])
		}
	}
	teams, byRow := found, true
	// A stray number may name a second student in a row or two.
	if labelled := s.byLabel(found, labels); len(labelled) > 0 && 4*together < alone {
		teams, byRow = labelled, false
	}
	for i := range s.rows {
		// Where a row is one student's, its other cells are their address and the like.
		if byRow || len(found[i]) == 0 {
			r.Unknown, r.Ambiguous = append(r.Unknown, unknown[i]...), append(r.Ambiguous, ambiguous[i]...)
		}
	}
	for _, team := range teams {
		// The platform may have made one owner of a team already.
		if len(team) > 1 || len(team) == 1 && s.teams[team[0]] {
			r.Teams = append(r.Teams, team)
		}
	}
}

func says(heading string, words filename.Vocabulary) bool {
	return slices.ContainsFunc(person.Words(strings.TrimRight(heading, "0123456789")), words.Has)
}

func headsTeams(heading string) bool { return says(heading, teamWords) && !says(heading, memberWords) }

// hits counts the rows in which what is taken from the cells names a student.
func (s *sheet) hits(take func(csvfile.Row) string) (n int) {
	for _, row := range s.rows {
		if s.namesAnyone(take(row)) {
			n++
		}
	}
	return n
}

func (s *sheet) width() (widest int) {
	for _, row := range s.rows {
		widest = max(widest, len(row.Cells))
	}
	return widest
}

// divide tells the headings from the rows, and gives each name one cell.
func (s *sheet) divide(rows []csvfile.Row) {
	s.rows = slices.Clone(rows)
	for k := 0; k+1 < s.width(); k++ {
		both := func(row csvfile.Row) string { return strings.TrimSpace(row.Cell(k) + " " + row.Cell(k+1)) }
		whole := func(row csvfile.Row) string {
			return strings.Repeat(both(row), min(1, len(row.Cell(k)), len(row.Cell(k+1))))
		}
		if s.hits(whole) > max(s.hits(cell(k)), s.hits(cell(k+1))) { // They are a first and a last name.
			for i, row := range s.rows {
				if k+1 < len(row.Cells) {
					s.rows[i].Cells = slices.Concat(row.Cells[:k], []string{both(row), ""}, row.Cells[k+2:])
				}
			}
		}
	}
	first := slices.IndexFunc(s.rows, func(row csvfile.Row) bool { return slices.ContainsFunc(row.Cells, s.namesAnyone) })
	// Of the rows above the first student, the fullest has the headings.
	head := -1
	for i, row := range s.rows[:max(first, 0)] {
		if head < 0 || table.Filled(row) > table.Filled(s.rows[head]) {
			head = i
		}
	}
	if head < 0 {
		return
	}
	s.head, s.rows = s.rows[head], s.rows[head+1:]
	s.rows = slices.DeleteFunc(s.rows, func(row csvfile.Row) bool { return slices.Equal(row.Cells, s.head.Cells) })
	if len(s.head.Cells) > 1 && !slices.ContainsFunc(s.head.Cells, func(heading string) bool { return !headsTeams(heading) }) {
		turned := make([]csvfile.Row, s.width()) // Each column is a team.
		for k := range turned {
			for _, row := range s.rows {
				turned[k].Cells = append(turned[k].Cells, row.Cell(k))
			}
		}
		s.head, s.rows = csvfile.Row{}, turned
	}
}

func cell(k int) func(csvfile.Row) string { return func(row csvfile.Row) string { return row.Cell(k) } }

// columns returns those that hold students, and those that may name teams.
func (s *sheet) columns() (members, labels []int) {
	for k := range s.width() {
		heading := s.head.Cell(k)
		switch hits := s.hits(cell(k)); {
		case says(heading, memberWords):
			members = append(members, k)
		case hits == 0 || s.numbersTeams(k):
			labels = append(labels, k)
		case headsTeams(heading) && s.width() > 1 && !slices.ContainsFunc(s.rows, func(row csvfile.Row) bool { return len(s.namesIn(row.Cell(k))) > 1 }):
			labels = append(labels, k)
		default:
			members = append(members, k)
		}
	}
	if len(members) == 0 { // Then every name is a stranger's.
		return labels, nil
	}
	return members, labels
}

// numbersTeams reports whether a column of small numbers counts the teams, though
// students have such numbers too: they repeat, are written unlike any student's
// and the other columns', or count the rows.
func (s *sheet) numbersTeams(k int) bool {
	seen, counting, exact, padded := map[string]bool{}, s.width() > 2, false, false
	filled := 0
	for i, row := range s.rows {
		text := row.Cell(k)
		if text == "" {
			continue
		} else if filled++; !filename.IsNumber(text) || len(text) > 3 {
			return false
		}
		seen[text], counting, exact = true, counting && text == strconv.Itoa(i+1), exact || s.written[text]
		padded = padded || slices.ContainsFunc(row.Cells, func(other string) bool { return s.written[other] })
	}
	others := slices.DeleteFunc(slices.Clone(s.head.Cells), func(heading string) bool { return !strings.ContainsAny(heading, "0123456789") })
	return 4*len(seen) <= 3*filled || !exact && padded || counting && (filled > 1 || len(others) > 1 && !slices.Contains(others, s.head.Cell(k)))
}

// byLabel gathers the students of the rows under their team's name. That is in the
// column headed so, or else in the only one that makes small teams.
func (s *sheet) byLabel(found [][]string, labels []int) (teams [][]string) {
	const largestUnheaded = 8
	section := slices.IndexFunc(s.head.Cells, func(heading string) bool { return says(heading, sectionWords) && !headsTeams(heading) })
	candidates := 0
	for _, k := range labels {
		heading, made := s.head.Cell(k), s.gather(found, k, -1)
		// Each section may number its teams anew.
		if within := s.gather(found, k, section); len(slices.Concat(within...)) == len(slices.Concat(made...)) {
			made = within
		}
		if len(made) > 0 && headsTeams(heading) {
			return made
		} else if len(made) > 0 && !says(heading, otherWords) && !slices.ContainsFunc(made, func(team []string) bool { return len(team) > largestUnheaded }) {
			teams, candidates = made, candidates+1
		}
	}
	if candidates > 1 || slices.ContainsFunc(s.head.Cells, headsTeams) {
		return nil
	}
	return teams
}

// gather returns the teams of several that a column and a section's make.
func (s *sheet) gather(found [][]string, k, section int) (teams [][]string) {
	const noTeam filename.Vocabulary = " none na 0 no nogroup noteam notinagroup unassigned ungrouped solo alone individual tbd tba null keine aucun "
	// Under a merged cell, only a team's first row has its name.
	merged := true
	for i, row := range s.rows {
		merged = merged && (row.Cell(k) == "" && i > 0 || row.Cell(k) != "" && i+1 < len(s.rows) && s.rows[i+1].Cell(k) == "")
	}
	at, label := map[[2]string]int{}, ""
	for i, row := range s.rows {
		if row.Cell(k) != "" || !merged {
			label = strings.Join(person.Words(row.Cell(k)), " ")
		}
		if label == "" || noTeam.Has(strings.ReplaceAll(label, " ", "")) || len(found[i]) == 0 {
			continue
		}
		key := [2]string{label, row.Cell(section)}
		if _, seen := at[key]; !seen {
			at[key], teams = len(teams), append(teams, nil)
		}
		if !slices.Contains(teams[at[key]], found[i][0]) {
			teams[at[key]] = append(teams[at[key]], found[i][0])
		}
	}
	return slices.DeleteFunc(teams, func(team []string) bool { return len(team) < 2 || merged && len(at) < 2 })
}
