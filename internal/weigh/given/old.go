package given

import (
	"slices"
	"strconv"

	"simil/internal/base/memo"
	"simil/internal/read/document"
)

// marks are Given and Project of a document.
type marks struct {
	given   []document.Stretch
	project string
}

// markOld claims in the old work what is claimed in the class, so that a copy of an
// old work is as like it as a copy within the class would be.
func (c *class) markOld() {
	if len(c.Old) == 0 {
		return
	}
	claimed, any := make([]bool, len(c.grams)), false
	c.eachFile(func(f *file) {
		for _, cl := range f.claims {
			for i := cl.from; i < cl.to && cl.Start < cl.End; i++ {
				if r := f.exact[i]; i+int(r.length) <= cl.to {
					claimed[r.gram], any = true, true
				}
			}
		}
	})
	sought, store := any || c.template != nil, c.Memo
	if !sought {
		store = nil
	}
	// Find reports a context that has ended.
	_ = memo.Many[[]marks]{
		Scope: c.soughtKey(claimed),
		Digest: func(i int, into *memo.Digest) {
			document.Digest(into, c.Old[i].Documents)
			for _, d := range slices.Concat(c.Old[i].Documents, c.Old[i].Beside) {
				into.Text(d.Path).Text(strconv.FormatBool(d.Named))
			}
		},
		Compute: func(i int) []marks {
			if !sought && len(c.Old[i].Documents) < 2 {
				return nil
			}
			return c.marksOf(c.Old[i], claimed, sought)
		},
		Use: func(i int, found []marks) {
			if s := &c.Old[i]; found != nil {
				s.Documents = slices.Clone(s.Documents)
				for k := range s.Documents {
					s.Documents[k].Given, s.Documents[k].Project = found[k].given, found[k].project
				}
			}
		},
		Code: func(c *memo.Coder, found *[]marks) {
			memo.Each(c, found, func(c *memo.Coder, m *marks) {
				memo.Flat(c, &m.given)
				memo.Text(c, &m.project)
			})
		},
	}.Do(c.ctx, store, c.workers, len(c.Old))
}

// soughtKey identifies all that is sought in the old work.
func (c *class) soughtKey(claimed []bool) memo.Key {
	key := memo.NewDigest("given in old work").Text(strconv.FormatBool(c.Off)).Numbers(len(c.Templates))
	for _, template := range c.Templates {
		document.Digest(key, template.Documents)
	}
	for n, is := range claimed {
		if is {
			key.Numbers(int(c.grams[n].hash>>32), int(uint32(c.grams[n].hash)))
		}
	}
	return key.Key()
}

func (c *class) marksOf(old document.Submission, claimed []bool, sought bool) (found []marks) {
	s := newStudent(&old, -1)
	if len(s.files) > 1 {
		c.knowFiles(s)
	}
	for _, f := range s.files {
		if f.claims == nil && sought {
			c.lookUp(f)
			c.knowPassages(f)
		}
	}
	c.template.claimIn(s)
	for _, f := range s.files {
		if f.text != nil {
			for _, at := range passagesIn(f, func(n int32) bool { return claimed[n] }) {
				f.claimSpan(at, ground{})
			}
		}
	}
	if s.writeMarks(); slices.ContainsFunc(s.Documents, func(d document.Document) bool { return d.Given != nil || d.Project != "" }) {
		for _, d := range s.Documents {
			found = append(found, marks{d.Given, d.Project})
		}
	}
	return found
}
