package archive

import (
	"encoding/binary"
	"io"
	"regexp"
	"strings"
	"sync"
)

var volumeName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(.+?)(\.(zip|7z|rar|tar|tgz|tar\.\w+)\.(\d{2,3}|(part-?)?a[a-z])|\.part\d+\.rar|\.[zr]\d\d)$`)
})

// Volume returns the stem of the split archive that a file is named as a volume
// of, or "". One volume of a zip or rar has the plain name of the whole.
func Volume(name string) (stem string) {
	ext := strings.ToLower(name[strings.LastIndexByte(name, '.')+1:])
	if ext != "rar" && !strings.HasPrefix(ext, "part") && !strings.HasPrefix(ext, "a") && !strings.ContainsAny(ext, "0123456789") {
		return ""
	} else if m := volumeName().FindStringSubmatch(name); m != nil {
		return m[1]
	}
	return ""
}

// isVolume reports whether a file says that it is one volume of several: a rar in
// its main header, and the last of a zip in its end record.
func isVolume(r io.ReaderAt, size int64) bool {
	var head [24]byte
	r.ReadAt(head[:], 0) // A short file leaves zeros.
	switch {
	case strings.HasPrefix(string(head[:]), rarMark+"\x00"):
		return head[10]&1 != 0
	case strings.HasPrefix(string(head[:]), rarMark):
		// After the checksum: the size, type, flags, any extra size, and the archive's flags.
		var fields []uint64
		for rest := head[12:]; len(rest) > 0; {
			value, n := binary.Uvarint(rest)
			fields, rest = append(fields, value), rest[max(n, 1):]
		}
		return len(fields) > 4 && fields[1] == 1 && fields[3+fields[2]&1]&1 != 0
	}
	end := head[:22]
	r.ReadAt(end, max(0, size-int64(len(end))))
	disk := binary.LittleEndian.Uint16(end[4:])
	return string(end[:4]) == emptyZipMark && disk != 0 && disk != 0xffff
}
