// Package outdir deals with the folder that output goes to: which files in it are
// kmpgen's, what package it holds, and how to replace files without losing any.
package outdir

import (
	"fmt"
	"go/scanner"
	"go/token"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxHead is how far into a file the marks are looked for.
const maxHead = 1 << 20

// owner returns the name of the main file of the matcher that the file at path
// belongs to, or "" if kmpgen did not generate it.
func owner(path string) (main string, err error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", err
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	head, err := io.ReadAll(io.LimitReader(f, maxHead))

	// A user's header comes first and may quote anything, so the last marks count.
	for line := range leadingComments(head) {
		if strings.HasPrefix(line, genfile.HeaderStart) && strings.HasSuffix(line, genfile.HeaderEnd) {
			main = nameInFolder(path)
		} else if quoted, ok := strings.CutPrefix(line, genfile.PartStart); ok && main != "" {
			if main, _ = strconv.Unquote(strings.TrimSuffix(quoted, ".")); main == "" {
				return "", fmt.Errorf("%s: the line that names its matcher is damaged; delete the file",
					quote.Line(path))
			}
		}
	}
	return main, err
}

// leadingComments yields the lines of the comments that come before anything else
// in Go or assembly source. By Go's convention, that is where the mark may stand.
func leadingComments(src []byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, scanner.ScanComments)
		for _, tok, text := s.Scan(); tok == token.COMMENT; _, tok, text = s.Scan() {
			for line := range strings.SplitSeq(text, "\n") {
				if !yield(line) {
					return
				}
			}
		}
	}
}

// nameInFolder returns the name of the file at path or, if that is a link to
// another file in the same folder, the name of that one.
func nameInFolder(path string) string {
	real, err := filepath.EvalSymlinks(path)
	if err == nil {
		here, _ := os.Stat(filepath.Dir(path))
		if there, err := os.Stat(filepath.Dir(real)); err == nil && os.SameFile(here, there) {
			path = real
		}
	}
	return filepath.Base(path)
}
