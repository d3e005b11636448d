package speed

import (
	"fmt"

	"simil/internal/bench/labelled"
)

// recall finds what the default scan gives up for its speed: over the labelled
// sets, the share of the pairs that --all flags that it flags too.
func (b *bench) recall() error {
	tasks, err := labelled.Tasks(b.Corpora, b.Sets)
	if err != nil {
		return err
	}
	kept, total := 0, 0
	for _, task := range tasks {
		quick, err := labelled.Command(b.ctx, b.Simil, "scan").Flagged(task)
		if err != nil {
			return err
		}
		all, err := labelled.Command(b.ctx, b.Simil, "scan", "--all").Flagged(task)
		if err != nil {
			return err
		}
		total += len(all)
		for pair := range all {
			if quick[pair] {
				kept++
			}
		}
	}
	const measure = "pairs flagged by `--all` that the default scan flags"
	if total == 0 {
		fmt.Fprintf(b.out, "| %s | %s | - | nothing is flagged |\n", b.current, measure)
	} else {
		b.row(measure, 100*float64(kept)/float64(total), "%", fmt.Sprintf("%d of %d", kept, total))
	}
	return nil
}
