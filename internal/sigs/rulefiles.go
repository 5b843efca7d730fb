package sigs

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
	if err == nil && (set.read.has(info) || set.broken.has(info)) {
		return nil
	}
	return set.orSkip(info, func() error {
		if info != nil {
			set.read.add(info)
			set.RuleFiles = append(set.RuleFiles, info)
		}
		r := ruleReader{parser: parser{text: openText(quote.Line(name), in, true), set: set, inFile: true, yara: true}, source: file, depth: depth}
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
		return unsupported{r.errorf(at, "include is followed only from a file"), includeKind}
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

const includeKind = "an include that is not in a file"

// skippedWarning says how many strings of each kind have been left out, or returns "".
func (set *Set) skippedWarning() string {
	var kinds []string
	total, counts := len(set.skipped), map[string]int{}
	for _, s := range set.skipped {
		counts[s.kind]++
	}
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		kinds = append(kinds, fmt.Sprint(counts[kind], " for ", kind))
	}
	if total == 0 {
		return ""
	}
	return fmt.Sprintf("left out %d that cannot be expressed: %s", total, strings.Join(kinds, ", "))
}
