package phylo

import (
	"strings"

	"simil/internal/base/safetext"
)

// Quote returns a name as one word of Newick or NEXUS. Only plain ASCII words
// go bare: readers differ on what else is special.
func Quote(name string) string {
	plain := name != "" && (name[0] < '0' || name[0] > '9') && !strings.ContainsFunc(name, func(r rune) bool {
		return !('a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '.')
	})
	if plain {
		return name
	}
	return "'" + strings.ReplaceAll(safetext.Line(name), "'", "''") + "'"
}
