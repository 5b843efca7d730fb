package patterns

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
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
	set   *Set
	found bool // there is a rule file
	errs  []error

	// The folders entered and the files met, by a path with no hidden name in it and by one that has
	// such a name. They end a loop of links.
	visible, hidden fileSet

	hiddenRules []hiddenRules
}

// hiddenRules is a hidden file with text in it, and what is to be said of it.
type hiddenRules struct {
	info    fs.FileInfo
	warning error
}

func (set *Set) addRuleFolder(path string, info fs.FileInfo) error {
	w := folderWalk{set: set}
	w.folder(path, info, false)
	for _, h := range w.hiddenRules {
		if !w.visible.has(h.info) {
			set.warn(h.warning)
		}
	}
	if !w.found && w.errs == nil && w.hiddenRules == nil {
		return fmt.Errorf("%s has no .yar or .yara file", quote.Line(path))
	}
	return errors.Join(w.errs...)
}

func (w *folderWalk) folder(path string, info fs.FileInfo, hidden bool) {
	if hidden && (w.visible.has(info) || !w.hidden.add(info)) || !hidden && !w.visible.add(info) {
		return
	}
	entries, err := w.set.readDir(path)
	if !hidden {
		w.note(w.set.unreadable(err))
	}
	for _, entry := range entries {
		switch name := entry.Name(); {
		case len(w.errs) == maxErrors || w.errs != nil && !w.set.hasRoom(1):
			return
		case entry.Type().IsRegular() && !IsRuleFile(name):
		case name[0] == '.' && w.set.Check != nil:
		case hidden || name[0] == '.':
			w.hiddenEntry(w.set.join(path, name))
		default:
			w.entry(w.set.join(path, name))
		}
	}
}

// entry reads what may be a rule file or a folder.
func (w *folderWalk) entry(path string) {
	switch info, err := w.set.stat(path); {
	case err == nil && info.IsDir():
		w.folder(path, info, false)
	case err != nil && filepath.Ext(path) == "":
		w.set.warn(fmt.Errorf("warning: a link leads nowhere, so any rules behind it are missing: %w", err))
	case !IsRuleFile(path):
	case err != nil:
		w.note(w.set.unreadable(err))
	case !info.Mode().IsRegular():
		w.set.warn(fmt.Errorf("warning: %s is not read, since it is not a regular file", quote.Line(path)))
	default:
		w.found = true
		w.visible.add(info)
		w.note(w.set.addRuleFile(path, 0))
	}
}

// hiddenEntry is like entry for a path with a name that starts with a dot. Systems and editors
// leave such entries beside a rule file, so one that cannot be read is no error.
func (w *folderWalk) hiddenEntry(path string) {
	info, err := w.set.stat(path)
	if err == nil && info.IsDir() {
		w.folder(path, info, true)
	}
	if err != nil || !info.Mode().IsRegular() || !IsRuleFile(path) || !w.hidden.add(info) {
		return
	}
	// The file is tried as it is, so that its own error is not reported as that of a broken file.
	skipBroken := w.set.SkipBroken
	w.set.SkipBroken = false
	broken, err := w.set.attempt(func() error { return w.set.addRuleFile(path, 0) })
	w.set.SkipBroken = skipBroken
	if w.note(err); broken == nil {
		w.hiddenRules = append(w.hiddenRules, hiddenRules{info, fmt.Errorf("warning: %s is hidden, and its rules are read all the same", quote.Line(path))})
	} else if !w.set.isBinary(path) {
		w.hiddenRules = append(w.hiddenRules, hiddenRules{info, fmt.Errorf("warning: left out a hidden file that has errors: %w", broken)})
	}
}

// isBinary reports whether a file starts as no text does.
func (o *Options) isBinary(path string) bool {
	f, err := o.open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	t := o.openText(path, io.LimitReader(f, 512), true)
	for t.ch != eof && t.ch != 0 {
		t.next()
	}
	return t.ch == 0
}

func (w *folderWalk) note(err error) {
	if err != nil {
		w.errs = append(w.errs, err)
	}
}
