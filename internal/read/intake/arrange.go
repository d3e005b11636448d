package intake

import (
	"context"
	"fmt"
	"slices"

	"simil/internal/read/entry"
	"simil/internal/read/platform"
)

// A class is the state of sorting the input into submissions.
type class struct {
	*reader
	ctx     context.Context
	drafts  []*draft
	layouts []string
	// found has all but the submissions and the layout.
	found Download
	// starters and olds are the starter material and old work beside the class.
	starters, olds []*entry.Node
	// guessed is set once an entry is a submission only because of where it lies.
	guessed bool
	// held is what the shelves held, and placed has the paths that were dealt with.
	held   []*entry.Node
	placed map[string]bool
}

// placeRest makes a submission of each entry that is not yet part of one, has no
// reason to be left out and holds no students. So no rule can lose an entry.
func (c *class) placeRest() {
	for _, skip := range c.found.Skipped {
		c.placed = with(c.placed, skip.Path)
	}
	for _, n := range c.held {
		if !c.placed[n.Path] {
			c.placed, c.drafts = with(c.placed, n.Path), append(c.drafts, plainDraft(n))
		}
	}
}

func (c *class) note(format string, args ...any) {
	c.found.Notes = append(c.found.Notes, fmt.Sprintf(format, args...))
}

// trial returns a class with a total of its own, for a look that is not kept.
func (c *class) trial(omit []string) *class {
	return &class{reader: &reader{entry.NewOpener(c.opts.Limits, omit), c.opts, c.filter}, ctx: c.ctx}
}

// look returns the shelf on which the students of a folder would lie. Any error
// comes again when it is read.
func (c *class) look(n *entry.Node) shelf {
	trial := c.trial(c.opts.Omit)
	defer trial.Close()
	shelves, _ := trial.descend(n)
	return fullest(shelves)
}

// arrange finds the submissions in the user's paths.
func (c *class) arrange(roots []*entry.Node) error {
	if len(roots) == 1 && c.opts.Layout != eachLayout && (roots[0].IsHolder() || c.sniff(roots[0])) {
		return c.arrangeOne(roots[0])
	}
	// The shell may have spread a download's entries over the command line. A
	// few paths were typed one by one, and each is meant.
	const typed = 3
	given := shelf{held: roots, entries: roots}
	if c.recognise(&given); len(roots) > typed && c.opts.Layout != eachLayout {
		c.setAside(&given, given.claims != nil)
	}
	holders := slices.DeleteFunc(slices.Clone(given.entries), func(n *entry.Node) bool { return !n.IsHolder() })
	if len(holders) == 0 || c.opts.Layout == eachLayout || given.claims != nil || c.areProjects(holders) {
		if c.group(given); given.layout == plainLayout && len(holders) > 0 {
			c.note("each path was taken as one submission; if the folders hold submissions, add --layout plain")
		}
		return nil
	}
	seen := map[string]bool{}
	plain := false
	for _, n := range holders {
		shelves, err := c.descend(n)
		if err != nil {
			return err
		}
		for _, s := range shelves {
			s.remove(func(e *entry.Node, _ platform.Claim) bool {
				return slices.ContainsFunc(holders, func(h *entry.Node) bool { return h.Path == e.Path })
			})
			for _, e := range s.entries {
				seen[e.Path] = true
			}
			c.group(s)
			plain = plain || s.layout == plainLayout && len(s.entries) > 0
		}
	}
	given.remove(func(n *entry.Node, _ platform.Claim) bool { return n.IsHolder() || seen[n.Path] })
	c.recognise(&given)
	c.group(given)
	if plain && c.opts.Layout == "" {
		c.note("each folder or archive was taken to hold submissions; if each is one submission, add --layout each")
	}
	return nil
}

// arrangeOne finds the submissions in a lone folder or archive.
func (c *class) arrangeOne(top *entry.Node) error {
	shelves, err := c.descend(top)
	if err != nil {
		return err
	}
	if s := fullest(shelves); s.claims == nil && !s.named {
		if len(c.opts.Old) > 0 && c.opts.Layout == "" && c.isOneAgainstOld(s) {
			c.note("%s looks like one project, and was taken as one submission; if each entry in it is a student's, add --layout plain", top.Path)
			c.group(shelf{entries: []*entry.Node{top}, layout: eachLayout})
			return nil
		}
		c.warnOfLevel(top, s)
	}
	for _, s := range shelves {
		c.group(s)
	}
	return nil
}

// sniff finds out whether a lone file on disk is an archive under another name.
func (c *class) sniff(n *entry.Node) bool {
	if n.Kind.IsRegular() && !c.opts.Raw {
		data, _ := n.Read(c.opts.Limits.FileSize)
		n.Packed = c.IsDisguisedArchive(n.Name, data)
	}
	return n.Packed
}

// warnOfLevel says so when the submissions may lie a level up.
func (c *class) warnOfLevel(top *entry.Node, s shelf) {
	switch {
	case s.project && len(s.entries) > 1:
		c.found.MayBeProject = true
		c.note("%s looks like one project, but each entry in it was taken as a submission; a class needs one entry for each student", s.path)
	case s.path != top.Path && len(s.entries) > 1 && len(s.entries) < classSize:
		c.note("%s holds only one folder or archive of work, so each entry of %s was taken as a submission", top.Path, s.path)
	}
}
