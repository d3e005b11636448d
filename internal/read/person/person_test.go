package person

import (
	"regexp"
	"strings"
	"testing"

	"simil/internal/read/filename"
)

func TestWhoIsOnePerson(t *testing.T) {
	for _, c := range []struct {
		files string
		// joined counts the students that the names plainly make, and asked those
		// after a yes to the question.
		joined, asked int
	}{
		{"ann.py,bo.py,cy.py", 3, 3},
		{"ann.py,Ann_final.py,ann v2.py,bo.py,cy.py", 3, 3},
		{"ann.c,ann.h,ann_report.pdf,bo.c,cy.zip,cy", 3, 3},
		{"ex1_s01.py,ex2_s01.py,s02-q1.py,s02-q2.py,s03_q1.py", 3, 3},
		{"doe_al_4_1.py,doe_al_4_2.py,doe_bo_4_1.py,doe_bo_4_2.py,doe_cy_4_1.py,doe_cy_4_2.py,doe_di_4_1.py", 4, 4},
		{"40011_1.py,40011_2.py,40012_1.py,40012_2.py,40013_1.py,40013_2.py", 3, 3},
		{"Ann Lee.py,Ann Lee (1).py,Bo Ng.py,Cy Roy.py", 3, 3},

		{"smith1.py,smith2.py,bo.py,cy.py", 4, 3},
		{"maze.py,maze (1).py,bo.py,cy.py", 4, 3},
		{"ann.py,ann - Copy.py,bo.py,cy.py", 4, 3},
		{"Ann Lee.py,Ann Lee again.py,Ann Ng.py,Cy Roy.py", 4, 3},
		{"al_Book.java,al_Club.java,bo_Book.java,bo_Club.java,cy_Book.java,cy_Club.java", 6, 3},
		{"L1-01.py,L1-02.py,L2-01.py,L2-02.py,L3-01.py,L3-02.py", 6, 3},
		{"q1-pupil1.txt,q2-pupil1.txt,q1-pupil2.txt,q2-pupil2.txt,q1-pupil3.txt,q2-pupil3.txt", 6, 3},
		{"al1.py,al2.py,bo1.py,bo2.py,cy1.py,cy2.py", 6, 3},
		{"lee_17.py,lee_42.py,ng_23.py,ng_58.py,roy_31.py,roy_66.py", 6, 3},

		{"mon_1.py,mon_2.py,tue_1.py,tue_2.py,wed_1.py,wed_2.py", 6, 6},
		{"student1.py,student2.py,student3.py,bo.py", 4, 4},
		{"essay.docx,essay (1).docx,essay_final.docx,hw1.pdf,hw1_v2.pdf", 5, 5},
		{"ann_lee.py,ann_ng.py,bo_roy.py,cy_roy.py", 4, 4},
	} {
		var stems []string
		files := strings.Split(c.files, ",")
		for _, file := range files {
			stems = append(stems, filename.Stem(file))
		}
		entries, owners, joined := make([]Entry, len(files)), Join(stems), map[string]bool{}
		for i, file := range files {
			if entries[i] = (Entry{file, file, stems[i], file}); owners != nil && owners[i] != "" {
				entries[i].Owner = strings.ToLower(owners[i])
			}
			joined[entries[i].Owner] = true
		}
		asked := joined
		if q := Ask(entries); q.Pattern != "" {
			asked = map[string]bool{}
			for _, file := range files {
				asked[regexp.MustCompile(q.Pattern).FindStringSubmatch(file)[1]] = true
			}
		}
		if len(joined) != c.joined || len(asked) != c.asked {
			t.Errorf("%s: joined as %v, and after the question %v", c.files, joined, asked)
		}
	}
}
