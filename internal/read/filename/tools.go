package filename

import (
	"path"
	"strings"
)

// The reasons for leaving something out by its name.
const (
	Hidden         = "hidden by its name"
	versionControl = "version control"
	EditorFiles    = "an editor's settings or backup"
	Dependencies   = "dependencies"
	BuildOutput    = "build output"
	BinaryFile     = "a binary file"
	lockFile       = "a lock file"
	Generated      = "minified or generated"
)

// IsJunk reports whether a name is one that an operating system or an office
// program leaves behind. Junk is nobody's work, and is dropped without a word.
func IsJunk(name string) bool {
	switch name {
	case "__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", "Desktop.ini", "Icon\r", "$RECYCLE.BIN":
		return true
	}
	return strings.HasPrefix(name, "._") || strings.HasPrefix(name, "~$") ||
		strings.HasPrefix(name, ".~lock.") || strings.HasSuffix(name, ":Zone.Identifier")
}

// ToolFolder returns why a folder, named in lower case, is never anyone's work.
func ToolFolder(name string) string {
	switch name {
	case ".git", ".svn", ".hg", ".bzr", ".github", ".gitlab":
		return versionControl
	case ".idea", ".vscode", ".vs", ".settings", ".ipynb_checkpoints", "nbproject":
		return EditorFiles
	case "node_modules", "bower_components", "site-packages", "venv", ".venv", "renv":
		return Dependencies
	case "__pycache__", "cmakefiles", "deriveddata", "dist-newstyle", ".gradle", ".next":
		return BuildOutput
	}
	switch {
	case strings.HasPrefix(name, "cmake-build-"), strings.HasSuffix(name, ".dsym"), strings.HasSuffix(name, ".egg-info"):
		return BuildOutput
	case strings.HasSuffix(name, ".xcodeproj"), strings.HasSuffix(name, ".xcworkspace"):
		return EditorFiles
	case strings.HasPrefix(name, "."):
		return Hidden
	}
	return ""
}

// LikelyToolFolder is toolFolder for names that a student might also choose.
func LikelyToolFolder(name string) string {
	switch name {
	case "build", "_build", "dist", "target", "out", "obj", "debug", "release", "x64", "javadoc", "htmlcov":
		return BuildOutput
	case "vendor", "third_party", "thirdparty", "pods":
		return Dependencies
	}
	return ""
}

// ToolFile returns why a project's file, named in lower case, is left out.
func ToolFile(name string) string {
	switch name {
	case "package-lock.json", "npm-shrinkwrap.json", "pnpm-lock.yaml", "go.sum", "package.resolved":
		return lockFile
	case "gradlew", "gradlew.bat", "mvnw", "mvnw.cmd", "assemblyinfo.cs", "cmakecache.txt":
		return Generated
	case "a.out":
		return BinaryFile
	}
	for _, end := range [...]string{".min.js", ".min.css", ".js.map", ".css.map", ".bundle.js", ".pb.go", ".pb.cc", ".pb.h", "_pb2.py", ".designer.cs", ".g.cs", ".g.dart", ".freezed.dart"} {
		if strings.HasSuffix(name, end) {
			return Generated
		}
	}
	switch path.Ext(name) {
	case ".lock", ".lockb":
		return lockFile
	case ".swp", ".bak", ".orig", ".iml", ".sln", ".suo", ".user", ".csproj", ".vcxproj", ".filters", ".cbp", ".depend", ".layout", ".ctxt", ".rproj":
		return EditorFiles
	case ".o", ".a", ".so", ".dylib", ".dll", ".lib", ".exe", ".pdb", ".ilk", ".gch", ".pch", ".class", ".jar", ".war", ".apk",
		".pyc", ".pyo", ".pyd", ".whl", ".egg", ".ear", ".aar", ".hi", ".rlib", ".wasm", ".iso", ".dmg", ".msi", ".ttf", ".otf", ".woff", ".woff2", ".eot",
		".ico", ".psd", ".mp3", ".mp4", ".mov", ".avi", ".mkv", ".webm", ".ogg", ".db", ".sqlite", ".sqlite3",
		".npy", ".npz", ".pkl", ".pt", ".pth", ".ckpt", ".safetensors", ".h5", ".onnx", ".parquet":
		return BinaryFile
	}
	switch {
	case strings.HasSuffix(name, "~"):
		return EditorFiles
	case strings.HasPrefix(name, ".") && (path.Ext(name) != name || RankOf(name) == 0): // ".txt" has only lost its name.
		return Hidden
	}
	return ""
}
