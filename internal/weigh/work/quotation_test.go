package work

import (
	"slices"
	"testing"
)

func TestAnUnclosedMarkQuotesNothing(t *testing.T) {
	for text, want := range map[string][]string{
		`He is "grateful for it all. For example, "I thank them." So he says.`: {`"I thank them."`},
		`He is “grateful. Then “I thank them” follows.`:                        {`“I thank them”`},
		`She said " come in " and "sit down" twice.`:                           {`" come in "`, `"sit down"`},
		`Er sagt „komm“ und « viens » dazu.`:                                   {`„komm“`, `« viens »`},
	} {
		var got []string
		for _, q := range Quoted(text) {
			got = append(got, text[q.Start:q.End])
		}
		if !slices.Equal(got, want) {
			t.Errorf("in %s the quotations are %q", text, got)
		}
	}
}
