package output

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/show/report"
)

// defaultKey begins the name of a key that has no report to lie beside.
const defaultKey = "simil-key"

// keyPath returns where the key goes, unless it has no report to lie beside.
func (o Outputs) keyPath() (path string, chosen bool) {
	if o.Key != "" {
		return o.Key, true
	}
	for _, path := range []string{o.HTML, o.Path} {
		if !outfile.IsStandard(path) && !strings.HasPrefix(path, "/dev/") {
			return strings.TrimSuffix(path, filepath.Ext(path)) + ".key.csv", true
		}
	}
	return "", false
}

func (o Outputs) writeKey(ctx context.Context, key report.Key) error {
	var content bytes.Buffer
	if err := key.CSV(&content); err != nil {
		return err
	}
	path, chosen := o.keyPath()
	if !chosen {
		// Another key of that name may be the only way back to an earlier result.
		path = defaultKey + ".csv"
		for n := 2; ; n++ {
			if earlier, err := os.ReadFile(path); err != nil || bytes.Equal(earlier, content.Bytes()) {
				break
			}
			path = fmt.Sprintf("%s-%d.csv", defaultKey, n)
		}
	}
	// A new key is its owner's alone: outfile.Write keeps the mode that it finds.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	isNew := err == nil
	if isNew {
		file.Close()
	}
	err = outfile.Write(ctx, path, o.Inputs, outfile.Bytes(content.Bytes()))
	if err != nil {
		if isNew {
			os.Remove(path)
		}
		return message.WithHint(err, "--key FILE writes the key elsewhere")
	}
	o.Log.Note("wrote the key to the pseudonyms to %s; keep it apart from the results", path)
	o.Log.Note("%s", report.Unhidden)
	return nil
}
