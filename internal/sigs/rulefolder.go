package sigs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// IsRuleFile reports whether a folder's entry of that name is read as a rule file.
func IsRuleFile(name string) bool {
	ext := strings.ToLower(filepath.Ext(name))
	return ext == ".yar" || ext == ".yara"
}

// A folderWalk reads the rule files below a folder, in order of name and through links.
type folderWalk struct {
	set     *Set
	visited fileSet // so that a loop of links ends
	found   bool    // there is a rule file
	errs    []error
}

func (set *Set) addRuleFolder(path string, info fs.FileInfo) error {
	w := folderWalk{set: set}
	if w.folder(path, info); !w.found && w.errs == nil {
		return fmt.Errorf("%s has no .yar or .yara file", quote.Line(path))
	}
	return errors.Join(w.errs...)
}

func (w *folderWalk) folder(path string, info fs.FileInfo) {
	if !w.visited.add(info) {
		return
	}
	entries, err := os.ReadDir(path)
	w.note(w.set.unreadable(err))
	if !os.IsPathSeparator(path[len(path)-1]) {
		path += string(filepath.Separator) // Join would take "link/.." for "."
	}
	for _, entry := range entries {
		if len(w.errs) == maxErrors || w.errs != nil && !w.set.hasRoom(1) {
			return
		} else if IsRuleFile(entry.Name()) || !entry.Type().IsRegular() {
			w.entry(path + entry.Name())
		}
	}
}

// entry reads what may be a rule file or a folder.
func (w *folderWalk) entry(path string) {
	switch info, err := os.Stat(path); {
	case err == nil && info.IsDir():
		w.folder(path, info)
	case err != nil && filepath.Ext(path) == "":
		w.set.warn(fmt.Errorf("warning: a link leads nowhere, so any rules behind it are missing: %w", err))
	case !IsRuleFile(path):
	case err == nil && !info.Mode().IsRegular():
		w.set.warn(fmt.Errorf("warning: %s is not read, since it is not a regular file", quote.Line(path)))
	default:
		w.found = true
		w.note(w.set.addRuleFile(path, 0))
	}
}

func (w *folderWalk) note(err error) {
	if err != nil {
		w.errs = append(w.errs, err)
	}
}
