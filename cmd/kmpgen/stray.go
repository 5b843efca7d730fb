package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// warnOfStrays names the paths to be searched that seem meant as pattern files. A shell
// turns -yara *.yar into one flag, and paths for all files but the first.
func (in *invocation) warnOfStrays() {
	if in.set.Verbatim {
		return
	}
	var named []string
	for _, s := range in.given {
		strays := in.straysAfter(s)
		if s.namesRules() {
			strays = append(strays, in.unreadRuleFiles()...)
		}
		advice := "repeat -" + s.name + " before it"
		if s.namesRules() {
			advice += ", or give -" + s.name + " the folder"
		}
		for _, path := range strays {
			if slices.Contains(named, path) {
				continue
			} else if named = append(named, path); len(named) > maxStrays {
				warn("more such files are searched, and not read for patterns")
				return
			}
			warn(fmt.Sprintf("%s is searched, and not read for patterns: to read it, %s; "+
				"if it is meant to be searched, add -verbatim", quote.Line(path), advice))
		}
	}
}

// maxStrays is how many of those are named.
const maxStrays = 10

// straysAfter returns the paths right after a flag that a glob may have given along with its value.
func (in *invocation) straysAfter(s setting) []string {
	if !s.namesInput() || s.value == "-" {
		return nil
	}
	ext, n := filepath.Ext(s.value), 0
	for ; n < len(s.followers); n++ {
		path := s.followers[n]
		alike := filepath.Dir(filepath.Clean(path)) == filepath.Dir(filepath.Clean(s.value)) &&
			filepath.Ext(path) == ext && !isFolder(path)
		if s.namesRules() {
			alike = alike && startsWithRule(path) || syntax.IsRuleFile(path) ||
				isFolder(s.value) && hasRuleFile(path) && !isWithin(s.value, path)
		}
		if !alike || in.isFlagValue(path) {
			break
		}
	}
	// "-list words.txt book.txt" is no mistake. With such names it takes more to suspect a glob:
	// the order that one gives, and something else to search.
	isCommon := slices.Contains([]string{"", ".txt", ".log", ".csv", ".bin"}, strings.ToLower(ext)) &&
		!isFolder(s.value)
	if isCommon && n > 0 && (n == len(in.paths) || strings.ToLower(s.value) > strings.ToLower(s.followers[0])) {
		return nil
	}
	return s.followers[:n:n]
}

// unreadRuleFiles returns the paths that have the name of a rule file, and were not read as one.
func (in *invocation) unreadRuleFiles() (paths []string) {
	for _, path := range in.paths {
		info, err := os.Stat(path)
		isSame := func(read fs.FileInfo) bool { return os.SameFile(info, read) }
		if err == nil && syntax.IsRuleFile(path) && !slices.ContainsFunc(in.set.RuleFiles, isSame) {
			paths = append(paths, path)
		}
	}
	return paths
}

// startsWithRule reports whether path is a regular file that begins as only a rule file does.
func startsWithRule(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	return syntax.StartsWithRule(f)
}

func (in *invocation) isFlagValue(path string) bool {
	return slices.ContainsFunc(in.given, func(s setting) bool { return s.namesInput() && s.value == path })
}

// hasRuleFile reports whether path is a folder with a rule file in it.
func hasRuleFile(path string) bool {
	if !isFolder(path) {
		return false // it may be a pipe, which must be opened only once
	}
	entries, _ := os.ReadDir(path)
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return syntax.IsRuleFile(entry.Name()) })
}

// isWithin reports whether a path names a folder, or something below it.
func isWithin(path, folder string) bool {
	rel, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(rel)
}
