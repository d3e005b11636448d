package entry

import (
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

const maxIgnoreRules = 1000

// IgnoreRules are those of the .gitignore files above an entry.
type IgnoreRules []ignoreRule

// An ignoreRule is a line of a .gitignore, as gitignore(5) describes them.
type ignoreRule struct {
	// base is the length of the path to the file's folder, with its slash.
	base int
	glob string
	// An anchored glob matches the path from that folder, and any other a name.
	anchored, foldersOnly, negated bool
}

// With returns the rules with those of a folder's .gitignore. Within is its path.
func (rules IgnoreRules) With(folder *Node, within string) IgnoreRules {
	i := slices.IndexFunc(folder.Children, func(n *Node) bool { return n.Name == IgnoreFile && n.Kind.IsRegular() })
	if i < 0 {
		return rules
	}
	rules = slices.Clip(rules)
	data, _ := folder.Children[i].Read(MaxIgnoreFile) // Without it, more is read and not less.
	braces := strings.NewReplacer("{", `\{`, "}", `\}`)
	for line := range strings.Lines(strings.TrimPrefix(string(data), "\ufeff")) {
		rule := ignoreRule{base: len(within) + 1}
		line, rule.negated = strings.CutPrefix(strings.TrimRight(line, " \r\n"), "!")
		line, rule.foldersOnly = strings.CutSuffix(line, "/")
		rule.anchored, rule.glob = strings.Contains(line, "/"), braces.Replace(strings.TrimPrefix(line, "/"))
		if strings.HasSuffix(rule.glob, "/**") {
			rule.glob += "/*" // It matches what is in a folder, and not the folder.
		}
		if line != "" && line[0] != '#' && doublestar.ValidatePattern(rule.glob) && len(rules) < maxIgnoreRules {
			rules = append(rules, rule)
		}
	}
	return rules
}

// Ignore reports whether the last rule that matches an entry leaves it out.
func (rules IgnoreRules) Ignore(n *Node, within string) bool {
	for _, rule := range slices.Backward(rules) {
		subject := n.Name
		if rule.anchored {
			subject = within[rule.base:]
		}
		if (n.IsFolder() || !rule.foldersOnly) && doublestar.MatchUnvalidated(rule.glob, subject) {
			return !rule.negated
		}
	}
	return false
}
