package scan

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// A glob is a line of a .gitignore file, with the braces that ripgrep adds.
type glob struct {
	pattern     string // for a whole path
	foldersOnly bool
	keeps       bool // it starts with "!", and takes back what earlier ones have skipped
}

type globs []glob

func parseGlobs(texts []string) (all globs, err error) {
	for _, text := range texts {
		var g glob
		g.pattern, g.keeps = strings.CutPrefix(trimSpaces(text), "!")
		if g.pattern, err = spellBrackets(g.pattern); err != nil {
			return nil, fmt.Errorf("-exclude %q: %w", text, err)
		}
		g.pattern, g.foldersOnly = strings.CutSuffix(g.pattern, "/")
		if !strings.Contains(g.pattern, "/") {
			g.pattern = "**/" + g.pattern // a name, at any depth
		}
		g.pattern = strings.TrimPrefix(strings.TrimPrefix(g.pattern, "./"), "/")
		if strings.HasSuffix(g.pattern, "/**") {
			g.pattern += "/*" // what is inside a folder, and not a file of that name
		}
		if !doublestar.ValidatePattern(g.pattern) {
			return nil, fmt.Errorf("-exclude %q: syntax error in pattern: a bracket or a brace is not closed, "+
				"or a backslash ends it", text)
		}
		all = append(all, g)
	}
	return all, nil
}

// trimSpaces drops the spaces at the end of a glob, but for one that a backslash keeps.
func trimSpaces(text string) string {
	kept := strings.TrimRight(text, " ")
	if backslashes := len(kept) - len(strings.TrimRight(kept, `\`)); backslashes%2 == 1 && kept != text {
		return kept + " "
	}
	return kept
}

// posixClasses has the ranges that each class stands for within brackets, where a slash never matches.
var posixClasses = map[string]string{
	"alnum": "0-9A-Za-z", "alpha": "A-Za-z", "blank": " \t", "cntrl": "\x01-\x1f\x7f", "digit": "0-9",
	"graph": `\!-.0-~`, "lower": "a-z",
	"print": " -.0-~", "punct": "\\!-.:-@\\[-`\\{-~", "space": " \t\n\r", "upper": "A-Z", "xdigit": "0-9A-Fa-f",
}

var (
	// brackets matches an escaped character, or a pair of brackets with what is between them.
	brackets   = regexp.MustCompile(`(?s)\\.|\[[!^]?\]?(?:\[:\w*:\]|\\.|[^\]])*\]`)
	posixClass = regexp.MustCompile(`(?s)\\.|\[:\w*:\]-?`)
)

// spellBrackets rewrites what git takes between brackets and package doublestar does not: a class
// such as [:digit:], and a "]" that comes first.
func spellBrackets(pattern string) (spelled string, err error) {
	spelled = brackets.ReplaceAllStringFunc(pattern, func(all string) string {
		if all[0] != '[' {
			return all
		}
		n := 1
		if all[1] == '!' || all[1] == '^' {
			n++
		}
		start, rest := all[:n], all[n:]
		if rest[0] == ']' && len(rest) > 1 {
			start += `\`
		}
		return start + posixClass.ReplaceAllStringFunc(rest, func(class string) string {
			if class[0] != '[' {
				return class
			}
			name, after, _ := strings.Cut(class[2:], ":]")
			if posixClasses[name] == "" {
				err = fmt.Errorf("there is no class [:%s:]", name)
			}
			return posixClasses[name] + strings.ReplaceAll(after, "-", `\-`)
		})
	})
	return spelled, err
}

// match reports whether to skip an entry, given its path below the folder that was named. The
// last glob that matches decides.
func (all globs) match(path string, isFolder bool) (skip bool) {
	for _, g := range all {
		if (isFolder || !g.foldersOnly) && doublestar.MatchUnvalidated(g.pattern, path) {
			skip = !g.keeps
		}
	}
	return skip
}
