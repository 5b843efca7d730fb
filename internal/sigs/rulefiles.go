package sigs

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
func (set *Set) AddRules(name string, r io.Reader) error { return set.addRules(name, r, 0) }

// AddRulePath adds those of a rule file, or of every .yar and .yara file below a folder.
func (set *Set) AddRulePath(path string) error {
	info, err := os.Stat(path)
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
	f, err := os.Open(path)
	if err != nil {
		return set.unreadable(err)
	}
	defer f.Close()
	return set.addRules(path, f, depth)
}

// addRules reads a rule file at some depth of includes, unless it has been read.
func (set *Set) addRules(name string, in io.Reader, depth int) error {
	file, _ := in.(*os.File)
	info, err := file.Stat()
	if err == nil && set.HasRead(info) {
		return nil
	}
	return set.orSkip(info, func() error {
		if info != nil {
			set.read.add(info)
			set.RuleFiles = append(set.RuleFiles, info)
		}
		r := ruleReader{parser: parser{text: set.openText(quote.Line(name), in, true), set: set, inFile: true, yara: true}, source: file, depth: depth}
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
	if r.source == nil {
		return r.missInclude(at, path)
	} else if !filepath.IsAbs(path) && r.source != os.Stdin {
		// Join would take "link/.." for ".", which the system does not.
		dir, _ := filepath.Split(r.source.Name())
		path = dir + path
	}
	if info, err := os.Stat(path); err != nil {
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
	const advice = "open the rule file with os.Open and pass the *os.File, or put the included text in its place"
	if !r.set.SkipUnsupported {
		return r.errorf(at, "include is followed only from a file, so %q cannot be read: %s", path, advice)
	}
	r.set.leftOut = append(r.set.leftOut, r.errorf(at, "warning: include is followed only from a file, so the rules of %q are missing: %s", path, advice))
	return nil
}
