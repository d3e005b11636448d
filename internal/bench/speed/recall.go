package speed

import (
	"fmt"

	"simil/internal/bench/labelled"
)

// recall finds what the default scan gives up for its speed: on each labelled
// set, the share of the pairs that --all flags that it flags too.
func (b *bench) recall() error {
	tasks, err := labelled.Tasks(b.Corpora, b.Sets)
	if err != nil {
		return err
	}
	kept, total := 0, 0
	for i, task := range tasks {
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
		if i+1 < len(tasks) && tasks[i+1].Set == task.Set {
			continue
		}
		if total == 0 {
			fmt.Fprintf(b.out, "| %s | %s | - | nothing is flagged |\n", b.current, task.Set)
		} else {
			b.row(task.Set, 100*float64(kept)/float64(total), "%", fmt.Sprintf("%d of %d", kept, total))
		}
		kept, total = 0, 0
	}
	return nil
}
