//go:build long

package main

import (
	"archive/zip"
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

const (
	modulePath = "github.com/kmpgen/kmpgen"
	toolPath   = modulePath + "/cmd/kmpgen"
)

// newUser returns an empty module with a module cache of its own.
func newUser(t *testing.T, proxies ...string) testenv.Dir {
	user := testenv.NewDir(t).With(testenv.OwnModuleCache(t, proxies...)...)
	user.Run("go", "mod", "init", "example.com/user")
	return user
}

// use generates and tests a matcher, and returns what kmpgen says its version is.
func use(user testenv.Dir, kmpgen ...string) string {
	user.Helper()
	user.Write("main.go", `package main

import "fmt"

//go:generate `+strings.Join(kmpgen, " ")+` -name Boundary -pattern "\r\n--frontier" -simd -test

func main() { fmt.Print(Boundary.IndexString("body\r\n--frontier")) }
`)
	for _, step := range []string{"generate", "vet", "test"} {
		user.Run("go", step, "./...")
	}
	if got := user.Run("go", "run", "."); got != "4" {
		user.Errorf("the program printed %q, want 4", got)
	}
	if deps := user.Run("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", "."); deps != "example.com/user\n" {
		user.Errorf("the program depends on %s", deps)
	}
	return strings.Fields(user.Run(kmpgen[0], append(kmpgen[1:], "version")...))[1]
}

var pseudoVersion = regexp.MustCompile(`^v0\.0\.0-\d{14}-[0-9a-f]{12}$`)

func TestInstallFromClone(t *testing.T) {
	t.Parallel()
	bin := t.TempDir()
	testenv.Clone(t).With("GOBIN="+bin).Run("go", "install", "-buildvcs=true", "./cmd/kmpgen")
	if v := use(newUser(t), filepath.Join(bin, "kmpgen")); !pseudoVersion.MatchString(v) {
		t.Errorf("version %s", v)
	}
}

func TestInstallFromGit(t *testing.T) {
	t.Parallel()
	user := newUser(t).With("GOPRIVATE="+modulePath, "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+filepath.ToSlash(testenv.Clone(t).Path)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+modulePath)
	user.Run("go", "get", "-tool", toolPath+"@main")
	if v := use(user, "go", "tool", "kmpgen"); !pseudoVersion.MatchString(v) {
		t.Errorf("version %s", v)
	}
}

func TestInstallFromProxy(t *testing.T) {
	t.Parallel()
	clone, proxy := testenv.Clone(t), testenv.NewDir(t)
	const version, at = "v0.1.0", modulePath + "/@v/"
	proxy.Write(at+"list", version+"\n")
	proxy.Write(at+version+".info", `{"Version":"`+version+`"}`)
	proxy.Write(at+version+".mod", clone.Read("go.mod"))
	// A module's zip has no folder entries, and leaves out the modules inside it.
	var archive strings.Builder
	files := zip.NewWriter(&archive)
	for name := range strings.Lines(clone.Run("git", "ls-files", ":!bench")) {
		name = strings.TrimSpace(name)
		w, err := files.Create(modulePath + "@" + version + "/" + name)
		if err != nil {
			t.Fatal(err)
		}
		io.WriteString(w, clone.Read(name))
	}
	files.Close()
	proxy.Write(at+version+".zip", archive.String())

	user := newUser(t, "file://"+filepath.ToSlash(proxy.Path))
	user.Run("go", "get", "-tool", toolPath+"@"+version)
	if v := use(user, "go", "tool", "kmpgen"); v != version {
		t.Errorf("version %s, want %s", v, version)
	}
}
