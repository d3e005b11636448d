package intake

import (
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"
)

// The reasons for leaving something out by its name or type.
const (
	notRegular  = "a pipe or device, which is not read"
	notFollowed = "a link, which is not followed"
	excluded    = "matches --exclude"
	notIncluded = "does not match --include"

	hidden         = "hidden by its name"
	versionControl = "version control"
	editorFiles    = "an editor's settings or backup"
	dependencies   = "dependencies"
	buildOutput    = "build output"
	binaryFile     = "a binary file"
	lockFile       = "a lock file"
	generated      = "minified or generated"
)

// isJunk reports whether a name is one that an operating system or an office
// program leaves behind. Junk is nobody's work, and is dropped without a word.
func isJunk(name string) bool {
	switch name {
	case "__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", "Desktop.ini", "Icon\r", "$RECYCLE.BIN":
		return true
	}
	return strings.HasPrefix(name, "._") || strings.HasPrefix(name, "~$") ||
		strings.HasPrefix(name, ".~lock.") || strings.HasSuffix(name, ":Zone.Identifier")
}

// toolFolder returns why a folder, named in lower case, is never anyone's work.
func toolFolder(name string) string {
	switch name {
	case ".git", ".svn", ".hg", ".bzr", ".github", ".gitlab":
		return versionControl
	case ".idea", ".vscode", ".vs", ".settings", ".ipynb_checkpoints", "nbproject":
		return editorFiles
	case "node_modules", "bower_components", "site-packages", "venv", ".venv", "renv":
		return dependencies
	case "__pycache__", "cmakefiles", "deriveddata", "dist-newstyle", ".gradle", ".next":
		return buildOutput
	}
	switch {
	case strings.HasPrefix(name, "cmake-build-"), strings.HasSuffix(name, ".dsym"), strings.HasSuffix(name, ".egg-info"):
		return buildOutput
	case strings.HasSuffix(name, ".xcodeproj"), strings.HasSuffix(name, ".xcworkspace"):
		return editorFiles
	case strings.HasPrefix(name, "."):
		return hidden
	}
	return ""
}

// likelyToolFolder is toolFolder for names that a student might also choose.
func likelyToolFolder(name string) string {
	switch name {
	case "build", "_build", "dist", "target", "out", "obj", "debug", "release", "x64", "javadoc", "htmlcov":
		return buildOutput
	case "vendor", "third_party", "thirdparty", "pods":
		return dependencies
	}
	return ""
}

// toolFile returns why a project's file, named in lower case, is left out.
func toolFile(name string) string {
	switch name {
	case "package-lock.json", "npm-shrinkwrap.json", "pnpm-lock.yaml", "go.sum", "package.resolved":
		return lockFile
	case "gradlew", "gradlew.bat", "mvnw", "mvnw.cmd", "assemblyinfo.cs", "cmakecache.txt":
		return generated
	case "a.out":
		return binaryFile
	}
	for _, end := range [...]string{".min.js", ".min.css", ".js.map", ".css.map", ".bundle.js", ".pb.go", ".pb.cc", ".pb.h", "_pb2.py", ".designer.cs", ".g.cs", ".g.dart", ".freezed.dart"} {
		if strings.HasSuffix(name, end) {
			return generated
		}
	}
	switch path.Ext(name) {
	case ".lock", ".lockb":
		return lockFile
	case ".swp", ".bak", ".orig", ".iml", ".sln", ".suo", ".user", ".csproj", ".vcxproj", ".filters", ".cbp", ".depend", ".layout", ".ctxt", ".rproj":
		return editorFiles
	case ".o", ".a", ".so", ".dylib", ".dll", ".lib", ".exe", ".pdb", ".ilk", ".gch", ".pch", ".class", ".jar", ".war", ".apk",
		".pyc", ".pyo", ".pyd", ".whl", ".egg", ".ear", ".aar", ".hi", ".rlib", ".wasm", ".iso", ".dmg", ".msi", ".ttf", ".otf", ".woff", ".woff2", ".eot",
		".ico", ".psd", ".mp3", ".mp4", ".mov", ".avi", ".mkv", ".webm", ".ogg", ".db", ".sqlite", ".sqlite3",
		".npy", ".npz", ".pkl", ".pt", ".pth", ".ckpt", ".safetensors", ".h5", ".onnx", ".parquet":
		return binaryFile
	}
	switch {
	case strings.HasSuffix(name, "~"):
		return editorFiles
	case strings.HasPrefix(name, "."):
		return hidden
	}
	return ""
}

// A filter holds the user's globs, in lower case.
type filter struct {
	include, exclude []string
	raw              bool
}

func newFilter(opts Options) filter {
	tidy := func(globs []string) (tidied []string) {
		for _, glob := range globs {
			tidied = append(tidied, strings.Trim(strings.TrimPrefix(strings.ToLower(norm.NFC.String(glob)), "./"), "/"))
		}
		return tidied
	}
	return filter{tidy(opts.Include), tidy(opts.Exclude), opts.Raw}
}

// matching returns the first glob that matches a file, or a folder above it,
// starting at any depth.
func matching(globs []string, file string) string {
	for _, glob := range globs {
		file := strings.ToLower(file)
		if doublestar.MatchUnvalidated("**/"+glob, file) || doublestar.MatchUnvalidated("**/"+glob+"/**", file) {
			return glob
		}
	}
	return ""
}

// names reports whether an --include glob spells out a folder's name.
func (f filter) names(folder string) bool {
	return slices.ContainsFunc(f.include, func(glob string) bool { return slices.Contains(strings.Split(glob, "/"), folder) })
}

// spells is names for a file or folder, in any case.
func (f filter) spells(name string) bool { return len(f.include) > 0 && f.names(strings.ToLower(name)) }

// folder returns why a project's folder is left out, or "". With trusting set,
// a name that may be the student's own choice is taken for one.
func (f filter) folder(within string, trusting bool) string {
	if matching(f.exclude, within) != "" {
		return excluded
	}
	within = strings.ToLower(within)
	name := path.Base(within)
	if f.names(name) {
		return ""
	}
	if reason := toolFolder(name); reason != "" || trusting || strings.Contains("/"+within, "/src/") {
		return reason
	}
	return likelyToolFolder(name)
}

// file returns why a file is left out, or else the glob that asked for it. A
// file that is a whole submission is left out only at the user's word.
func (f filter) file(within string, whole bool) (reason, glob string) {
	if matching(f.exclude, within) != "" {
		return excluded, ""
	}
	if glob = matching(f.include, within); glob == "" && len(f.include) > 0 {
		return notIncluded, ""
	}
	if whole {
		return "", glob
	}
	reason = toolFile(strings.ToLower(path.Base(within)))
	// "*.js" does not ask for minified files, but "*.min.js" does.
	asked := slices.ContainsFunc(f.include, func(glob string) bool {
		return toolFile(path.Base(glob)) == reason && matching([]string{glob}, within) != ""
	})
	if asked || f.raw && reason == binaryFile {
		return "", glob
	}
	return reason, glob
}
