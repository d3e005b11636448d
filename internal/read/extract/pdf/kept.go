package pdf

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"simil/internal/base/memo"
)

// Read reads a PDF, or recalls what it gave before. It is safe for concurrent use.
func Read(ctx context.Context, data []byte, opts Options) (Document, error) {
	if opts.Memo == nil {
		doc, _, err := read(ctx, data, opts)
		return doc, err
	}
	var o outcome
	key := memo.NewDigest("pdf").Bytes(data).Key()
	if value := opts.Memo.Recall(key); value != nil {
		memo.Read(value, o.code)
		return o.doc, o.err
	}
	var lasting bool
	if o.doc, lasting, o.err = read(ctx, data, opts); lasting {
		memo.Write(opts.Memo, key, o.code)
	}
	return o.doc, o.err
}

// An outcome is what reading a PDF gave.
type outcome struct {
	doc Document
	err error
}

func (o *outcome) code(c *memo.Coder) {
	d, refusal := &o.doc, ""
	if o.err != nil {
		refusal = o.err.Error()
	}
	for _, n := range []*int{&d.Pages, &d.Scanned, &d.Garbled} {
		*n = c.Length(*n)
	}
	for _, text := range []*string{&d.Text, &d.Questions, &d.Answers, &d.Notes, &refusal} {
		memo.Text(c, text)
	}
	if c.Reads() && refusal != "" {
		o.err = errorOf(refusal)
	}
}

// errorOf returns the error that has some text, with its cause.
func errorOf(refusal string) error {
	for _, cause := range []error{ErrLocked, ErrDamaged, ErrXFA} {
		if detail, ok := strings.CutPrefix(refusal, cause.Error()); ok {
			return fmt.Errorf("%w%s", cause, detail)
		}
	}
	return errors.New(refusal)
}
