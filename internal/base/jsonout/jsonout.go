// Package jsonout builds JSON in which users' text stays text.
package jsonout

import (
	"bufio"
	"io"
	"strconv"

	"simil/internal/base/safetext"
)

// A Value is encoded JSON. Values are built by hand because encoding/json lets
// C1 controls and direction overrides through, drops the scores' trailing
// zeros, and is ten times too slow for every pair of a large class.
type Value []byte

var Null = Value("null")

func Text(s string) Value { return safetext.AppendJSON(nil, s) }

func Integer[N ~int | ~int32 | ~int64 | ~uint16](n N) Value {
	return strconv.AppendInt(nil, int64(n), 10)
}

func Boolean(b bool) Value { return strconv.AppendBool(nil, b) }

// Optional returns s, or null if it is empty.
func Optional(s string) Value {
	if s == "" {
		return Null
	}
	return Text(s)
}

// Array returns f of each item.
func Array[T any](items []T, f func(T) Value) Value {
	v := Value{'['}
	for i, item := range items {
		if i > 0 {
			v = append(v, ',')
		}
		v = append(v, f(item)...)
	}
	return append(v, ']')
}

func List(items ...Value) Value { return Array(items, func(v Value) Value { return v }) }

// A Member is a name and a value in an object.
type Member struct {
	name  string
	value Value
}

// Field returns a member. Its name must need no escaping.
func Field(name string, v Value) Member { return Member{name, v} }

func Object(fields ...Member) Value {
	v := Value{'{'}
	for i, f := range fields {
		if i > 0 {
			v = append(v, ',')
		}
		v = append(append(append(v, '"'), f.name...), '"', ':')
		v = append(v, f.value...)
	}
	return append(v, '}')
}

// A Document streams a top-level object: a line for each field, and for
// each item of a list.
type Document struct {
	out     *bufio.Writer
	started bool
}

// NewDocument begins an object, which Close ends.
func NewDocument(w io.Writer) *Document {
	return &Document{out: bufio.NewWriterSize(w, 64<<10)}
}

func (d *Document) Field(name string, v Value) {
	if d.started {
		d.out.WriteString(",\n")
	} else {
		d.out.WriteString("{\n")
	}
	d.started = true
	d.out.WriteString(`  "` + name + `": `)
	d.out.Write(v)
}

// List writes an array of n items. The item function may reuse its result.
func (d *Document) List(name string, n int, item func(i int) Value) {
	d.Field(name, Value("["))
	separator := "\n    "
	for i := range n {
		d.out.WriteString(separator)
		d.out.Write(item(i))
		separator = ",\n    "
	}
	if n > 0 {
		d.out.WriteString("\n  ")
	}
	d.out.WriteByte(']')
}

func (d *Document) Close() error {
	d.out.WriteString("\n}\n")
	return d.out.Flush()
}
