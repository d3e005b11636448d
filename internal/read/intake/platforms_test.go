package intake

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"simil/internal/read/archive/archivetest"
)

// roll gives the submissions of a download, each with its paths.
func roll(d *Download) string {
	text, _, _ := strings.Cut(outline(d), " | ")
	return text
}

// bothWays reads some files as a folder and as a zip, and holds that none vanishes.
func bothWays(t *testing.T, given files, opts Options, check func(*Download)) {
	t.Helper()
	folder := archivetest.Folder(t, given.Under("class/").With(files{"class.zip": archivetest.Zip(t, given)}))
	for _, path := range []string{"class", "class.zip"} {
		d := readIn(t, folder, opts, path)
		checkNothingVanished(t, d, path+"/", given)
		check(d)
	}
}

func checkRoll(t *testing.T, given files, opts Options, want string) {
	t.Helper()
	bothWays(t, given, opts, func(d *Download) {
		if got := roll(d); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	})
}

// moodleFolders has a file of the given text in each student's folder.
func moodleFolders(namesAndTexts ...string) files {
	f := files{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		f[fmt.Sprintf("%s_%d_assignsubmission_file_/a.c", namesAndTexts[i], i)] = namesAndTexts[i+1]
	}
	return f
}

func TestMorePlatforms(t *testing.T) {
	for name, c := range map[string]struct {
		files files
		want  string
	}{
		"ilias": {
			empty("Sheet 1/Abgaben/Lee_Ann_al1_10/a.c", "Sheet 1/Abgaben/van_Dijk_Bo_bd_11/a.c", "Sheet 1/Sheet 1.xlsx"),
			"ilias: Ann Lee[a.c] van Dijk Bo bd[a.c]",
		},
		"ilias teams": {
			empty("Team 1/Lee_Ann_al_10/a.c", "Team 1/Ng_Bo_bn_11/b.c", "Team 2/Roy_Cy_cr_12/a.c"),
			"ilias: Team 1[Lee_Ann_al_10/a.c Ng_Bo_bn_11/b.c] Team 2[a.c]",
		},
		"not ilias": {empty("ann_lee_hw_1/a.c", "bo_ng_hw_2/a.c"), "plain: ann_lee_hw_1[a.c] bo_ng_hw_2[a.c]"},
		"sakai": {
			empty("Lee, Ann(al)/Submission attachment(s)/comments.txt", "Lee, Ann(al)/comments.txt", "Lee, Ann(al)/Feedback Attachment(s)/a.c",
				"Lee, Ann(al)/Lee, Ann(al)_submissionText.html", "Ng, Bo(bn)/timestamp.txt", "Ng, Bo(bn)/Adjuntos del envío/a.c",
				"Ng, Bo(bn)/Adjuntos de los comentarios/b.c", "Roy, Cy(cr)/feedbackText.html", "Sun, Di(ds)/comments.txt", "grades.csv").
				With(files{"Roy, Cy(cr)/Roy, Cy(cr)_submissionText.html": "<p>Typed"}).Under("Essay/"),
			"sakai: Ann Lee[comments.txt] Bo Ng[a.c] Cy Roy[text.html]",
		},
		"sakai without folders": {
			empty("Lee, Ann(al)_Submission attachment(s)_a.c", "Lee, Ann(al)_comments.txt", "Lee, Ann(al)_Feedback Attachment(s)a.c",
				"Ng, Bo(bn)__submissionText.html", "Ng, Bo(bn)_feedbackText.html", "grades.xls"),
			"sakai: Ann Lee[a.c] Bo Ng[text.html]",
		},
		"a+": {
			empty("7_file1_submission9", "7_file2_submission9", "7_file1_submission10", "8+9_file1_submission1").
				With(files{"info.csv": "filename,original_name\n7_file1_submission10,late.py\n"}),
			"aplus: 7 (attempt 1)[file1 file2] 7 (attempt 2)[late.py] 8+9[file1]",
		},
		"autolab": {
			empty("a_l@x.edu_2_early.c", "a_l@x.edu_10_lab_1_2.c", "a_l@x.edu_2_lab_autograde.txt", "annotated_a_l@x.edu_2_early.c", "bo@x.edu_1_a.c"),
			"autolab: a_l@x.edu (attempt 1)[early.c] a_l@x.edu (attempt 2)[lab_1_2.c] bo@x.edu[a.c]",
		},
		"autolab's folders": {
			empty("al@x.edu/1_a.c", "al@x.edu/2_a.c", "al@x.edu/2_autograde.txt", "bo@x.edu/1_a.c", "bo@x.edu/annotated_1_a.c"),
			"autolab: al@x.edu (attempt 1)[a.c] al@x.edu (attempt 2)[a.c] bo@x.edu[a.c]",
		},
		"not autolab": {empty("al@x.edu/1_a.c", "al@x.edu/2_b.c", "bo@x.edu/a.c"), "plain: al@x.edu[1_a.c 2_b.c] bo@x.edu[a.c]"},
		"canvas quiz": {
			empty("lee_ann41_question_7_90_a.c", "lee_ann41_question_8_91_a.c", "ng-roy_bo42_question_7_92_a_1_2_.c"),
			"canvas: lee_ann[question_7/a.c question_8/a.c] ng-roy_bo[a_1_2_.c]",
		},
		"moodle teams": {
			moodleFolders("Lab-A-Ann Lee-Ng", "1", "Lab-A-Bo", "1", "Lab-B-Anne-Marie", "2", "Lab-B-Anne-Sophie", "2", "Lab-C-Cy", "3"),
			"moodle: Lab-A[a.c] Lab-B[a.c] Lab-C[a.c]",
		},
		"moodle teams that copied": {
			moodleFolders("G-1-Ann", "1", "G-1-Bo", "1", "G-2-Cy", "1", "G-2-Di", "1"),
			"moodle: G-1[a.c] G-2[a.c]",
		},
		"moodle teams that copied, among others": {
			moodleFolders("Mon-1-Ann", "1", "Mon-1-Bo", "1", "Mon-2-Cy", "1", "Tue-Red-Di", "2", "Tue-Red-Ed", "2", "Tue-Tan-Fay", "3", "Tue-Tan-Gus", "3",
				"Wed-Red-Hal", "4", "Wed-Tan-Ivy", "4", "Thu-1-Jean-Paul", "5", "Thu-1-Anne-Marie", "5", "Thu-2-Jo", "6", "Thu-2-Kim", "6"),
			"moodle: Mon-1[a.c] Mon-2[a.c] Thu-1[a.c] Thu-2[a.c] Tue-Red[a.c] Tue-Tan[a.c] Wed-Red[a.c] Wed-Tan[a.c]",
		},
		"blackboard in Dutch": {
			files{"L 1_al_poging_2024-09-24-21-20-01_m20n.c": "", "L 1_bo_poging_2024-09-24-21-20-01_a.c": "",
				"L 1_al_poging_2024-09-24-21-20-01.txt": "Naam: Ann Lee (al)\n\nVeld:\nEr is geen tekst.\n\nOpmerkingen:\nGeen.\n\nBestanden:\n\tOorspronkelijk: m n.c\n\tNaam: L 1_al_poging_2024-09-24-21-20-01_m20n.c\n",
				"L 1_bo_poging_2024-09-24-21-20-01.txt": "Naam: Bo Ng (bo)\n\nVeld:\nEr is geen tekst.\n\nOpmerkingen:\nGeen.\n\nBestanden:\n",
				"L 1_cy_poging_2024-09-24-21-20-01.txt": "Naam: Cy Roy (cy)\n\nVeld:\nMijn antwoord.\n\nOpmerkingen:\nGeen.\n\nBestanden:\n"},
			"blackboard: Ann Lee[m n.c] Bo Ng[a.c] Cy Roy[submission.txt]",
		},
		"blackboard in Chinese": {empty("L_al_尝试_2024-09-24-21-20-01_a.c", "L_al_尝试_2024-09-24-21-20-01_b.c", "L_bo_尝试_2024-09-24-21-20-01_a.c"), "blackboard: al[a.c b.c] bo[a.c]"},
		"not blackboard": {
			empty("ann_lee_2024-09-24-21-20-01_a.c", "ann_ng_2024-09-24-21-20-01_a.c"),
			"plain: ann_lee_2024-09-24-21-20-01_a.c[ann_lee_2024-09-24-21-20-01_a.c] ann_ng_2024-09-24-21-20-01_a.c[ann_ng_2024-09-24-21-20-01_a.c]",
		},
		"brightspace elsewhere": {
			empty("1-9 - Ann Lee-Ng- Sep 24, 2024 926 PM - a-1.c", "2-9 - Bo - 24 sept. 2024 21 h 26 - a.c", "3-9 - Cy - 2024-09-24 2126/a.c", "4-9-Di-24 de mayo de 2024 21_26-a.c"),
			"brightspace: Ann Lee-Ng[a-1.c] Bo[a.c] Cy[a.c] Di[a.c]",
		},
		"older canvas": {empty("lee--ann-late_1234_567890_a.c", "ngbo_late_1235_567891_a.c", "ngbo_1235_567892_b.c"), "canvas: lee--ann[a.c] ngbo[a.c b.c]"},
		"moodle, hyphens and a copy": {
			moodleFolders("Anne-Marie Lee", "1", "Anne-Sophie Ng", "1", "Bo", "2"),
			"moodle: Anne-Marie Lee[a.c] Anne-Sophie Ng[a.c] Bo[a.c]",
		},
		"moodle, prefixes and a copy": {
			moodleFolders("S1-Ann", "1", "S1-Bo", "1", "S1-Cy", "2", "S2-Di", "3"),
			"moodle: S1-Ann[a.c] S1-Bo[a.c] S1-Cy[a.c] S2-Di[a.c]",
		},
	} {
		t.Run(name, func(t *testing.T) { checkRoll(t, c.files, Options{}, c.want) })
	}
}

func TestWhoAndWhen(t *testing.T) {
	for want, given := range map[string]files{
		"ann.lee/ann.lee; bo/bo; cy/cy":                           empty("ann.lee/a.c", "bo.c").With(files{"cy.tar.gz": archivetest.Gzip(t, archivetest.Tar(t, empty("a.c")))}),
		"Ann/Ann; /Participant":                                   moodleFolders("Ann", "", "Participant", ""),
		"T1/T1 {Ann Ann} {Bo Bo}; T2/T2 {Cy Cy}":                  moodleFolders("T1-Ann", "1", "T1-Bo", "1", "T2-Cy", "2"),
		"/anon 13; 11/leeann":                                     empty("leeann_11_21_a.c", "anon_13_22_a.c"),
		"al/al 09-24 21:26; al/al 09-25 08:00; bo/bo 09-24 21:26": empty("L_al_attempt_2024-09-24-21-26-01_a.c", "L_al_attempt_2024-09-25-08-00-00_a.c", "L_bo_attempt_2024-09-24-21-26-01_a.c"),
		"1/Ann 09-24 21:26":                                       empty("1-9 - Ann - Sep 24, 2024 926 PM/a.c"),
		"10/Ann Lee; 11/Bo Ng":                                    empty("Lee_Ann_al_10/a.c", "Ng_Bo_bn_11/a.c"),
		"7+8/Ann & Bo {8 Ann} {7 Bo} 09-24 21:26": {"submission_1/a.c": "", "submission_metadata.yml": "submission_1:\n  :submitters:\n" +
			"  - {':name': Ann, ':sid': 8}\n  - {':name': Bo, ':sid': 7}\n  :created_at: 2024-09-24 21:26:00.123456000 Z\n"},
		"al/Ann Lee 03-01 10:00; Owls/Owls {bn Bo Ng} {cr Cy Roy} 03-02 11:30": {
			"Lee, Ann(al)/timestamp.txt": "20240301100000123", "Lee, Ann(al)/Submission attachment(s)/a.c": "",
			"Owls (4f)/timestamp.txt": "2024-03-02T11:30:00Z", "Owls (4f)/members.txt": "Ng, Bo(bn); Roy, Cy(cr)", "Owls (4f)/Submission attachment(s)/a.c": "",
		},
		"7+8/8+7 {8 8} {7 7} 03-01 08:00": {"8+7_file1_submission1": "", "info.csv": "filename,created_at\n8+7_file1_submission1,2024-03-01 10:00:00 +0200\n"},
	} {
		var got []string
		for _, s := range readIn(t, archivetest.Folder(t, given), Options{}, ".").Submissions {
			text := s.Person + "/" + s.Called
			for _, m := range s.Members {
				text += fmt.Sprint(" ", m)
			}
			if !s.Time.IsZero() {
				text += s.Time.In(time.UTC).Format(" 01-02 15:04")
			}
			got = append(got, text)
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestOwnerPattern(t *testing.T) {
	folder := archivetest.Folder(t, empty("ann_v1.c", "ann_v2.c", "bo_v1/a.c", "cy.c"))
	for pattern, want := range map[string]struct {
		owners int
		note   string
	}{
		`^([a-z]+)`:     {3, ""},
		`^([a-z]+)_v\d`: {3, "misses 1 of 4 entries"},
		`^(\d+)`:        {4, "matches no entry"},
	} {
		d := readIn(t, folder, Options{Owner: pattern}, ".")
		owners := map[string]bool{}
		for _, s := range d.Submissions {
			owners[s.Owner] = true
		}
		if notes := strings.Join(d.Notes, "\n"); len(d.Submissions) != 4 || len(owners) != want.owners || !strings.Contains(notes, want.note) || (notes == "") != (want.note == "") {
			t.Errorf("%s: %d owners, and the notes %q", pattern, len(owners), notes)
		}
	}
	for pattern, want := range map[string]string{"(a": "missing closing )", "a": "has no group"} {
		if err := (Options{Owner: pattern}).Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", pattern, err)
		}
	}
}
