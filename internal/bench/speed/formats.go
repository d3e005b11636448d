package speed

import "path/filepath"

// formats times the outputs that explain pairs against CSV, which does not.
func (b *bench) formats() error {
	var worst [2]struct {
		task     string
		own, csv timing
	}
	for _, task := range []string{"m0", "m2", "m4"} {
		class := filepath.Join(b.Corpora, "projects_java", task, "submissions")
		t, err := b.race(3, b.simil("scan", class, "--html", filepath.Join(b.scratch, "report.html")),
			b.simil("scan", class, "--format", "json"), b.simil("scan", class, "--format", "csv"))
		if err != nil {
			return err
		}
		for i := range worst {
			if w := &worst[i]; w.task == "" || t[i].over(t[2]) > w.own.over(w.csv) {
				w.task, w.own, w.csv = task, t[i], t[2]
			}
		}
	}
	for i, format := range []string{"`--html`", "JSON"} {
		b.ratio(format+" / CSV, on the worst task of projects_java, "+worst[i].task, worst[i].own, worst[i].csv)
	}
	class, err := b.makeGiantClass(1, 5e6)
	if err != nil {
		return err
	}
	return b.versus("table / CSV, on c300 and a source of 5 MB", 3, b.simil("scan", class), b.simil("scan", class, "--format", "csv"))
}
