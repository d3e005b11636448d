package scan

import (
	"cmp"
	"fmt"
	"slices"

	"simil/internal/base/csvfile"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/base/union"
	"simil/internal/read/coverage"
	"simil/internal/read/decision"
	"simil/internal/read/document"
	"simil/internal/read/review"
	"simil/internal/read/roster"
	"simil/internal/read/table"
)

// Teams are the sheets of --partners, with the rosters and partners of a review.
type Teams struct {
	path     string
	sheets   [][]csvfile.Row
	partners []review.Step
}

// ReadTeams reads all that a request says of teams.
func (r Request) ReadTeams() (t Teams, err error) {
	t = Teams{path: r.Partners, partners: r.review.Of(review.Partners)}
	if r.Partners != "" {
		if t.sheets, err = table.Read(r.Partners); err != nil {
			return Teams{}, fmt.Errorf("--partners: %w", err)
		}
	}
	for _, step := range r.review.Of(review.Roster) {
		t.path, t.sheets = cmp.Or(t.path, step.Value), append(t.sheets, step.Sheets...)
	}
	return t, nil
}

// Join gives the members of each team one owner, so that they are never paired.
// It returns each submission's team, from 1, and the roster as it was understood,
// in which no two teams overlap.
func (t Teams) Join(class []document.Submission) (teams []int, found roster.Reading) {
	for _, rows := range t.sheets {
		found.Read(rows, class)
	}
	for _, step := range t.partners {
		var team []string
		for _, name := range step.Names {
			for _, i := range placesOf(class, name) {
				team = append(team, class[i].Owner)
			}
		}
		found.Teams = append(found.Teams, team)
	}
	// A student who is in two teams joins them.
	joined, teamOf := union.New[int](len(found.Teams)), map[string]int{}
	for k, team := range found.Teams {
		for _, owner := range team {
			if earlier, seen := teamOf[owner]; seen {
				joined.Join(earlier, k)
			}
			teamOf[owner] = k
		}
	}
	teams, found.Teams = make([]int, len(class)), make([][]string, len(found.Teams))
	for i := range class {
		if k, ok := teamOf[class[i].Owner]; ok {
			if k = joined.Find(k); !slices.Contains(found.Teams[k], class[i].Owner) {
				found.Teams[k] = append(found.Teams[k], class[i].Owner)
			}
			teams[i], class[i].Owner = k+1, fmt.Sprint("--partners/", k+1)
		}
	}
	found.Teams = slices.DeleteFunc(found.Teams, func(team []string) bool { return team == nil })
	return teams, found
}

// Tell says how many teams were made, and which names could not be used. It is an
// error if a roster makes none.
func (t Teams) Tell(log message.Log, found roster.Reading, names []string, discreet bool) error {
	if t.path == "" {
		return nil
	}
	warnOfStrangers(log, found.Unknown, found.Ambiguous, names, discreet)
	if len(found.Teams) == 0 {
		return message.WithHint(fmt.Errorf("--partners: %s makes no team of this class's students", t.path),
			`give a row for each team, or for each student with a column headed "team"; use the names or ids that --list shows`)
	}
	largest := slices.MaxFunc(found.Teams, func(a, b []string) int { return len(a) - len(b) })
	log.Note("--partners: made %s, the largest of %d", numeral.Count(len(found.Teams), "team"), len(largest))
	return nil
}

// warnOfStrangers tells of the names in --partners that Join could not use. If
// it must be discreet, it only counts them.
func warnOfStrangers(log message.Log, unknown, ambiguous, names []string, discreet bool) {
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
	if len(rows) == 0 {
		return
	}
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
			where := fmt.Sprint("--decisions: line ", row.Line)
			if row.Line == 0 {
				where = "--review: a mark"
			}
			r.Log.Warn("%s is about %q, who is not in this scan; the nearest name is %s", where, name, message.Nearest(name, names))
		}
	}
	if strangers > 0 {
		r.Log.Warn("--decisions: no pair of this scan has %s; the file is not changed", numeral.Count(strangers, "decision"))
	}
	if outdated > 0 {
		r.Log.Warn("--decisions: the work has changed since %s; it is shown as out of date", numeral.Count(outdated, "decision"))
	}
}
