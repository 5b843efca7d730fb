package sigs

import (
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
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return set.addRuleFolder(path, info)
	}
	return set.addRuleFile(path, 0)
}

func (set *Set) addRuleFile(path string, depth int) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	return set.addRules(path, f, depth)
}

func (set *Set) addRules(name string, in io.Reader, depth int) error {
	file, isFile := in.(*os.File)
	if isFile {
		if info, err := file.Stat(); err == nil && !set.read.add(info) {
			return nil
		} else if err == nil {
			set.RuleFiles = append(set.RuleFiles, info)
		}
	}
	r := &ruleReader{parser: parser{text: openText(quote.Line(name), in, true), set: set, inFile: true, yara: true}}
	r.include = func(at pos, path string) error {
		if !isFile {
			return unsupported{r.errorf(at, "include is followed only from a file"), includeKind}
		} else if !filepath.IsAbs(path) && file != os.Stdin {
			// Join would take "link/.." for ".", which the system does not.
			dir, _ := filepath.Split(file.Name())
			path = dir + path
		}
		if info, err := os.Stat(path); err != nil {
			return r.errorf(at, "cannot include this file: %v", err)
		} else if !info.Mode().IsRegular() {
			return r.errorf(at, "cannot include %s, which is not a regular file", path)
		} else if depth == maxIncludes {
			return r.errorf(at, "includes are nested deeper than the limit of %d", maxIncludes)
		}
		return set.addRuleFile(path, depth+1)
	}
	return r.file()
}

const includeKind = "an include that is not in a file"

// skip counts a string of some kind as left out.
func (set *Set) skip(kind string) {
	if set.skipped == nil {
		set.skipped = map[string]int{}
	}
	set.skipped[kind]++
}

// skippedWarning says how many strings of each kind have been left out, or returns "".
func (set *Set) skippedWarning() string {
	var kinds []string
	total := 0
	for _, kind := range slices.Sorted(maps.Keys(set.skipped)) {
		kinds, total = append(kinds, fmt.Sprint(set.skipped[kind], " for ", kind)), total+set.skipped[kind]
	}
	if total == 0 {
		return ""
	}
	return fmt.Sprintf("left out %d that cannot be expressed: %s", total, strings.Join(kinds, ", "))
}
