package pdf

import (
	"context"
	"encoding/binary"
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
	key := memo.NewDigest("pdf").Bytes(data).Key()
	if value := opts.Memo.Recall(key); value != nil {
		return unpack(value)
	}
	doc, lasting, err := read(ctx, data, opts)
	if lasting {
		opts.Memo.Keep(key, pack(doc, err))
	}
	return doc, err
}

func (d *Document) fields(refusal *string) ([]*int, []*string) {
	return []*int{&d.Pages, &d.Scanned, &d.Garbled}, []*string{&d.Text, &d.Questions, &d.Answers, &d.Notes, refusal}
}

func pack(doc Document, err error) (value []byte) {
	refusal := ""
	if err != nil {
		refusal = err.Error()
	}
	numbers, texts := doc.fields(&refusal)
	for _, n := range numbers {
		value = binary.LittleEndian.AppendUint32(value, uint32(*n))
	}
	for _, text := range texts {
		value = append(binary.LittleEndian.AppendUint32(value, uint32(len(*text))), *text...)
	}
	return value
}

// unpack trusts the value, since a memo.Store changes none.
func unpack(value []byte) (doc Document, err error) {
	next := func() int {
		n := binary.LittleEndian.Uint32(value)
		value = value[4:]
		return int(n)
	}
	refusal := ""
	numbers, texts := doc.fields(&refusal)
	for _, n := range numbers {
		*n = next()
	}
	for _, text := range texts {
		n := next()
		*text, value = string(value[:n]), value[n:]
	}
	if refusal == "" {
		return doc, nil
	}
	for _, cause := range []error{ErrLocked, ErrDamaged, ErrXFA} {
		if detail, ok := strings.CutPrefix(refusal, cause.Error()); ok {
			return doc, fmt.Errorf("%w%s", cause, detail)
		}
	}
	return doc, errors.New(refusal)
}
