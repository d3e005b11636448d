package platform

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

	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

var aPlusName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.+)_(file\d+)_submission(\d+)(\.\w+)?$`)
})

// A+: "<id>[+<id>…]_file<n>_submission<attempt>", beside an info.csv that has
// the files' own names and times.
func readAPlus(c Site, entries []*entry.Node, _ bool) []Claim {
	claims := claimEach(entries, aPlusClaim)
	list := slices.IndexFunc(entries, func(n *entry.Node) bool { return n.Name == "info.csv" && n.Kind.IsRegular() })
	if claims == nil || list < 0 {
		return claims
	}
	claims[list].LeftOut = "A+'s list of files"
	data, _ := entries[list].Read(c.Limits.FileSize) // Without it, the content says what a file is.
	rows := rowsBy("filename", data)
	for i, n := range entries {
		if row := rows[n.Name]; row != nil && claims[i].Owner != "" {
			claims[i].Time = timeIn(row["created_at"], "2006-01-02 15:04:05 -0700", "2006-01-02 15:04:05Z07:00", time.RFC3339, time.DateTime)
			if name := path.Base(row["original_name"]); strings.Trim(name, "./") != "" {
				claims[i].File = name
			}
		}
	}
	return claims
}

func aPlusClaim(entry string) Claim {
	if !strings.Contains(entry, "_submission") {
		return Claim{}
	}
	m := aPlusName().FindStringSubmatch(entry)
	if m == nil {
		return Claim{}
	}
	ids := strings.Split(m[1], "+")
	members := make([]Member, len(ids))
	for i, id := range ids {
		members[i] = Member{id, id}
	}
	cl := Claim{Name: m[1], Aliases: ids, When: filename.Sortable(m[3]), File: m[2] + m[4]}
	cl.setMembers(members)
	cl.Owner = cl.Person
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
func readAutolab(c Site, entries []*entry.Node, _ bool) []Claim {
	claims := claimEach(entries, autolabClaim)
	for i, n := range entries {
		if !n.IsFolder() || !strings.Contains(n.Name, "@") || c.List(n) != nil {
			continue
		}
		var inner []Claim
		for _, child := range n.Children {
			name, annotated := strings.CutPrefix(child.Name, "annotated_")
			cl := autolabClaim(n.Name + "_" + name)
			if cl.Node = child; annotated {
				cl.LeftOut = markersComments
			}
			inner = append(inner, cl)
		}
		// Numbered exercises are no versions: those all have one name.
		file := ""
		if len(inner) == 0 || slices.ContainsFunc(inner, func(cl Claim) bool {
			if cl.LeftOut != "" {
				return cl.Owner == ""
			}
			file = cmp.Or(file, cl.File)
			return cl.Owner == "" || cl.File != file
		}) {
			continue
		}
		if claims == nil {
			claims = make([]Claim, len(entries))
		}
		claims[i] = inner[0]
		claims[i].Inner, claims[i].LeftOut = inner, ""
	}
	return claims
}

func autolabClaim(entry string) Claim {
	if !strings.Contains(entry, "@") {
		return Claim{}
	}
	m := autolabName().FindStringSubmatch(entry)
	if m == nil {
		return Claim{}
	}
	cl := Claim{Owner: m[2], Name: m[2], Person: m[2], When: filename.Sortable(m[3]), File: m[4]}
	if m[1] != "" {
		cl.LeftOut = markersComments
	} else if m[4] == "autograde.txt" || strings.HasSuffix(m[4], "_autograde.txt") {
		cl.LeftOut = "Autolab's feedback"
	}
	return cl
}
