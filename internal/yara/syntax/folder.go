package syntax

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxErrors is how many files of a folder are reported for their errors, or for being skipped.
const maxErrors = 20

// IsRuleFile reports whether a folder's entry of that name is read as a rule file.
func IsRuleFile(name string) bool {
	ext := strings.ToLower(filepath.Ext(name))
	return ext == ".yar" || ext == ".yara"
}

// A folderWalk lists the rule files below a folder, in order of name and through links.
type folderWalk struct {
	*Loader
	found     []foundFile
	isVisible map[*File]bool // A path with no hidden name in it leads to each of these.
	others    []string       // These files do not have the name of a rule file.

	// These folders have been entered by a path with no hidden name in it, and by one that has such a name. They end a
	// loop of links.
	visible, hidden fileMap[bool]
}

type foundFile struct {
	*File
	isHidden bool
}

// loadFolder reads the rule files below a folder.
func (l *Loader) loadFolder(path string, info fs.FileInfo) error {
	w := folderWalk{Loader: l, isVisible: map[*File]bool{}, visible: fileMap[bool]{}, hidden: fileMap[bool]{}}
	w.folder(path, info, false)
	errs := w.loadAll()
	w.includedByOthers(w.isolated) // A file that is included is not skipped, whatever its name.
	skipped := w.skippedRules()
	if len(w.found) == 0 {
		return errors.Join(append(skipped, fmt.Errorf("%s has no .yar or .yara file", quote.Line(path)))...)
	}
	l.Warnings = append(l.Warnings, skipped...)
	return errors.Join(errs...)
}

func (w *folderWalk) folder(path string, info fs.FileInfo, isHidden bool) {
	if w.visible.get(info) || isHidden && w.hidden.get(info) {
		return
	}
	entries, err := w.readDir(path)
	if isHidden {
		w.hidden.add(info, true)
	} else {
		w.visible.add(info, true)
		w.unreadable(path, err)
	}
	for _, entry := range entries {
		name := entry.Name()
		if name[0] != '.' || w.StringsOnly {
			w.entry(w.join(path, name), isHidden || name[0] == '.')
		}
	}
}

// unreadable lists a file or folder that cannot be opened as a broken file.
func (w *folderWalk) unreadable(path string, err error) {
	if err != nil {
		w.found = append(w.found, foundFile{File: &File{Name: path, Err: err}})
	}
}

// entry looks at what may be a rule file or a folder. Systems and editors leave hidden entries beside a rule file, so
// one of those that cannot be read is no error.
func (w *folderWalk) entry(path string, isHidden bool) {
	switch info, err := w.stat(path); {
	case err == nil && info.IsDir():
		w.folder(path, info, isHidden)
	case err == nil && info.Mode().IsRegular() && IsRuleFile(path):
		f := w.parsePath(path, info)
		w.isVisible[f] = w.isVisible[f] || !isHidden
		w.found = append(w.found, foundFile{f, isHidden})
	case isHidden:
	case err != nil && filepath.Ext(path) == "":
		w.warnf("a link leads nowhere, so any rules behind it are missing: %w", err)
	case err != nil && IsRuleFile(path):
		w.unreadable(path, err)
	case IsRuleFile(path):
		w.warnf("%s is not read, since it is not a regular file", quote.Line(path))
	case err == nil && info.Mode().IsRegular():
		w.others = append(w.others, path)
	}
}

func (w *folderWalk) warnf(format string, args ...any) {
	w.Warnings = append(w.Warnings, fmt.Errorf("warning: "+format, args...))
}

// loadAll reads the files that have been found, and returns their errors.
func (w *folderWalk) loadAll() (errs []error) {
	var files []*File
	for _, f := range w.found {
		if !w.StringsOnly && !w.Isolate {
			files = append(files, f.File)
		}
	}
	waits := w.includedByOthers(files)
	load := func(f *File) {
		if len(errs) == maxErrors {
			return
		}
		if err := w.loadRoot(f); err != nil {
			errs = append(errs, err)
		}
	}
	for _, f := range w.found {
		switch {
		case waits[f.File]:
			w.postpone(f.File)
		case !w.isVisible[f.File] && f.isHidden:
			w.loadHidden(f.File)
		default:
			load(f.File)
		}
	}
	w.waiting = nil
	for _, f := range files {
		load(f) // A file is still unread if it is part of a cycle, or if what includes it is broken.
	}
	return errs
}

// loadHidden reads a hidden file if that has no errors, and says so either way unless the file is not text.
func (w *folderWalk) loadHidden(f *File) {
	if w.state[f] != unread {
		return
	}
	err := w.attempt(f, w.newScope(f), 0)
	if err == nil {
		w.warnf("%s is hidden, and its rules are read all the same", quote.Line(f.Name))
	} else if !strings.Contains(f.text[:min(len(f.text), 512)], "\x00") {
		w.warnf("left out a hidden file that has errors: %w", err)
	}
}

// skippedRules returns a warning for each file that has rules in it, and was not read because of its name.
func (w *folderWalk) skippedRules() (warnings []error) {
	for _, path := range w.others {
		if info, err := w.stat(path); err != nil || w.parsed.get(info) != nil || !w.hasRules(path) {
			continue
		}
		if len(warnings) == maxErrors {
			return append(warnings, errors.New("warning: more files with rules in them are skipped"))
		}
		warnings = append(warnings, fmt.Errorf("warning: %s has rules in it, but is skipped, since its name does not "+
			"end in .yar or .yara: rename it, or give its own path", quote.Line(path)))
	}
	return warnings
}

func (w *folderWalk) hasRules(path string) bool {
	r, err := w.open(path)
	if err != nil {
		return false
	}
	defer r.Close()
	return StartsWithRule(r)
}
