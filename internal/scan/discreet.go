package scan

import (
	"cmp"
	"errors"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"simil/internal/base/message"
	"simil/internal/read/intake"
)

// A Veil keeps students' names out of warnings and errors. The nil Veil hides
// nothing. It is safe for concurrent use.
type Veil struct {
	// inputs match each path that is read, with whatever lies in it.
	inputs []*regexp.Regexp
	lock   sync.Mutex
	names  []string
}

// NewVeil returns a veil over some inputs, or nil unless discreet.
func NewVeil(discreet bool, inputs []string) *Veil {
	if !discreet {
		return nil
	}
	v := &Veil{}
	for _, input := range inputs {
		clean := filepath.ToSlash(filepath.Clean(input))
		either := regexp.QuoteMeta(strings.TrimRight(input, "/")) + "|" + regexp.QuoteMeta(clean)
		v.inputs = append(v.inputs, regexp.MustCompile(`(^|[\s"(])(?:`+either+`)(/[^:;"]*|$|[\s:;,")])`))
	}
	return v
}

// Learn adds the names of a download.
func (v *Veil) Learn(found *intake.Download) {
	if v == nil || found == nil {
		return
	}
	v.lock.Lock()
	defer v.lock.Unlock()
	for _, s := range found.Submissions {
		v.names = append(append(v.names, s.Name, s.Called, path.Base(s.Path)), s.Aliases...)
	}
	for _, skip := range found.Skipped {
		v.names = append(v.names, skip.Submission, path.Base(skip.Path))
	}
	v.names = slices.DeleteFunc(v.names, func(name string) bool { return len(name) < 2 })
	slices.SortFunc(v.names, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	v.names = slices.Compact(v.names)
}

// Text returns a message without the names.
func (v *Veil) Text(text string) string {
	if v == nil {
		return text
	}
	for k, input := range v.inputs {
		text = input.ReplaceAllStringFunc(text, func(match string) string {
			found := input.FindStringSubmatch(match)
			if len(found[2]) > 1 {
				found[2] = "/…"
			}
			return found[1] + "input-" + strconv.Itoa(k+1) + found[2]
		})
	}
	v.lock.Lock()
	defer v.lock.Unlock()
	for _, name := range v.names {
		text = replaceWord(text, name)
	}
	return text
}

func replaceWord(text, word string) string {
	for from := 0; ; {
		at := strings.Index(text[from:], word)
		if at < 0 {
			return text
		}
		start, end := from+at, from+at+len(word)
		before, _ := utf8.DecodeLastRuneInString(text[:start])
		after, _ := utf8.DecodeRuneInString(text[end:])
		if from = end; !unicode.IsLetter(before) && !unicode.IsLetter(after) && before != '-' {
			text, from = text[:start]+"…"+text[end:], start+len("…")
		}
	}
}

// A veiled error is still its cause to errors.Is, but has only its new words.
type veiled struct {
	cause      error
	text, hint string
}

func (e veiled) Error() string        { return e.text }
func (e veiled) Hint() string         { return e.hint }
func (e veiled) Is(target error) bool { return errors.Is(e.cause, target) }

// Error returns an error without the names.
func (v *Veil) Error(err error) error {
	switch {
	case v == nil || err == nil:
		return err
	case message.IsUsage(err):
		return message.Usage(v.Text(message.Hint(err)), "%s", v.Text(err.Error()))
	}
	return veiled{err, v.Text(err.Error()), v.Text(message.Hint(err))}
}

// Log returns a log that is told no names.
func (v *Veil) Log(log message.Log) message.Log {
	if v == nil || log == nil {
		return log
	}
	return func(level message.Level, text error) { log(level, v.Error(text)) }
}
