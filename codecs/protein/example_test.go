package protein_test

import (
	"fmt"

	"simil/codecs"
	"simil/codecs/protein"
	"simil/ncd"
)

func Example() {
	chain := codecs.Bytes([]byte("MKTAYIAKQRQISFVKSHFSRQLEERLGLIEVQAPILSRVGDGTQDNLSGAEKAVQVKVKALPDAQFEVV"))
	relative := codecs.Bytes([]byte("MRTAYLAKQKQVSFIKSHFTRQLEDRLGLVEVQAPLLSKVGDGSQDNLSGSEKAIQVRVKAIPEAQYEVV"))
	sizes := ncd.Compare(protein.New(), chain, relative)
	fmt.Println("related:", sizes.NCD() < 0.6)
	// Output: related: true
}
