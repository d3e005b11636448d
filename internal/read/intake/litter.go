package intake

import (
	"path"
	"slices"
	"strings"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// tools is a set of the tools whose marks a folder has. Their folders have
// everyday names, such as "Library" or "web", which are litter only there.
type tools uint8

const (
	unity tools = 1 << iota
	unityAssets
	gradle
	android
	xcode
	dotnet
	flutter
	webRoot
)

// toolsOf recognises tools by the files that they put in a folder.
func toolsOf(folder *entry.Node) (found tools) {
	var assets, settings, pubspec, app bool
	for _, n := range folder.Children {
		name := strings.ToLower(n.Name)
		switch name {
		case "assets":
			assets = true
		case "projectsettings", "assembly-csharp.csproj":
			settings = true
		case "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts":
			found |= gradle
		case "androidmanifest.xml":
			found |= android
		case "podfile", "cartfile":
			found |= xcode
		case "pubspec.yaml":
			pubspec = true
		case ".metadata", "android", "ios":
			app = true
		}
		switch path.Ext(name) {
		case ".meta":
			found |= unityAssets
		case ".xcodeproj", ".xcworkspace":
			found |= xcode
		case ".sln", ".slnx", ".csproj", ".vbproj", ".fsproj":
			found |= dotnet
		}
	}
	if assets && settings {
		found |= unity
	}
	if pubspec && app {
		found |= flutter
	}
	if folder.Name == "wwwroot" {
		found |= webRoot
	}
	return found
}

// litter returns why an entry of a folder with these tools is theirs, or "".
func (t tools) litter(n *entry.Node) string {
	if t == 0 {
		return litterByName(n)
	}
	name := strings.ToLower(n.Name)
	if !n.IsFolder() {
		const savedByUnity filename.Vocabulary = " .meta .unity .prefab .asset .anim .controller "
		if t&unityAssets != 0 && savedByUnity.Has(path.Ext(name)) || t&gradle != 0 && name == "local.properties" {
			return filename.EditorFiles
		}
		return litterByName(n)
	}
	for _, rule := range [...]struct {
		tool   tools
		names  filename.Vocabulary
		reason string
	}{
		{unity, " library temp logs obj build builds memorycaptures ", filename.BuildOutput},
		{unity, " projectsettings usersettings ", filename.EditorFiles},
		{unity, " packages ", filename.Dependencies},
		{unityAssets, " textmeshpro standardassets tutorialinfo plugins samples ", filename.Dependencies},
		{gradle, " build gradle captures ", filename.BuildOutput},
		{android, " bin gen ", filename.BuildOutput},
		{xcode, " build ", filename.BuildOutput},
		{xcode, " pods carthage ", filename.Dependencies},
		{dotnet, " bin obj testresults ", filename.BuildOutput},
		{dotnet, " packages ", filename.Dependencies},
		{webRoot, " lib ", filename.Dependencies},
		{flutter, " android ios linux macos windows web build ", filename.Generated},
	} {
		if t&rule.tool != 0 && rule.names.Has(strings.ReplaceAll(name, " ", "")) {
			return rule.reason
		}
	}
	return litterByName(n)
}

// litterByName knows what these tools make under names that nobody would choose.
func litterByName(n *entry.Node) string {
	switch n.Name {
	case "ExampleUnitTest.java", "ExampleUnitTest.kt", "ExampleInstrumentedTest.java", "ExampleInstrumentedTest.kt",
		"BuildConfig.java", "generated_plugin_registrant.dart":
		return filename.Generated
	}
	if n.IsFolder() && strings.HasSuffix(n.Name, ".xcassets") {
		return filename.EditorFiles
	}
	return ""
}

// litterByContent returns why a folder is a tool's, whatever it is called, or "".
func litterByContent(folder *entry.Node) string {
	// A report is a tree of pages, which may mirror the project's folders. The
	// other marks may also be written among the project's own files.
	var report, mark bool
	for _, n := range folder.Children {
		switch n.Name {
		case "pyvenv.cfg", "conda-meta":
			return filename.Dependencies
		case "block-navigation.js", "gcov.css", "jacoco-resources", "doxygen.css", "element-list":
			report = true
		case "lcov.info", "lcov-report", "coverage-final.json", "clover.xml", "CMakeCache.txt",
			"PackageCache", "ScriptAssemblies", // Unity
			"project.assets.json",                          // .NET
			"Intermediates.noindex", "ModuleCache.noindex": // Xcode
			mark = true
		default:
			report = report || strings.HasPrefix(n.Name, "coverage_html") && path.Ext(n.Name) == ".js"
		}
	}
	own := func(n *entry.Node) bool {
		// The sources that .NET writes beside its mark have long dotted names.
		return filename.KindOf(n.Name) == filename.SourceFile && strings.Count(n.Name, ".") == 1 ||
			!report && filename.MarksProject(n.Name) && !strings.EqualFold(n.Name, "makefile")
	}
	if (report || mark) && !slices.ContainsFunc(folder.Children, own) {
		return filename.BuildOutput
	}
	return ""
}
