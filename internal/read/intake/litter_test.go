package intake

import (
	"strings"
	"testing"

	"simil/internal/read/archive/archivetest"
	"simil/internal/read/entry"
)

// checkProject holds which files of one student are read, in a class whose
// other students hand in "solve.py".
func checkProject(t *testing.T, project files, opts Options, want string) {
	t.Helper()
	bothWays(t, project.Under("ann/").With(empty("bo/solve.py", "cy/solve.py")), opts, func(d *Download) {
		var got []string
		for _, f := range d.Submissions[0].Files {
			if _, path, ok := strings.Cut(f.Origin, "/ann/"); ok {
				got = append(got, path)
			}
		}
		if got := strings.Join(got, " "); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	})
}

func TestLitterIsKnownByItsMarks(t *testing.T) {
	for name, c := range map[string]struct{ kept, litter string }{
		"unity":       {"Assets/Library/A.cs", "Assets/A.meta Assets/Main.unity Assets/Plugins/B.cs Library/x/B.cs Temp/B.cs Packages/p/B.cs ProjectSettings/V.txt"},
		"unity cache": {"A.cs", "Library/PackageCache/p/B.cs"},
		"android":     {"app/src/A.kt settings.gradle", "app/src/ExampleUnitTest.kt gradle/wrapper/w.properties local.properties"},
		"old android": {"AndroidManifest.xml src/A.java", "gen/R.java bin/res/a.xml"},
		"xcode":       {"App/A.swift", "App.xcodeproj/p App/Assets.xcassets/C.json Carthage/B.swift DD/Build/Intermediates.noindex/B.swift"},
		".net":        {"A.cs wwwroot/site.js", "A.csproj bin/B.cs packages/p/B.cs wwwroot/lib/jquery.js cache/project.assets.json cache/A.AssemblyInfo.cs"},
		"flutter":     {"lib/main.dart pubspec.yaml", "android/A.kt ios/A.swift windows/a.cpp web/index.html lib/a.freezed.dart"},
		"coverage": {"a.js", "coverage/lcov.info coverage/lcov-report/x.js cov/block-navigation.js cov/src/a.js.html " +
			"pycov/coverage_html_cb_1f.js pycov/index.html site/jacoco-resources/x.js site/index.html"},
		"the same names without marks": {"Library/A.cs android/A.kt bin/run.py coverage/rate.js packages/a.js web/a.js", ""},
		"a mark among the sources":     {"notes.txt work/a.c work/lcov.info", "work/CMakeCache.txt"},
		"nothing else":                 {"README.md build/a.c", ""},
	} {
		t.Run(name, func(t *testing.T) { checkProject(t, empty(strings.Fields(c.kept+" "+c.litter)...), Options{}, c.kept) })
	}
}

func TestGitignore(t *testing.T) {
	for name, c := range map[string]struct{ rules, kept, ignored string }{
		"patterns": {
			"# made by tools\r\n*.tab.c\r\n/gen\r\ncache/\r\ndoc/**\r\n!doc/own.c\r\n{a,b}.c\r\n[\r\n",
			"a.c cache doc/own.c solve.py x/gen/a.c", "p.tab.c x/q.tab.c gen/a.c x/cache/a.c doc/b.c",
		},
		"everything":           {"*", "a.c x/b.c", "in.csv"},
		"all the code":         {"*.c", "README.md a.c report.pdf", ""},
		"the only report":      {"*.pdf", "README.md a.pdf", ""},
		"behind a decoy":       {"solve.py\ngen.py", "decoy.py solve.py", "gen.py"},
		"behind another decoy": {"work/", "decoy.js work/mine.py", ""},
	} {
		t.Run(name, func(t *testing.T) {
			checkProject(t, empty(strings.Fields(c.kept+" "+c.ignored)...).With(files{".gitignore": c.rules}), Options{}, c.kept)
		})
	}
	nested := empty("solve.py", "a.gen", "x/a.gen", "x/b.py", "y/b.py").With(files{".gitignore": "*.gen", "x/.gitignore": "!a.gen\n/b.py"})
	checkProject(t, nested, Options{}, "solve.py x/a.gen y/b.py")
	checkProject(t, nested, Options{Include: []string{"b.py"}}, "x/b.py y/b.py")
}

func TestAnyZipOfSourcesIsOpened(t *testing.T) {
	zip := func(names ...string) string { return archivetest.Zip(t, empty(names...)) }
	const manifest = "META-INF/MANIFEST.MF"
	sources, compiled := zip(manifest, "A.java", "A.class"), zip(manifest, "A.class")
	for name, c := range map[string]struct {
		files files
		want  string
	}{
		"a jar":                 {files{"hw.jar": sources, "run.sh": "", "lib/x.jar": sources}, "hw.jar/A.java hw.jar/" + manifest + " run.sh"},
		"a jar with a version":  {files{"hw-1.0.jar": sources, "report.pdf": ""}, "hw-1.0.jar/A.java hw-1.0.jar/" + manifest + " report.pdf"},
		"a compiled jar":        {files{"hw.jar": compiled, "report.pdf": ""}, "report.pdf"},
		"a library":             {files{"course.jar": sources, "B.java": ""}, "B.java"},
		"renamed, deep down":    {files{"x/y.zip": archivetest.Zip(t, files{"work.pdf": archivetest.Zip(t, files{"z.zip": zip("a.py")})})}, "x/y.zip/work.pdf/z.zip/a.py"},
		"renamed, of an essay":  {files{"upload": zip("essay.pdf")}, "upload/essay.pdf"},
		"renamed as a document": {files{"a.docx": zip("a.py")}, "a.docx/a.py"},
		"documents": {
			files{"a.docm": zip("[Content_Types].xml", "x/a.py"), "b.odt": zip("mimetype", "Scripts/a.py"), "c.sb3": zip("project.json"), "d.txt": zip("word/document.xml")},
			"a.docm b.odt c.sb3 d.txt",
		},
		"other formats": {files{"a.ggb": zip("model.xml", "script.js"), "b.kra": zip("layers/1"), "c.pages": zip("Index/Document.iwa", "preview.pdf")}, "a.ggb b.kra c.pages"},
	} {
		t.Run(name, func(t *testing.T) { checkProject(t, c.files, Options{}, c.want) })
	}
	checkProject(t, files{"hw.jar": sources}, Options{Include: []string{"*.java"}}, "hw.jar/A.java")

	bomb := archivetest.Zip(t, files{"A.java": strings.Repeat("a", 9000)})
	d := readIn(t, archivetest.Folder(t, files{"ann/hw.jar": bomb, "bo/a.c": ""}), Options{Limits: entry.Limits{Unpacked: 8 << 10}}, ".")
	if got := outline(d); got != "plain: bo[a.c] | !ann/hw.jar: it unpacks to more than the limit of 8 KB for a submission" {
		t.Errorf("past the limit: %s", got)
	}
}
