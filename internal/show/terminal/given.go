package terminal

import (
	"fmt"

	"simil/internal/base/numeral"
	"simil/internal/show/report"
	"simil/internal/weigh/given"
)

// So many questions are asked, and so many other materials named.
const maxQuestions, maxMaterials = 5, 8

// questions asks what the files cannot tell.
func questions(s *screen, r *report.Report) {
	open := r.Questions()
	for _, m := range open[:min(len(open), maxQuestions)] {
		s.gap()
		s.paragraph(notable, "Question: ", report.Question(m))
		s.paragraph(plain, "          ", "It is in "+memberList(r, m.Holders)+". "+report.HowToAnswer(m))
	}
	if more := len(open) - maxQuestions; more > 0 {
		s.paragraph(plain, "          ", fmt.Sprintf("--list and --html have %s.", numeral.Count(more, "more question")))
	}
}

// givenTable names what was set aside without a question.
func givenTable(s *screen, r *report.Report) {
	sure := r.Given[len(r.Questions()):]
	if len(sure) > 0 {
		s.gap()
		s.line(bold, "Set aside as not the students' own")
	}
	for _, m := range sure[:min(len(sure), maxMaterials)] {
		s.paragraph(plain, "  - ", report.SetAside(m))
	}
	if more := len(sure) - maxMaterials; more > 0 {
		s.paragraph(plain, "    ", fmt.Sprintf("and %s more; --list has all", numeral.Grouped(more)))
	}
}

// listed returns a material as a listing has it.
func listed(m given.Material, names []string) string {
	if m.Asked {
		return report.Sentences(report.Question(m), "It is in "+report.NameList(names)+".", report.HowToAnswer(m))
	}
	return report.SetAside(m) + " [" + m.ID + "]"
}
