//go:build long

package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

var (
	fence = regexp.MustCompile("(?ms)^```(\\w*) ?([^\n]*)\n(.*?)^```$")
	link  = regexp.MustCompile(`\]\(([^)#]+)[^)]*\)`)
)

// TestPages goes through each page's code blocks in order, in a new module beside
// a clone of kmpgen. What follows a block's language says what to do with it:
//
//	file=NAME  write it to that file, which the line before it must name for the reader
//	clone      run it in the clone, and not in the module
//	module     run it in another new module, with a module cache of its own
//	ci         do not run it, since it is a script of .ci or a command in one
//
// An sh block must succeed, and a console block must print what it shows.
func TestPages(t *testing.T) {
	testenv.Tool(t, "dot")
	clone, bin := testenv.Clone(t), t.TempDir()
	clone = clone.With("GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "GOPROXY=off", "GOSUMDB=off")
	clone.Run("go", "install", "./cmd/kmpgen")

	pages, _ := filepath.Glob(filepath.Join(clone.Path, "docs", "*.md"))
	for _, path := range append(pages, filepath.Join(clone.Path, "README.md")) {
		name, _ := filepath.Rel(clone.Path, path)
		t.Run(name, func(t *testing.T) {
			clone, user := clone.In(t), clone.In(t)
			user.Path = filepath.Join(clone.Path, "..", filepath.Base(name))
			user.Write("go.mod", "module example.com/user\n\ngo 1.24\n")
			page := clone.Read(name)
			for _, block := range fence.FindAllStringSubmatch(page, -1) {
				if file, ok := strings.CutPrefix(block[2], "file="); ok && !strings.Contains(page, "File `"+file+"`:\n\n"+block[0]) {
					t.Errorf("the name of %s is not shown", file)
				}
				runBlock(clone, user, block[1], block[2], block[3])
			}
			if strings.Contains(page, "```go") {
				user.Run("go", "vet", "./...")
				if out := user.Run("gofmt", "-l", "."); out != "" {
					t.Errorf("not formatted: %s", out)
				}
			}
			for _, target := range link.FindAllStringSubmatch(fence.ReplaceAllString(page, ""), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(path), target[1])); err != nil {
					t.Errorf("broken link: %v", err)
				}
			}
		})
	}
}

func runBlock(clone, dir testenv.Dir, language, how, body string) {
	if how == "clone" {
		dir = clone
	} else if how == "module" {
		dir = dir.With(testenv.OwnModuleCache(dir)...)
		dir.Path += "-other"
		dir.Write("go.mod", "module example.com/other\n\ngo 1.24\n")
	}
	switch file, isFile := strings.CutPrefix(how, "file="); {
	case isFile:
		dir.Write(file, body)
	case how == "ci":
		scripts := ".ci/run\n.ci/release\n" + clone.Read(".ci/run") + clone.Read(".ci/release")
		for line := range strings.Lines(body) {
			if !strings.Contains(scripts, line) {
				dir.Errorf("no script of .ci runs %s", line)
			}
		}
	case language == "sh":
		dir.Run("sh", "-ec", body)
	case language == "console":
		for _, step := range strings.Split("\n"+strings.TrimSuffix(body, "\n"), "\n$ ")[1:] {
			command, want, _ := strings.Cut(step+"\n", "\n")
			if got, _ := dir.Command("sh", "-c", command).CombinedOutput(); string(got) != want {
				dir.Errorf("$ %s\n%sbut the page shows\n%s", command, got, want)
			}
		}
	case language != "text":
		dir.Errorf("nothing checks this block:\n%s", body)
	}
}

func TestEveryFlagIsDocumented(t *testing.T) {
	root := testenv.NewDir(t)
	root.Path = testenv.Root()
	page := root.Read("docs/commands.md")
	for _, command := range []string{"gen", "scan", "graph", "table", "trace"} {
		flags := regexp.MustCompile(`(?m)^  (-[\w-]+)`).FindAllStringSubmatch(root.Run("go", "tool", "kmpgen", "help", command), -1)
		if len(flags) == 0 {
			t.Errorf("the help of %s shows no flags", command)
		}
		for _, flag := range flags {
			if !regexp.MustCompile("`" + flag[1] + "[ `]").MatchString(page) {
				t.Errorf("%s %s is not in docs/commands.md", command, flag[1])
			}
		}
	}
}

// TestSampleSurvivesAutoCRLF checks out a sample as git does on Windows, without
// and with the line that the manual gives.
func TestSampleSurvivesAutoCRLF(t *testing.T) {
	root, dir := testenv.Dir{TB: t, Path: testenv.Root()}, testenv.NewDir(t).With("GIT_CONFIG_GLOBAL="+os.DevNull)
	advice := regexp.MustCompile(`(?m)^echo .*gitattributes$`).FindString(root.Read("docs/go-generate.md"))
	root.Run("go", "build", "-o", filepath.Join(dir.Path, "kmpgen"), "./cmd/kmpgen")
	dir.Write("sample.txt", strings.Repeat("\n", 100)+"aa")
	const generate = `./kmpgen -name M -pkg m -hex "0D 0A 61 62" -sample sample.txt`
	const checkOut = "rm sample.txt && git -c core.autocrlf=true checkout sample.txt && "
	dir.Run("sh", "-ec", generate+"; "+testenv.Tool(t, "git")+" init -q; git add sample.txt")
	if dir.Command("sh", "-c", checkOut+generate+" -check").Run() == nil {
		t.Error("the line ends of the sample make no difference")
	}
	dir.Run("sh", "-c", advice+" && "+checkOut+generate+" -check")
}
