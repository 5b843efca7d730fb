package scan

import (
	"fmt"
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
		g.pattern, g.keeps = strings.CutPrefix(text, "!")
		g.pattern, g.foldersOnly = strings.CutSuffix(g.pattern, "/")
		if !strings.Contains(g.pattern, "/") {
			g.pattern = "**/" + g.pattern // a name, at any depth
		}
		g.pattern = strings.TrimPrefix(strings.TrimPrefix(g.pattern, "./"), "/")
		if strings.HasSuffix(g.pattern, "/**") {
			g.pattern += "/*" // what is inside a folder, and not a file of that name
		}
		if !doublestar.ValidatePattern(g.pattern) {
			return nil, fmt.Errorf("-exclude %q: syntax error in pattern: a bracket or a brace is not closed, or a backslash ends it", text)
		}
		all = append(all, g)
	}
	return all, nil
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
