package table

import (
	"fmt"
	"strings"
	"testing"

	"simil/internal/base/csvfile"
)

// In these tables, $ is an answer that nobody else gave, and Q and R are long texts
// that are the teacher's.
var exports = map[string]string{
	"Last name,First name,Email address,State,Started on,Grade/10.00,Question 1,Response 1,Right answer 1,Question 2,Response 2\n" +
		"Doe,Ada,a@x.edu,Finished,\"Tuesday, 24 September 2024, 9:26 PM (Europe)\",7,Q,$,R,Q,$\nDoe,Ben,b@x.edu,Finished,\"Tuesday, 24 September 2024, 9:27 PM (Europe)\",7,R,$,Q,Q,$\n" +
		"Doe,Cy,c@x.edu,Finished,,7,Q,-,R,Q,-\nOverall average,,,,,7": "[Response 1 Response 2] Ada Doe/a@x.edu/2 Ben Doe/b@x.edu/2 Cy Doe/c@x.edu/0",
	"Sukunimi;Etunimi;Tila;Kysymys 1;Vastaus 1\nDoe;Ada;Valmis;Q;$\nDoe;Ben;Valmis;Q;$\nRoy;Cy;Valmis;R;$\nNg;Di;Valmis;R;$": "[Vastaus 1] Ada Doe//1 Ben Doe//1 Cy Roy//1 Di Ng//1",
	"name,id,section,section_id,submitted,attempt,71: Why?,1.0,72: Which?,1.0,n correct,score\n" +
		"Ada Doe,11,CS 1,5,2024-09-24 21:26:01 UTC,1,$,1,Q,1,2,2\nBen Ng,12,CS 1,5,2024-09-24 21:26:01 UTC,1,$,1,Q,1,2,2": "[71: Why?] Ada Doe/11/1 Ben Ng/12/1",
	"Essay form\n\nTimestamp,Your name,Tell us why,Feedback\n9/24/2024 21:26:01,Ada Doe,$,$\n9/24/2024 21:27:01,Ben Ng,$,$": "[Tell us why] Ada Doe//1 Ben Ng//1",
	"a@x.edu,$\nb@x.edu,$\nc@x.edu,$":                      "[column 2] /a@x.edu/1 /b@x.edu/1 /c@x.edu/1",
	"Name,Grade\nAda Doe,7\nBen Ng,8":                      "none",
	"Name,Choice\nAda Doe,Q\nBen Ng,Q\nCy Roy,R\nDi Sun,R": "none",
}

func summary(text string) string {
	rows, _ := csvfile.Parse([]byte(text))
	a := AnswersIn(rows)
	if a == nil {
		return "none"
	}
	got := fmt.Sprint(a.Questions)
	for _, row := range a.Rows {
		got += fmt.Sprintf(" %s/%s/%d", row.Name, row.Address+row.ID, Filled(csvfile.Row{Cells: row.Texts}))
	}
	return got
}

func spelt(export string) string {
	const rest = " text that goes on for long enough to be a sentence"
	for _, separator := range ",;" {
		s := string(separator)
		export = strings.NewReplacer(s+"Q"+s, s+"one"+rest+s, s+"Q\n", s+"one"+rest+"\n").Replace(export + "\n")
		export = strings.NewReplacer(s+"R"+s, s+"another"+rest+s, s+"R\n", s+"another"+rest+"\n").Replace(export)
	}
	for i := 0; strings.Contains(export, "$"); i++ {
		export = strings.Replace(export, "$", fmt.Sprint("answer ", i, rest), 1)
	}
	return export
}

func TestAnswersAndAuthorsAreFound(t *testing.T) {
	for export, want := range exports {
		if got := summary(spelt(export)); got != want {
			t.Errorf("%s\n got %s\nwant %s", export, got, want)
		}
	}
}

func FuzzAnswersIn(f *testing.F) {
	for export := range exports {
		f.Add(spelt(export))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := summary(text); got == "[]" {
			t.Errorf("a table of answers without a question")
		}
	})
}
