package promises

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
)

// jsonFields lists the fields of every JSON output. Scores may change, so a
// field need only appear in one run of its command, and each list is filled by
// a plain copy or a skipped file.
func jsonFields(s *sandbox) (facts []string, err error) {
	for _, c := range []struct{ command, arguments string }{
		{"scan", "class"},
		{"scan", "class --old essays --template class/liam.py --language python --encoding utf-8"},
		{"scan", "figures/reports --figures"},
		{"scan --list", "class"},
		{"compare", "class/bruno.py class/ivan"},
		{"compare", "figures/reports/ada.odt figures/reports/ben.odt --figures"},
		{"course", "term --all"},
		{"matrix", "genomes"},
		{"inspect", "class/bruno.py --huffman"},
		{"cache info", ""},
	} {
		line := c.command + " " + c.arguments + " --format json"
		if !s.released(line) {
			continue
		}
		output, _, err := s.run(line)
		if err != nil {
			return nil, err
		}
		var object map[string]any
		if err := json.Unmarshal(output, &object); err != nil {
			return nil, fmt.Errorf("simil %s: %w", c.command, err)
		}
		facts = append(facts, fmt.Sprintf("simil %s: .version is %v", c.command, object["version"]))
		facts = appendFields(facts, "simil "+c.command+": ", object)
	}
	return facts, nil
}

// appendFields appends the path of each field below value, and its type unless
// it is null.
func appendFields(facts []string, path string, value any) []string {
	switch value := value.(type) {
	case []any:
		for _, element := range value {
			facts = appendFields(facts, path+"[]", element)
		}
	case map[string]any:
		for name, field := range value {
			path := path + "." + name
			facts = appendFields(append(facts, path+" is there"), path, field)
			if field != nil {
				facts = append(facts, path+" is "+jsonType(field))
			}
		}
	}
	return facts
}

func jsonType(value any) string {
	switch value.(type) {
	case bool:
		return "true or false"
	case float64:
		return "a number"
	case string:
		return "a string"
	case []any:
		return "a list"
	}
	return "an object"
}

// csvColumns gives each column's place, so a new one can come only at the end.
func csvColumns(s *sandbox) (facts []string, err error) {
	// Each line ends with the flag that names the file.
	for i, line := range []string{
		"scan class --format csv -o",
		"scan class --list --format csv -o",
		"scan class --anonymize --key",
		"scan figures/reports --figures --figures-csv",
		"scan class --students-csv",
		"course term --format csv -o",
		"matrix genomes --format csv -o",
	} {
		if !s.released(line) {
			continue
		}
		path := s.path(fmt.Sprintf("columns%d.csv", i))
		if _, _, err := s.run(line, path); err != nil {
			return nil, err
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		heading, err := csv.NewReader(bytes.NewReader(data)).Read()
		if err != nil {
			return nil, fmt.Errorf("simil %s FILE: %w", line, err)
		}
		for place, column := range heading {
			facts = append(facts, fmt.Sprintf("simil %s FILE: column %d is %s", line, place+1, column))
		}
	}
	return facts, nil
}
