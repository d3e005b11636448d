package intake

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
)

var aPlusName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.+)_(file\d+)_submission(\d+)(\.\w+)?$`)
})

// A+: "<id>[+<id>…]_file<n>_submission<attempt>", beside an info.csv that has
// the files' own names and times.
func readAPlus(c *class, s shelf, _ bool) []claim {
	claims := claimEach(s, aPlusClaim)
	list := slices.IndexFunc(s.entries, func(n *node) bool { return n.name == "info.csv" && n.kind.IsRegular() })
	if claims == nil || list < 0 {
		return claims
	}
	claims[list].leftOut = "A+'s list of files"
	data, _ := s.entries[list].read(c.opts.Limits.FileSize) // Without it, the content says what a file is.
	rows := rowsBy("filename", data)
	for i, n := range s.entries {
		if row := rows[n.name]; row != nil && claims[i].owner != "" {
			claims[i].time = timeIn(row["created_at"], "2006-01-02 15:04:05 -0700", "2006-01-02 15:04:05Z07:00", time.RFC3339, time.DateTime)
			if name := path.Base(row["original_name"]); strings.Trim(name, "./") != "" {
				claims[i].file = name
			}
		}
	}
	return claims
}

func aPlusClaim(entry string) claim {
	if !strings.Contains(entry, "_submission") {
		return claim{}
	}
	m := aPlusName().FindStringSubmatch(entry)
	if m == nil {
		return claim{}
	}
	ids := strings.Split(m[1], "+")
	members := make([]Member, len(ids))
	for i, id := range ids {
		members[i] = Member{id, id}
	}
	cl := claim{name: m[1], aliases: ids, when: sortable(m[3]), file: m[2] + m[4]}
	cl.setMembers(members)
	cl.owner = cl.person
	return cl
}

// rowsBy reads a CSV file with a header, as far as it can be read, and returns
// its rows by their value in one column.
func rowsBy(column string, data []byte) map[string]map[string]string {
	in := csv.NewReader(bytes.NewReader(data))
	in.FieldsPerRecord, in.LazyQuotes = -1, true
	header, err := in.Read()
	rows := map[string]map[string]string{}
	for err == nil {
		var fields []string
		fields, err = in.Read()
		row := map[string]string{}
		for i, field := range fields[:min(len(fields), len(header))] {
			row[header[i]] = field
		}
		rows[row[column]] = row
	}
	return rows
}

var autolabName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(annotated_)?([^@\s]+@[^@\s_]+\.[^@\s_]+)_(\d+)_(.+)$`)
})

// Autolab: "<address>_<version>_<file>", or as on its server a folder
// "<address>" of "<version>_<file>". The grader's files are named alike.
func readAutolab(c *class, s shelf, _ bool) []claim {
	claims := claimEach(s, autolabClaim)
	for i, n := range s.entries {
		if !n.isFolder() || !strings.Contains(n.name, "@") || c.list(n) != nil {
			continue
		}
		var inner []claim
		for _, child := range n.children {
			name, annotated := strings.CutPrefix(child.name, "annotated_")
			cl := autolabClaim(n.name + "_" + name)
			if cl.node = child; annotated {
				cl.leftOut = markersComments
			}
			inner = append(inner, cl)
		}
		// Numbered exercises are no versions: those all have one name.
		file := ""
		if len(inner) == 0 || slices.ContainsFunc(inner, func(cl claim) bool {
			if cl.leftOut != "" {
				return cl.owner == ""
			}
			file = cmp.Or(file, cl.file)
			return cl.owner == "" || cl.file != file
		}) {
			continue
		}
		if claims == nil {
			claims = make([]claim, len(s.entries))
		}
		claims[i] = inner[0]
		claims[i].inner, claims[i].leftOut = inner, ""
	}
	return claims
}

func autolabClaim(entry string) claim {
	if !strings.Contains(entry, "@") {
		return claim{}
	}
	m := autolabName().FindStringSubmatch(entry)
	if m == nil {
		return claim{}
	}
	cl := claim{owner: m[2], name: m[2], person: m[2], when: sortable(m[3]), file: m[4]}
	if m[1] != "" {
		cl.leftOut = markersComments
	} else if m[4] == "autograde.txt" || strings.HasSuffix(m[4], "_autograde.txt") {
		cl.leftOut = "Autolab's feedback"
	}
	return cl
}
