package item

import (
	"simil/internal/read/document"
	"simil/internal/weigh/figures"
)

// OfFigures returns an item for each figure. One that is alone in its
// submission takes the submission's name.
func OfFigures(holders []figures.Holder) *Set {
	set := &Set{Kind: Figures}
	var drafts []draft
	for _, h := range holders {
		for _, f := range h.Figures {
			s := document.Submission{Identity: h.Identity, Documents: []document.Document{{Path: f.Path}}}
			if len(h.Figures) > 1 {
				s.Name += "/" + f.Path
			}
			drafts, set.Sequences = append(drafts, draft{names: fileNames(s)}), append(set.Sequences, f.Symbols)
		}
	}
	set.Names = chooseNames(drafts)
	return set
}
