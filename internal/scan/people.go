package scan

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"simil/internal/base/csvfile"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/read/coverage"
	"simil/internal/read/decision"
	"simil/internal/read/document"
	"simil/internal/read/filename"
)

// Teams are the rows of --partners.
type Teams []csvfile.Row

// teamLabel matches a heading, or the name of a team in the first column.
var teamLabel = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^((first|second|third|team|group) )?(team|group|gruppe|groupe|grupo|pair|student|partner|member|name)s?[ _#-]*(name|id|\d*|[a-z])$`)
})

// ReadTeams reads a file with one team a row, or nothing if the path is "".
func ReadTeams(path string) (Teams, error) {
	if path == "" {
		return nil, nil
	}
	rows, err := csvfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("--partners: %w", err)
	}
	// A column that is headed "team" holds no students.
	if len(rows) > 0 && slices.Contains([]string{"team", "group", "team name", "group name"}, strings.ToLower(rows[0].Cell(0))) {
		for i := range rows {
			rows[i].Cells[0] = ""
		}
	}
	return rows, nil
}

// nameKey makes "Lee, Ann" and "ann lee" one.
func nameKey(name string) string {
	words := strings.FieldsFunc(strings.ToLower(norm.NFC.String(name)), func(r rune) bool { return strings.ContainsRune(" ,_\u00a0", r) })
	slices.Sort(words)
	return strings.TrimLeft(strings.Join(words, " "), "0")
}

// A roll finds the owners that a name may mean: by its own name first, and then by its aliases.
type roll [3]map[string][]string

func newRoll(class []document.Submission) roll {
	r := roll{{}, {}, {}}
	for _, s := range class {
		for tier, names := range [...][]string{{s.Name}, {filename.Stem(s.Name), s.Called, s.Person}, s.Aliases} {
			for _, name := range names {
				if key := nameKey(name); key != "" && !slices.Contains(r[tier][key], s.Owner) {
					r[tier][key] = append(r[tier][key], s.Owner)
				}
			}
		}
	}
	return r
}

func (r roll) owners(name string) []string {
	for _, tier := range r {
		if found := tier[nameKey(name)]; len(found) > 0 {
			return found
		}
	}
	return nil
}

// Join gives the members of each team one owner, so that they are never paired.
// It returns each submission's team, from 1, and the cells that name nobody, or several.
func (t Teams) Join(class []document.Submission) (teams []int, unknown, ambiguous []string) {
	if len(t) == 0 {
		return make([]int, len(class)), nil, nil
	}
	known, teamOf := newRoll(class), map[string]int{}
	for k, row := range t {
		for _, cell := range row.Cells {
			switch owners := known.owners(cell); {
			case len(owners) == 1:
				// A student who is in two rows joins them.
				if earlier, seen := teamOf[owners[0]]; seen {
					for owner, team := range teamOf {
						if team == earlier {
							teamOf[owner] = k + 1
						}
					}
				}
				teamOf[owners[0]] = k + 1
			case len(owners) > 1:
				ambiguous = append(ambiguous, cell)
			case cell != "" && !teamLabel().MatchString(cell):
				unknown = append(unknown, cell)
			}
		}
	}
	teams = make([]int, len(class))
	for i := range class {
		if teams[i] = teamOf[class[i].Owner]; teams[i] > 0 {
			class[i].Owner = fmt.Sprint("--partners/", teams[i])
		}
	}
	return teams, unknown, ambiguous
}

// WarnOfStrangers tells of the names in --partners that Join could not use. If
// it must be discreet, it only counts them.
func WarnOfStrangers(log message.Log, unknown, ambiguous, names []string, discreet bool) {
	const mostNamed = 10
	for k, cell := range unknown {
		if discreet || k == mostNamed {
			log.Warn("--partners: %s in it match nobody in the class", numeral.Count(len(unknown), "name"))
			break
		}
		log.Warn("--partners: nobody is called %q; the nearest name is %s", cell, message.Nearest(cell, names))
	}
	for _, cell := range ambiguous {
		if discreet {
			cell = "a name"
		}
		log.Warn("--partners: %s fits several students, so it is not used; give the name that --list shows", cell)
	}
}

func namesOf(class []document.Submission) (names []string) {
	for _, s := range class {
		names = append(names, s.Name)
	}
	return names
}

// covered returns the coverage of a result, with any question that its flags raise.
func (r *reader) covered(result *Result) coverage.Coverage {
	c := r.coverage
	for _, p := range result.Pairs {
		if p.Flagged {
			c = c.Asking(result.Submissions[p.A].Name, result.Submissions[p.B].Name)
		}
	}
	return c
}

// addDecisions gives a result the decisions on its pairs, and tells of the rest.
func (r *reader) addDecisions(result *Result, rows []decision.Row) {
	class := make([]document.Submission, len(result.Submissions))
	for i, s := range result.Submissions {
		class[i] = s.Submission
	}
	result.Decisions = decision.Match(rows, class)
	names, strangers, outdated := namesOf(class), 0, 0
	for _, row := range result.Decisions {
		if row.Places[0] >= 0 {
			if row.Outdated {
				outdated++
			}
			continue
		}
		if strangers++; strangers <= 10 && !r.Discreet {
			name := row.Names[0]
			if slices.Contains(names, name) {
				name = row.Names[1]
			}
			r.Log.Warn("--decisions: line %d is about %q, who is not in this scan; the nearest name is %s", row.Line, name, message.Nearest(name, names))
		}
	}
	if strangers > 0 {
		r.Log.Warn("--decisions: no pair of this scan has %s; the file is not changed", numeral.Count(strangers, "decision"))
	}
	if outdated > 0 {
		r.Log.Warn("--decisions: the work has changed since %s; it is shown as out of date", numeral.Count(outdated, "decision"))
	}
}
