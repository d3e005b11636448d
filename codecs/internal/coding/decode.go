package coding

import "fmt"

var (
	// ErrShort is the error for a stream that ends before its last symbol.
	ErrShort error = corruption("it ends too soon")
	// ErrInvalid is the error for bits that no encoder writes.
	ErrInvalid error = corruption("a code stands for nothing")
)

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

// Collect is the body of Codec.Decode for a codec that decodes piece by piece.
// It calls start once the arguments are known to be sound, then the function
// that start returned until there are length symbols. That function appends
// the next piece to the symbols so far.
func Collect(length, alphabet int, start func() Step) ([]Symbol, error) {
	symbols, err := Output(length, alphabet)
	if err != nil {
		return nil, err
	}
	for step := start(); len(symbols) < length; {
		if symbols, err = step(symbols); err != nil {
			return nil, err
		}
	}
	if len(symbols) > length {
		return nil, ErrInvalid
	}
	return symbols, nil
}

// A Step appends the next one or more symbols of a stream to those so far.
type Step func(symbols []Symbol) ([]Symbol, error)
