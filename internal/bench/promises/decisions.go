package promises

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const withDecisions = "scan class --all --decisions decisions.csv"

// decisionsRead gives both builds the same files of decisions. A teacher keeps
// such a file from one version to the next, so each row must still reach the
// same pair, and be out of date only if it was.
func decisionsRead(then, now *sandbox) (int, error) {
	if !then.released(withDecisions) {
		return 0, errLater
	}
	return probe(decisionEffects).holds(then, now)
}

func decisionEffects(s *sandbox) (facts []string, err error) {
	work := map[string]string{}
	for name, pattern := range map[string]string{
		"bruno": "bruno.py", "greta": "greta.py", "hana": "hana.py", "keiko": "keiko.py", "ivan": "ivan/*.py",
	} {
		if work[name], err = fingerprint(s.path("class/" + pattern)); err != nil {
			return nil, err
		}
	}
	for _, file := range []struct{ form, text string }{
		{"as the report saves it", "\ufeffa,b,decision,note,work_a,work_b\r\n" +
			"greta.py,keiko.py,confirmed,\"said so, twice\",$greta,$keiko\r\n" +
			"ivan,bruno.py,unsure,,$ivan,$bruno\r\n" +
			"bruno.py,hana.py,dismissed,,$bruno,w000000000000\r\n" +
			"hana.py,ivan,confirmed (out of date),,$hana,$ivan\r\n" +
			"nobody,hana.py,unsure,,w000000000001,$hana\r\n"},
		{"with pseudonyms", "a,b,decision,note,work_a,work_b\nStudent-01,Student-02,dismissed,,$ivan,$hana\n"},
		{"as a spreadsheet saves it", "sep=;\nnote;decision;b;a\n;Confirmed;greta.py;keiko.py\nask them;;bruno.py;hana.py\n"},
	} {
		text := os.Expand(file.text, func(name string) string { return work[name] })
		if err := os.WriteFile(s.path("decisions.csv"), []byte(text), 0o666); err != nil {
			return nil, err
		}
		decided, err := decidedPairs(s)
		if err != nil {
			return nil, err
		}
		if len(decided) == 0 {
			return nil, fmt.Errorf("a file %s decides no pair", file.form)
		}
		// One fact holds them all, so that a decision too many also breaks it.
		facts = append(facts, fmt.Sprintf("a file %s gives %s", file.form, strings.Join(decided, "; ")))

		output, _, err := s.run(withDecisions + " --format json")
		if err != nil {
			return nil, err
		}
		var scan struct{ Pairs []map[string]any }
		if err := json.Unmarshal(output, &scan); err != nil {
			return nil, err
		}
		for _, pair := range scan.Pairs {
			if decision, ok := pair["decision"]; ok {
				facts = append(facts, fmt.Sprintf("in JSON, a file %s gives %s: %v", file.form, pairName(fmt.Sprint(pair["a"]), fmt.Sprint(pair["b"])), decision))
			}
		}
	}
	return facts, nil
}

// decidedPairs returns the pairs that have a decision in a scan's CSV, sorted.
func decidedPairs(s *sandbox) (decided []string, err error) {
	output, _, err := s.run(withDecisions + " --format csv")
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(output)).ReadAll()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 || !slices.Contains(rows[0], "decision") {
		return nil, fmt.Errorf("simil %s has no column of decisions", withDecisions)
	}
	column := slices.Index(rows[0], "decision")
	for _, row := range rows[1:] {
		if row[column] != "" {
			decided = append(decided, pairName(row[0], row[1])+": "+row[column])
		}
	}
	slices.Sort(decided)
	return decided, nil
}

func pairName(a, b string) string { return min(a, b) + " and " + max(a, b) }

// fingerprint returns what a released report saves in work_a and work_b for the
// plain text files that match pattern. It does not call the product's function,
// since a change to that is what it has to catch.
func fingerprint(pattern string) (string, error) {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		return "", fmt.Errorf("the release's fixtures lack %s", pattern)
	}
	var digests []string
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		digest := sha256.Sum256(text)
		digests = append(digests, string(digest[:]))
	}
	slices.Sort(digests)
	digest := sha256.Sum256([]byte(strings.Join(digests, "")))
	return fmt.Sprintf("w%x", digest[:6]), nil
}
