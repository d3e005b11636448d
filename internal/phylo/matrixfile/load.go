package matrixfile

import (
	"cmp"
	"errors"
	"fmt"

	"simil/internal/base/charset"
	"simil/internal/base/infile"
	"simil/internal/base/message"
	"simil/ncd"
)

const maxMatrixFile = 2 << 30

// Load reads the matrix at path, or standard input if that is -, and restores
// the names that are kept in the file nameMap, unless that is "".
func Load(path, nameMap string, values Values, log message.Log) (*ncd.Matrix, error) {
	data, err := infile.Read(path, maxMatrixFile)
	if err != nil {
		return nil, err
	}
	if path == "-" {
		path = "standard input"
	}
	text, _, _ := charset.Decode(data, charset.Hints{})
	matrix, remarks, err := Read(cmp.Or(text, string(data)), values)
	if err == nil && len(matrix.Names) < 2 {
		err = errors.New("it has one item, and a tree needs two")
	}
	if err != nil {
		return nil, message.WithHint(fmt.Errorf("%s: %w", path, err), "--matrix reads PHYLIP, NEXUS, CSV and TSV matrices, and the output of simil matrix, Mash, skani and FastANI")
	}
	for _, remark := range remarks {
		log.Warn("%s: %s", path, remark)
	}
	if nameMap == "" {
		return matrix, nil
	}
	if data, err = infile.Read(nameMap, maxMatrixFile); err != nil {
		return nil, err
	}
	if err := Rename(matrix, string(data)); err != nil {
		return nil, fmt.Errorf("%s: %w", nameMap, err)
	}
	return matrix, nil
}
