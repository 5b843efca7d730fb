package testenv

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Clone returns a copy of kmpgen's files as they now are, committed on the branch
// main of a new git repository. Git can reach nothing but local files from it.
func Clone(t testing.TB) Dir {
	t.Helper()
	git := Tool(t, "git")
	clone := NewDir(t).With("GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_GLOBAL="+os.DevNull)
	clone.Path = filepath.Join(clone.Path, "kmpgen")
	source := Dir{TB: t, Path: Root()}
	err := fs.WalkDir(os.DirFS(source.Path), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == ".git" || entry.Name() == "node_modules" || strings.HasPrefix(entry.Name(), "_work"):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.Type().IsRegular():
			clone.Write(name, source.Read(name))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	clone.Run(git, "init", "-q", "-b", "main")
	clone.Run(git, "add", ".")
	clone.Run(git, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy")
	return clone
}

// OwnModuleCache returns the environment for a new module cache. It can be filled
// only from the proxies given, from local git repositories, and from this machine's
// module cache.
func OwnModuleCache(t testing.TB, proxies ...string) []string {
	cache := strings.TrimSpace(NewDir(t).Run("go", "env", "GOMODCACHE"))
	proxies = append(proxies, "file://"+filepath.ToSlash(filepath.Join(cache, "cache", "download")))
	return []string{"GOPROXY=" + strings.Join(proxies, ","), "GOMODCACHE=" + t.TempDir(), "GOSUMDB=off",
		"GOFLAGS=-modcacherw", "GIT_ALLOW_PROTOCOL=file"}
}
