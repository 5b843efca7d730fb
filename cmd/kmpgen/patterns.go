package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/outdir"
	"github.com/kmpgen/kmpgen/internal/sigs"
)

// patternFlags are the flags that every command takes.
var patternFlags = []string{"pattern", "hex", "list", "phrases", "sigs", "i", "w"}

func definePatternFlags(in *invocation) {
	in.flags.String("pattern", "", "the bytes of `TEXT`, with no escapes decoded")
	in.flags.String("hex", "", "bytes in `HEX`; ?? is any byte, 4? fixes one nibble, [2-4] skips bytes, and (01|02) is either")
	in.flags.String("list", "", "a `FILE` with one literal pattern a line")
	in.flags.String("phrases", "", "a `FILE` with one literal a line, where # starts a comment line and blanks at the ends are dropped")
	in.flags.String("sigs", "", "a `FILE` of signatures, such as: WebP = \"RIFF\" ?? ?? ?? ?? \"WEBP\"")
	in.flags.BoolVar(&in.fold, "i", false, "ASCII letters match in either case")
	in.flags.BoolVar(&in.words, "w", false, "match only whole words")
}

// automaton reads the patterns in the order given, and builds their automaton.
func (in *invocation) automaton() (*automaton.Automaton, error) {
	var set sigs.Set
	var errs []error
	for _, s := range in.given {
		switch s.name {
		case "pattern":
			errs = append(errs, set.AddText(s.value))
		case "hex":
			errs = append(errs, set.AddHex(s.value))
		case "list":
			errs = append(errs, readPatterns(s.value, set.AddList))
		case "phrases":
			errs = append(errs, readPatterns(s.value, set.AddPhrases))
		case "sigs":
			errs = append(errs, readPatterns(s.value, set.AddSigs))
		}
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	if len(set.Patterns) == 0 {
		hint := ""
		if len(in.paths) > 0 && !exists(in.paths[0]) {
			hint = suggestPattern(in.paths[0])
		}
		return nil, fmt.Errorf("no patterns: give -pattern, -hex, -list, -phrases or -sigs%s (see kmpgen help %s)", hint, in.cmd.name)
	}
	for _, warning := range set.Warnings {
		report(warning)
	}
	if in.fold && len(set.Cased) > 0 {
		const most = 20
		letters := fmt.Sprintf("%q", set.Cased[:min(len(set.Cased), most)])
		letters = letters[1 : len(letters)-1]
		if len(set.Cased) > most {
			letters += " and others"
		}
		report(fmt.Errorf("warning: -i folds only ASCII letters, so %s will match only in the case given", letters))
	}
	return automaton.New(set.Patterns, automaton.Options{FoldCase: in.fold, WholeWords: in.words})
}

// readPatterns reads the file at path, or standard input for "-".
func readPatterns(path string, add func(string, io.Reader) error) error {
	if path == "-" {
		return add(path, os.Stdin)
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	return add(path, f)
}

// namesInput reports whether the flag's value is a file that is read.
func (s setting) namesInput() bool {
	return slices.Contains([]string{"list", "phrases", "sigs", "sample", "header"}, s.name)
}

// guard returns what keeps this command's output off its inputs and the user's source.
func (in *invocation) guard() outdir.Guard {
	g := outdir.Guard{Open: []*os.File{os.Stdout, os.Stderr}}
	for _, s := range in.given {
		if !s.namesInput() {
			continue
		}
		info, err := os.Stat(s.value)
		if s.value == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil {
			g.Inputs = append(g.Inputs, info)
		}
	}
	return g
}
