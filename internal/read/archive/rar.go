package archive

import (
	"errors"
	"io"
	"io/fs"

	"github.com/nwaples/rardecode/v2"
)

const rarMark = "Rar!\x1a\x07"

func walkRar(r io.ReaderAt, size int64) walk {
	return func(visit func(*Member, func() (io.Reader, error)) error) error {
		rar, err := rardecode.NewReader(io.NewSectionReader(r, 0, size), rardecode.MaxDictionarySize(maxWindow))
		if err != nil {
			return rarCause(err)
		}
		for {
			h, err := rar.Next()
			if err == io.EOF {
				return nil
			} else if err != nil {
				return rarCause(err)
			}
			if h.Encrypted {
				return ErrLocked
			}
			if h.UnKnownSize {
				return ErrMethod
			}
			m := &Member{Name: h.Name, Size: h.UnPackedSize, Type: h.Mode().Type()}
			if h.LinkType != rardecode.LinkTypeNone {
				m.Type = fs.ModeSymlink
			}
			if h.LinkType == rardecode.LinkTypeHardLink || h.LinkType == rardecode.LinkTypeFileCopy {
				m.sameAs = h.LinkTarget
			}
			if err := visit(m, func() (io.Reader, error) { return rar, nil }); err != nil {
				return err
			}
		}
	}
}

func rarCause(err error) error {
	switch {
	case errors.Is(err, rardecode.ErrArchiveEncrypted), errors.Is(err, rardecode.ErrArchivedFileEncrypted):
		return ErrLocked
	case errors.Is(err, rardecode.ErrDictionaryTooLarge), errors.Is(err, rardecode.ErrUnsupportedDecoder):
		return ErrMethod
	}
	return err
}
