package safetext

import (
	"strings"

	"github.com/rivo/uniseg"
)

// Width returns the number of terminal columns that s takes.
func Width(s string) int { return uniseg.StringWidth(s) }

// Pad returns s followed by enough blanks to take width columns.
func Pad(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-Width(s)))
}

// Shorten returns s in at most width columns. It cuts out the middle, because
// names in a class often differ only at one end.
func Shorten(s string, width int) string {
	total := Width(s)
	if total <= width {
		return s
	}
	if width < 1 {
		return ""
	}
	head, _ := cut(s, width/2)
	keep := width - 1 - Width(head)
	tail := s
	for state := -1; total > keep && tail != ""; {
		var w int
		_, tail, w, state = uniseg.FirstGraphemeClusterInString(tail, state)
		total -= w
	}
	return head + "…" + tail
}

// Wrap breaks one line into lines of at most width columns, at blanks where
// it can. It returns at least one line.
func Wrap(s string, width int) []string {
	var lines []string
	for {
		head, rest := cut(s, width)
		if head == "" { // a character wider than the line still has to go somewhere
			head, rest, _, _ = uniseg.FirstGraphemeClusterInString(s, -1)
		}
		if rest == "" {
			return append(lines, head)
		}
		if i := strings.LastIndexByte(head, ' '); rest[0] != ' ' && i > 0 && strings.TrimSpace(head[:i]) != "" {
			head, rest = head[:i], s[i:]
		}
		lines = append(lines, strings.TrimRight(head, " "))
		if s = strings.TrimLeft(rest, " "); s == "" {
			return lines
		}
	}
}

// cut splits s after the most characters that fit in width columns.
func cut(s string, width int) (head, rest string) {
	rest = s
	for state := -1; rest != ""; {
		_, next, w, nextState := uniseg.FirstGraphemeClusterInString(rest, state)
		if width -= w; width < 0 {
			break
		}
		rest, state = next, nextState
	}
	return s[:len(s)-len(rest)], rest
}
