package numeral

import (
	"fmt"
	"strconv"
	"strings"
)

// A Size is a number of bytes.
type Size int64

// sizeUnits are the prefixes of the powers of 1024.
const sizeUnits = "KMGT"

// String returns the size in the largest unit that keeps it at 1 or more.
func (s Size) String() string {
	value, unit := float64(s), " bytes"
	for i := 0; value >= 1024 && i < len(sizeUnits); i++ {
		value, unit = value/1024, " "+sizeUnits[i:i+1]+"B"
	}
	return strings.TrimSuffix(strconv.FormatFloat(value, 'f', 1, 64), ".0") + unit
}

// ParseSize reads a size such as 4096, 500K, 64MB or 1.5GiB.
func ParseSize(text string) (Size, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), "B"), "I")
	scale := 1.0
	for i := range len(sizeUnits) {
		if rest, ok := strings.CutSuffix(number, sizeUnits[i:i+1]); ok {
			number, scale = rest, float64(int64(1)<<(10*(i+1)))
			break
		}
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if value *= scale; err != nil || !(value >= 1 && value <= 1<<50) {
		return 0, fmt.Errorf("%q is not a size: write one such as 500MB or 4GB", text)
	}
	return Size(value), nil
}
