package patterns

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxIncludes is how deep rule files may include each other, as in YARA.
const maxIncludes = 16

// AddRules adds the strings of the YARA rules in r. Messages call r by the name given. If r is
// an open file, its includes are followed, and no file is read twice.
func (set *Set) AddRules(name string, r io.Reader) error {
	var from origin
	if file, ok := r.(*os.File); ok {
		if from.info, _ = file.Stat(); file != os.Stdin {
			from.path = file.Name()
		}
	}
	return set.addRules(name, r, from)
}

// An origin says where the text of some rules comes from.
type origin struct {
	info  fs.FileInfo // nil if that is no file
	path  string
	depth int // of includes
}

// AddRulePath adds those of a rule file, or of every .yar and .yara file below a folder.
func (set *Set) AddRulePath(path string) error {
	info, err := set.stat(path)
	if err != nil {
		return err
	} else if info.IsDir() {
		return set.addRuleFolder(path, info)
	}
	return set.addRuleFile(path, 0)
}

// HasRead reports whether a file has been read for its rules, or left out as broken.
func (set *Set) HasRead(info fs.FileInfo) bool { return set.read.has(info) || set.broken.has(info) }

func (set *Set) addRuleFile(path string, depth int) error {
	f, err := set.open(path)
	if err != nil {
		return set.unreadable(err)
	}
	defer f.Close()
	info, err := set.stat(path)
	if err != nil {
		return set.unreadable(err)
	}
	return set.addRules(path, f, origin{info, path, depth})
}

// addRules reads a rule file, unless it has been read.
func (set *Set) addRules(name string, in io.Reader, from origin) error {
	if from.info != nil && set.HasRead(from.info) {
		return nil
	}
	return set.orSkip(from.info, func() error {
		if from.info != nil {
			set.read.add(from.info)
			set.RuleFiles = append(set.RuleFiles, from.info)
		}
		r := ruleReader{parser: parser{text: set.openText(quote.Line(name), in, true), set: set, inFile: true, yara: true}, origin: from, from: &Source{Path: from.path}}
		err := r.file()
		if r.swallowed != nil && err != nil {
			return errors.Join(err, r.swallowed)
		} else if r.swallowed != nil {
			set.leftOut = append(set.leftOut, r.swallowed)
		}
		return err
	})
}

// include reads the file that a directive names.
func (r *ruleReader) include(at pos, path string) error {
	if r.info == nil {
		return r.missInclude(at, path)
	}
	folder, _ := filepath.Split(r.path)
	path = r.set.join(folder, path)
	if info, err := r.set.stat(path); err != nil {
		return r.errorf(at, "cannot include this file: %v", err)
	} else if !info.Mode().IsRegular() {
		return r.errorf(at, "cannot include %s, which is not a regular file", path)
	} else if r.depth == maxIncludes {
		return r.errorf(at, "includes are nested deeper than the limit of %d", maxIncludes)
	} else if err := r.set.addRuleFile(path, r.depth+1); err != nil {
		return includedError{err}
	}
	return nil
}

// missInclude deals with an include in a text that is no file, and so has no folder to look in.
func (r *ruleReader) missInclude(at pos, path string) error {
	advice := r.set.terms().Includes + ", or put the included text in its place"
	if !r.set.SkipUnsupported {
		return r.errorf(at, "include is followed only from a file, so %q cannot be read: %s", path, advice)
	}
	r.set.leftOut = append(r.set.leftOut, r.errorf(at, "warning: include is followed only from a file, so the rules of %q are missing: %s", path, advice))
	return nil
}
