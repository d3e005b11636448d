package given

import (
	"path"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"simil/internal/read/filename"
)

// A framework is a generator of projects. Its marks and the paths of its skeleton
// are globs from the project's root. They say only where to expect its text: what
// is claimed is what independent students have there word for word, so no version
// has to be known.
type framework struct{ name, marks, skeleton string }

// scripted is what the generators of JavaScript projects have in common.
const scripted = "*.config.* .eslintrc.* index.html public/** src/{main,index,vite-env.d,env.d}.* src/{index,style,styles}.*css "

var frameworks = [...]framework{
	{"Laravel", "artisan", "{bootstrap,config,lang,public,storage}/** resources/{lang,js,css}/** resources/views/{welcome.blade.php,auth/**,components/**,layouts/**,profile/**} " +
		"app/{Console,Exceptions,Providers,View,Actions}/** app/Http/{Kernel.php,Middleware/**,Requests/Auth/**} app/Http/Controllers/{Controller.php,ProfileController.php,Auth/**} " +
		"app/{Models/,}User.php database/{factories,seeders,seeds}/** database/migrations/{0001,2014,2019}_* routes/{api,auth,channels,console}.php tests/** *.{js,php} artisan"},
	{"Django", "manage.py", "manage.py */{settings,wsgi,asgi,urls,apps,admin,tests}.py */settings/*.py */migrations/*.py static{,files}/admin/**"},
	{"Rails", "config.ru bin/rails", "{bin,config,public}/** config.ru Rakefile db/{schema,seeds,*_schema}.rb app/{channels,jobs,mailers,javascript}/** app/**/application* " +
		"app/views/{layouts,pwa}/** test/{*,channels/**} spec/*_helper.rb"},
	{"Android", "app/src/main/AndroidManifest.xml", "**/ui/theme/** **/Example*Test.* **/*.gradle{,.kts} **/res/** **/{First,Second}Fragment.* **/ui/{home,dashboard,notifications,gallery,slideshow}/**"},
	{"Spring", "pom.xml build.gradle build.gradle.kts src/main/*", "**/*Application{,Tests}.{java,kt} **/ServletInitializer.* **/MavenWrapperDownloader.java *.gradle.kts"},
	{"Angular", "angular.json", scripted + "karma.conf.js e2e/** server.ts src/{polyfills,test,server,main.server}.ts src/index.html src/environments/** **/*.spec.ts src/app/app{.,-}*"},
	{"React", "src/App.{js,jsx,tsx} app/layout.{js,tsx} pages/_app.{js,tsx}", scripted + "src/App.{css,test.*} src/{reportWebVitals,serviceWorker,registerServiceWorker,setupTests,react-app-env.d}.* " +
		"{src/,}{app,styles}/{globals.css,layout.*,*.module.css} {src/,}pages/{_*,api/hello.*} {src/,}components/ui/**"},
	{"Vue", "src/App.vue", scripted + "src/assets/*.css src/components/{HelloWorld.vue,TheWelcome.vue,WelcomeItem.vue,icons/**,__tests__/**} src/views/{Home,About}{,View}.vue " +
		"src/{router,store,stores}/{index,counter}.* src/shims-*"},
	{"Vite", "vite.config.*", scripted + "src/counter.* src/app.css src/lib/Counter.svelte"},
	{"Express", "bin/www", "bin/www app.js routes/{index,users}.js views/{error,index,layout}.* public/stylesheets/style.*"},
	{".NET", "appsettings.json *.csproj", "{Program,Startup,WeatherForecast,App.xaml}.cs Controllers/{Home,WeatherForecast,Account,Manage}Controller.cs Models/ErrorViewModel.cs " +
		"{Views,Pages,Components}/{Shared/**,Layout/**,_*,Home/Privacy*,Error*,Privacy*} {Areas/Identity,App_Start,Migrations,Data/Migrations,Properties,Scripts}/** wwwroot/{css,js}/site.* Global.asax.cs"},
}

func matchesAny(globs, file string) bool {
	for glob := range strings.FieldsSeq(globs) {
		if doublestar.MatchUnvalidated(glob, file) {
			return true
		}
	}
	return false
}

// findProjects tells each file which project it lies in, and whether a framework may have written it.
func (s *student) findProjects() {
	if len(s.Documents)+len(s.Beside) < 3 {
		return
	}
	type project struct {
		root string
		kind *framework
	}
	found := map[project]bool{}
	look := func(file string) {
		// A mark lies at most four deep in its project.
		for root, depth := file, 0; root != "" && depth < 4; depth++ {
			root, _ = path.Split(strings.TrimSuffix(root, "/"))
			for k := range frameworks {
				if p := (project{root, &frameworks[k]}); !found[p] && matchesAny(p.kind.marks, file[len(root):]) {
					found[p] = true
				}
			}
		}
	}
	for _, d := range s.Documents {
		look(d.Path)
	}
	for _, d := range s.Beside {
		look(d.Path)
	}
	for _, f := range s.files {
		for k := range frameworks {
			for root := f.Path; root != "" && len(found) > 0; {
				if root, _ = path.Split(strings.TrimSuffix(root, "/")); !found[project{root, &frameworks[k]}] {
					continue
				}
				within := f.Path[len(root):]
				// A build file may serve a sheet of exercises.
				if folder, _ := path.Split(within); f.Project == "" && !filename.NamesExercise(path.Base(folder)) && !filename.NamesExercise(f.name()) {
					f.Project = root + "."
				}
				if f.expected == "" && matchesAny(frameworks[k].skeleton, within) {
					f.expected = "the skeleton of " + frameworks[k].name
				}
			}
		}
	}
}
