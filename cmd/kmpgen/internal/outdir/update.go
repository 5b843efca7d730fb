package outdir

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Change is what one file needs to be up to date.
type Change struct {
	Path   string // as the user knows it
	Reason string // "missing", "stale" or "no longer needed"

	target string // the file that Path leads to
	data   []byte // nil if the file is to be removed
}

// Changes compares dir with the files of one matcher, the main one first. It
// fails if one of them would replace a file that is not that matcher's.
func (g Guard) Changes(dir string, files []genfile.File) ([]Change, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var changes []Change
	main := files[0].Name
	for _, f := range files {
		path := filepath.Join(dir, f.Name)
		for _, entry := range entries {
			if name := entry.Name(); name != f.Name && strings.EqualFold(name, f.Name) {
				return nil, fmt.Errorf("%s differs only in case from %s, and Go refuses such a pair: "+
					"choose another name with -o", quote.Line(path), quote.Line(name))
			}
		}
		t, err := g.Resolve(path, main)
		if err != nil {
			return nil, err
		} else if t.Stream {
			return nil, fmt.Errorf("%s is a pipe or a device, and not a file: choose another name with -o",
				quote.Line(path))
		} else if !t.exists {
			changes = append(changes, Change{path, "missing", t.Path, f.Data})
			continue
		}
		old, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if !bytes.Equal(old, f.Data) && !bytes.Equal(bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n")), f.Data) {
			changes = append(changes, Change{path, "stale", t.Path, f.Data})
		}
	}

	for _, entry := range entries {
		name := entry.Name()
		path := filepath.Join(dir, name)
		isWritten := slices.ContainsFunc(files, func(f genfile.File) bool { return f.Name == name })
		if belongsTo(path, main) && !isWritten {
			t, err := g.Resolve(path, main)
			if err != nil {
				return nil, err
			}
			changes = append(changes, g.retire(path, t)...)
		}
	}
	return changes, nil
}

// retire returns the change, if one is needed, for a file that its matcher no longer needs. That file is removed,
// unless go generate has listed it and has yet to read it. Then go generate would fail, so the file is only emptied.
func (g Guard) retire(path string, t Target) []Change {
	const note = "\n\n// The matcher no longer needs this file, and you can delete it.\n"
	old, _ := os.ReadFile(path)
	if bytes.HasSuffix(bytes.ReplaceAll(old, []byte("\r"), nil), []byte(note)) {
		return nil
	}
	change := Change{Path: path, Reason: "no longer needed"}
	dir, name := filepath.Split(path)
	isReadLater := name > g.Directive || strings.HasSuffix(name, "_test.go")
	if isListed, _ := build.Default.MatchFile(dir, name); g.Directive == "" || !isListed || !isReadLater {
		return []Change{change}
	}
	if f, err := parser.ParseFile(token.NewFileSet(), path, old, parser.PackageClauseOnly); err == nil {
		change.target, change.data = t.Path, slices.Concat(old[:f.Name.End()-1], []byte(note))
	}
	return []Change{change}
}

// Replace returns the change, if one is needed, that leaves data in the file t.
func (t Target) Replace(data []byte) []Change {
	if info, err := os.Stat(t.Path); err == nil && info.Size() == int64(len(data)) {
		if old, _ := os.ReadFile(t.Path); bytes.Equal(old, data) {
			return nil
		}
	}
	return []Change{{t.Path, "stale", t.Path, data}}
}

// belongsTo reports whether the file at path is one of the matcher in main. A
// copy that the user has made under another name is not.
func belongsTo(path, main string) bool {
	name := filepath.Base(path)
	stem, _ := genfile.Stem(main)
	suffix, ok := strings.CutPrefix(name, stem)
	suffix = strings.TrimPrefix(suffix, genfile.DeferredPart)
	suffix = strings.TrimPrefix(suffix, "_weak") // Format version 4 gave this name to the second search.
	if name != main && (!ok || !slices.Contains(partSuffixes, suffix)) {
		return false
	}
	of, _ := owner(path)
	return of == main
}

// partSuffixes end the names of the files that go with a main file.
var partSuffixes = []string{".go", "_avx512_amd64.go", "_noavx512_amd64.go", "_amd64.go", "_amd64.s", "_arm64.go",
	"_arm64.s", "_other.go", "_test.go", "_naive_test.go"}

// Apply makes the changes. It writes every new file in full beside its target
// before it replaces any, so a full disk changes nothing, and however it is
// stopped, each file is either all old or all new.
func Apply(changes []Change) error {
	type staged struct{ temp, path string }
	var ready []staged
	defer func() {
		for _, s := range ready {
			os.Remove(s.temp)
		}
	}()
	for _, c := range changes {
		if c.data == nil {
			continue
		}
		temp, err := stage(c.target, c.data)
		if temp != "" {
			ready = append(ready, staged{temp, c.target})
		}
		if err != nil {
			return writeError(c.Path, err)
		}
	}
	for ; len(ready) > 0; ready = ready[1:] {
		if err := os.Rename(ready[0].temp, ready[0].path); err != nil {
			return writeError(ready[0].path, err)
		}
	}
	for _, c := range changes {
		if c.data == nil {
			if err := os.Remove(c.Path); err != nil {
				return err
			}
		}
	}
	return nil
}

// stage writes data to a new file beside path, which the go command ignores.
func stage(path string, data []byte) (temp string, err error) {
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		return "", errors.New("it is not a regular file")
	}
	dir, _ := filepath.Split(path)
	temp = dir + ".kmpgen-" + rand.Text() + ".tmp"
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	if _, err = f.Write(data); err == nil && statErr == nil {
		f.Chmod(old.Mode().Perm()) // some file systems have no modes
		err = f.Sync()             // the old file must not go before the new one is on disk
	}
	return temp, cmp.Or(err, f.Close())
}

// writeError names the user's file, and not the temporary one.
func writeError(path string, err error) error {
	return fmt.Errorf("cannot write %s: %w", quote.Line(path), cmp.Or(errors.Unwrap(err), err))
}
