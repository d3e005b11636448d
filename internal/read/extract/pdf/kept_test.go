package pdf

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"simil/internal/base/memo"
)

type shelf map[memo.Key][]byte

func (s shelf) Recall(key memo.Key) []byte         { return s[key] }
func (s shelf) Keep(key memo.Key, parts ...[]byte) { s[key] = slices.Concat(parts...) }

func TestAllThatWasReadIsKept(t *testing.T) {
	want := Document{"pages \xff", "questions", "answers", "notes", 3, 2, 1}
	for _, refusal := range []error{nil, ErrLocked, fmt.Errorf("%w, at page 2", ErrDamaged), errTooLong} {
		kept, recalled := shelf{}, outcome{}
		memo.Write(kept, memo.Key{}, (&outcome{want, refusal}).code)
		memo.Read(kept.Recall(memo.Key{}), recalled.code)
		got, err := recalled.doc, recalled.err
		if got != want || fmt.Sprint(err) != fmt.Sprint(refusal) || errors.Is(err, ErrDamaged) != errors.Is(refusal, ErrDamaged) {
			t.Errorf("got %+v and %v, want %v", got, err, refusal)
		}
	}
}

func TestAnInterruptedReadingIsNotKept(t *testing.T) {
	if testing.Short() {
		t.Skip("compiling PDFium takes some seconds")
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	kept := shelf{}
	for want, ctx := range []context.Context{stopped, t.Context()} {
		if _, err := Read(ctx, []byte("%PDF-"), Options{Memo: kept}); err == nil || len(kept) != want {
			t.Errorf("%d values are kept, want %d; error %v", len(kept), want, err)
		}
	}
}
