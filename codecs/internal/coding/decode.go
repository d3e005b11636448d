package coding

import "fmt"

// ErrShort is the error for a stream that ends before its last symbol.
var ErrShort error = corruption("it ends too soon")

type corruption string

func (c corruption) Error() string { return ErrCorrupt.Error() + ": " + string(c) }
func (c corruption) Unwrap() error { return ErrCorrupt }

// Corrupt returns an error that wraps ErrCorrupt and says what is wrong.
func Corrupt(format string, args ...any) error {
	return corruption(fmt.Sprintf(format, args...))
}

// trustedLength is the most symbols allocated on the caller's word alone.
const trustedLength = 1 << 16

// Output checks the arguments of Codec.Decode and returns an empty slice to
// append the symbols to.
func Output(length, alphabet int) ([]Symbol, error) {
	if length < 0 || alphabet < 2 || alphabet > MaxAlphabet {
		return nil, Corrupt("%d symbols from an alphabet of %d", length, alphabet)
	}
	return make([]Symbol, 0, min(length, trustedLength)), nil
}
