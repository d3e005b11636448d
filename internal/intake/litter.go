package intake

import (
	"path"
	"slices"
	"strings"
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
func toolsOf(folder *node) (found tools) {
	var assets, settings, pubspec, app bool
	for _, n := range folder.children {
		name := strings.ToLower(n.name)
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
	if folder.name == "wwwroot" {
		found |= webRoot
	}
	return found
}

// litter returns why an entry of a folder with these tools is theirs, or "".
func (t tools) litter(n *node) string {
	if t == 0 {
		return litterByName(n)
	}
	name := strings.ToLower(n.name)
	if !n.isFolder() {
		const savedByUnity vocabulary = " .meta .unity .prefab .asset .anim .controller "
		if t&unityAssets != 0 && savedByUnity.has(path.Ext(name)) || t&gradle != 0 && name == "local.properties" {
			return editorFiles
		}
		return litterByName(n)
	}
	for _, rule := range [...]struct {
		tool   tools
		names  vocabulary
		reason string
	}{
		{unity, " library temp logs obj build builds memorycaptures ", buildOutput},
		{unity, " projectsettings usersettings ", editorFiles},
		{unity, " packages ", dependencies},
		{unityAssets, " textmeshpro standardassets tutorialinfo plugins samples ", dependencies},
		{gradle, " build gradle captures ", buildOutput},
		{android, " bin gen ", buildOutput},
		{xcode, " build ", buildOutput},
		{xcode, " pods carthage ", dependencies},
		{dotnet, " bin obj testresults ", buildOutput},
		{dotnet, " packages ", dependencies},
		{webRoot, " lib ", dependencies},
		{flutter, " android ios linux macos windows web build ", generated},
	} {
		if t&rule.tool != 0 && rule.names.has(strings.ReplaceAll(name, " ", "")) {
			return rule.reason
		}
	}
	return litterByName(n)
}

// litterByName knows what these tools make under names that nobody would choose.
func litterByName(n *node) string {
	switch n.name {
	case "ExampleUnitTest.java", "ExampleUnitTest.kt", "ExampleInstrumentedTest.java", "ExampleInstrumentedTest.kt",
		"BuildConfig.java", "generated_plugin_registrant.dart":
		return generated
	}
	if n.isFolder() && strings.HasSuffix(n.name, ".xcassets") {
		return editorFiles
	}
	return ""
}

// litterByContent returns why a folder is a tool's, whatever it is called, or "".
func litterByContent(folder *node) string {
	// A report is a tree of pages, which may mirror the project's folders. The
	// other marks may also be written among the project's own files.
	var report, mark bool
	for _, n := range folder.children {
		switch n.name {
		case "pyvenv.cfg", "conda-meta":
			return dependencies
		case "block-navigation.js", "gcov.css", "jacoco-resources", "doxygen.css", "element-list":
			report = true
		case "lcov.info", "lcov-report", "coverage-final.json", "clover.xml", "CMakeCache.txt",
			"PackageCache", "ScriptAssemblies", // Unity
			"project.assets.json",                          // .NET
			"Intermediates.noindex", "ModuleCache.noindex": // Xcode
			mark = true
		default:
			report = report || strings.HasPrefix(n.name, "coverage_html") && path.Ext(n.name) == ".js"
		}
	}
	own := func(n *node) bool {
		// The sources that .NET writes beside its mark have long dotted names.
		return KindOf(n.name) == SourceFile && strings.Count(n.name, ".") == 1 ||
			!report && MarksProject(n.name) && !strings.EqualFold(n.name, "makefile")
	}
	if (report || mark) && !slices.ContainsFunc(folder.children, own) {
		return buildOutput
	}
	return ""
}
