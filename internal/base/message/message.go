// Package message is how the other packages speak to the user without printing:
// errors that know their likely fix, and a log for remarks and warnings.
package message

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"strings"

	"github.com/xrash/smetrics"
)

// A hinted error knows its likely fix. An error of any package can be one.
type hinted interface {
	error
	Hint() string
}

type advice struct {
	error
	hint  string
	usage bool
}

func (e *advice) Hint() string  { return e.hint }
func (e *advice) Unwrap() error { return e.error }

// Usage reports a request that is wrong in itself. The hint may be empty.
func Usage(hint, format string, args ...any) error {
	return &advice{fmt.Errorf(format, args...), hint, true}
}

// IsUsage reports whether err came from Usage.
func IsUsage(err error) bool {
	e, ok := errors.AsType[*advice](err)
	return ok && e.usage
}

// WithHint adds the likely fix to a failure.
func WithHint(err error, hint string) error { return &advice{err, hint, false} }

// Hint returns the likely fix of err, or "".
func Hint(err error) string {
	if e, ok := errors.AsType[hinted](err); ok {
		return e.Hint()
	}
	return ""
}

// Cause strips the system call and the path from a file error, for a message
// that names the file in its own words.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// Suggest asks whether the nearest of choices was meant, if any is near.
func Suggest(typed string, choices []string) string {
	best, bestDistance := "", min(3, len(typed)/2+1)
	for _, choice := range choices {
		if distance := smetrics.WagnerFischer(typed, choice, 1, 1, 1); distance < bestDistance {
			best, bestDistance = choice, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("did you mean %s? ", best)
}

// Nearest returns the choice that is most like what was typed, however far.
func Nearest(typed string, choices []string) (best string) {
	bestDistance := math.MaxInt
	for _, choice := range choices {
		// A name is often typed without its extension.
		a, b := strings.ToLower(typed), strings.ToLower(choice)
		if distance := min(smetrics.WagnerFischer(a, b, 1, 1, 1), smetrics.WagnerFischer(a, strings.TrimSuffix(b, path.Ext(b)), 1, 1, 1)); distance < bestDistance {
			best, bestDistance = choice, distance
		}
	}
	return best
}
