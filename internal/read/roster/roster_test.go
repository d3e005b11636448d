package roster

import (
	"fmt"
	"strings"
	"testing"

	"simil/internal/base/csvfile"
	"simil/internal/read/document"
	"simil/internal/read/intake"
)

// read gives the teams of a roster, by the students' places in the class, and the
// names that were not used.
func read(class, roster string) string {
	var submissions []document.Submission
	for i, name := range strings.Split(class, ",") {
		submissions = append(submissions, document.Submission{Identity: intake.Identity{Name: name, Owner: fmt.Sprint(i + 1)}})
	}
	rows, _ := csvfile.Parse([]byte(roster))
	var r Reading
	r.Read(rows, submissions)
	return fmt.Sprint(r.Teams, r.Unknown, r.Ambiguous)
}

func TestEveryShapeGivesTheSameTeams(t *testing.T) {
	for _, roster := range []string{
		"Ann Lee,Bob O'Ray\nCem Kaya,Zoë Wolf",
		"Lab partners\n\nWho,With whom\n\"Lee, Ann\",\"O’Ray, Bob\"\nKAYA CEM,zoe wolf",
		"Nhóm;TV 1;TV 2\n1;Ann Lee;Bob O'Ray\n2;Cem Kaya;Zoë Wolf",
		"Ann Lee,Bob O'Ray,Owls\nCem Kaya,Zoë Wolf,Larks",
		"Team,Members\nOwls,Ann Lee & Bob O'Ray\nLarks,\"Cem Kaya, Zoë Wolf\"",
		"Team 1,Team 2\nAnn Lee,Cem Kaya\nBob O'Ray,Zoë Wolf",
		"Name,Group\nAnn Lee,1\nCem Kaya,2\nBob O'Ray,1\nZoë Wolf,2\nEli Stone,\nFay Moss,",
		"A,Ann Lee\nA,Bob O'Ray\nB,Cem Kaya\nB,Zoë Wolf\nnone,Eli Stone\nnone,Fay Moss",
		"Ryhmä,Nimi\nA,Ann Lee\n,Bob O'Ray\nB,Cem Kaya\n,Zoë Wolf",
		"Last name,First name,Email,Grade,Groups\nLee,Ann,a@x.edu,7,G1\nO'Ray,Bob,b@x.edu,8,G1\nKaya,Cem,c@x.edu,7,G2\nWolf,Zoë,z@x.edu,8,G2",
		"Student,Section,Team\nAnn Lee,Mon,1\nBob O'Ray,Mon,1\nCem Kaya,Tue,1\nZoë Wolf,Tue,1",
		"ann.lee@x.edu,bob.oray@x.edu\ncem.kaya@x.edu,zoe.wolf@x.edu",
	} {
		for _, class := range []string{"Ann Lee,Bob O'Ray,Cem Kaya,Zoë Wolf,Eli Stone,Fay Moss", "leeann,oraybob,kayacem,wolfzoe,stoneeli,mossfay"} {
			if got := read(class, roster); got != "[[1 2] [3 4]] [] []" {
				t.Errorf("%q of %s: %s", roster, class, got)
			}
		}
	}
}

func TestTheNumberOfATeamIsNoStudent(t *testing.T) {
	const padded, bare = "001.py,002.py,003.py,004.py,005.py,006.py", "1.py,2.py,3.py,4.py,5.py,6.py"
	for _, c := range [][2]string{
		{padded, "Team #,Member 1,Member 2\n1,003,004\n2,005,006"},
		{padded, "003,004,2\n005,006,1"},
		{padded, "3,4\n5,6"},
		{padded, "Nr,A,B\n1,3,4\n2,5,6"},
		{padded, "003,1\n004,1\n005,2\n006,2"},
		{bare, "Ryhmä,Jäsen 1,Jäsen 2\n1,3,4\n2,5,6"},
		{bare, "Student,Pair\n3,1\n4,1\n5,2\n6,2"},
	} {
		if got := read(c[0], c[1]); got != "[[3 4] [5 6]] [] []" {
			t.Errorf("%q: %s", c[1], got)
		}
	}
}

func TestWhatIsNotUsedIsTold(t *testing.T) {
	for roster, want := range map[string]string{
		"ann,bob\ncem,dora":                 "[[1 2]] [dora] []",
		"Name,Team\nann,1\nbob,1\ndora,1":   "[[1 2]] [dora] []",
		"Name,Section\nann,A\nbob,A\ncem,A": "[] [] []",
		"ann,x,red\nbob,x,blue\ncem,y,blue": "[] [] []",
		"ann,bob\ncem,\"Ng, Eli\"":          "[[1 2]] [] [Ng, Eli]",
	} {
		if got := read("ann,bob,cem,Eli Ng,eli_ng", roster); got != want {
			t.Errorf("%q: got %s, want %s", roster, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("ann,7,Eli Ng", "Team,Last,First\n1,Ng,Eli\n1,ann\n,007")
	f.Fuzz(func(t *testing.T, class, roster string) {
		if got := read(class, roster[:min(len(roster), 2000)]); strings.HasPrefix(got, "[[]") {
			t.Errorf("an empty team: %s", got)
		}
	})
}
