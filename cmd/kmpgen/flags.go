package main

import (
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/patterns"
)

// An invocation is a command line, parsed.
type invocation struct {
	cmd   *command
	flags *flag.FlagSet
	set   patterns.Set // the patterns, once they are read
	given []setting    // the flags, in order
	paths []string
}

// A setting is one flag as it was given.
type setting struct {
	name, value string
	isBool      bool
	followers   []string // the paths between it and the next flag
}

func newInvocation(cmd *command) (*invocation, func(*invocation) error) {
	in := &invocation{cmd: cmd, flags: flag.NewFlagSet(cmd.name, flag.ContinueOnError)}
	if !cmd.noPatterns {
		definePatternFlags(in)
	}
	return in, cmd.setup(in.flags)
}

// parse reads flags by Go's conventions, but lets them follow paths and keeps
// their order, which numbers the patterns.
func (in *invocation) parse(args []string) error {
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		if arg == "--" {
			in.paths = append(in.paths, args...)
			break
		}
		if len(arg) < 2 || arg[0] != '-' {
			if in.paths = append(in.paths, arg); !in.cmd.paths {
				break
			} else if n := len(in.given); n > 0 {
				in.given[n-1].followers = append(in.given[n-1].followers, arg)
			}
			continue
		}

		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		f := in.flags.Lookup(name)
		if f == nil {
			return in.unknownFlag(name)
		}
		_, isBool := f.Value.(interface{ IsBoolFlag() bool })
		switch {
		case hasValue && isBool && value == "":
			value = "false" // as in -check=${UNSET}
		case hasValue:
		case isBool:
			value = "true"
		case len(args) == 0:
			return fmt.Errorf("-%s needs a value (see kmpgen help %s)", name, in.cmd.name)
		default:
			value, args = args[0], args[1:]
		}
		if err := f.Value.Set(value); err != nil {
			return fmt.Errorf("-%s is true or false, not %q", name, value)
		}
		s := setting{name: name, value: value, isBool: isBool}
		if err := s.checkIntact(runtime.GOOS); err != nil {
			return err
		}
		in.given = append(in.given, s)
	}
	if len(in.paths) > 0 && !in.cmd.paths {
		return in.unexpected(in.paths[0])
	}
	return nil
}

// checkIntact refuses text that the system may have changed on its way here. Windows
// passes arguments as UTF-16, so each byte that is not UTF-8 arrives as U+FFFD.
func (s setting) checkIntact(system string) error {
	isText := slices.Contains([]string{"pattern", "regexp", "text", "alphabet"}, s.name)
	if system != "windows" || !isText || !strings.ContainsRune(s.value, utf8.RuneError) {
		return nil
	}
	advice := ""
	if s.name == "pattern" {
		advice = ": give the bytes with -hex, where U+FFFD itself is EF BF BD"
	}
	return fmt.Errorf("-%s %+q has U+FFFD, which on Windows stands in for any byte that is not UTF-8%s", s.name,
		s.value, advice)
}

// unexpected explains an argument that belongs to no flag.
func (in *invocation) unexpected(arg string) error {
	takingSpaces := []string{"pattern", "regexp", "hex", "text", "alphabet", "tags"}
	switch afterText := len(in.given) > 0 && !in.given[len(in.given)-1].isBool; {
	case in.cmd.noPatterns:
		return fmt.Errorf("unexpected argument %q: %s reads the package in the current folder", arg, in.cmd.name)
	case strings.HasSuffix(arg, `"`) || strings.HasSuffix(arg, `'`) || afterText && os.Getenv("GOFILE") != "":
		return fmt.Errorf("unexpected argument %q: %s", arg, quotingRule)
	case exists(arg):
		return fmt.Errorf("unexpected argument %q; to read patterns from that file, put -list, -sigs or -yara "+
			"before it", arg)
	case afterText && slices.Contains(takingSpaces, in.given[len(in.given)-1].name):
		last := in.given[len(in.given)-1]
		return fmt.Errorf("unexpected argument %q; a value with spaces goes in quotes, as in -%s %q", arg, last.name,
			last.value+" "+arg)
	}
	return fmt.Errorf("unexpected argument %q%s", arg, suggestPattern(arg))
}

// suggestPattern shows how to give a stray word as a pattern.
func suggestPattern(word string) string {
	isSymbol := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if word == "" || strings.ContainsFunc(word, isSymbol) {
		word = strconv.Quote(word)
	}
	return "; did you mean -pattern " + word + "?"
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

const quotingRule = `go generate splits at spaces unless a whole argument is in double quotes, ` +
	`so write -pattern "a b", not -pattern="a b" or -pattern 'a b'`

func (in *invocation) unknownFlag(name string) error {
	if name == "h" || name == "help" {
		return flag.ErrHelp
	}
	if strings.HasSuffix(name, `"`) || strings.HasSuffix(name, `'`) {
		return fmt.Errorf("unexpected argument %q: %s", "-"+name, quotingRule)
	}
	var owners []string
	for _, cmd := range commands {
		if other, _ := newInvocation(cmd); other.flags.Lookup(name) != nil {
			owners = append(owners, "kmpgen "+cmd.name)
		}
	}
	if owners != nil {
		slices.Reverse(owners)
		return fmt.Errorf("%s has no flag -%s; did you mean %s?", in.cmd.name, name, strings.Join(owners, " or "))
	}
	var names []string
	in.flags.VisitAll(func(f *flag.Flag) { names = append(names, f.Name) })
	return fmt.Errorf("%s has no flag -%s%s (see kmpgen help %[1]s)", in.cmd.name, name, suggest(name, names, "-"))
}

// has reports whether a flag was given.
func (in *invocation) has(name string) bool {
	return slices.ContainsFunc(in.given, func(s setting) bool { return s.name == name })
}

// isOff reports whether a flag is one that has been set to false.
func (in *invocation) isOff(s setting) bool {
	return s.isBool && in.flags.Lookup(s.name).Value.String() == "false"
}

// values returns the values of a flag that may be repeated, in order.
func (in *invocation) values(name string) []string {
	var values []string
	for _, s := range in.given {
		if s.name == name {
			values = append(values, s.value)
		}
	}
	return values
}

// suggest names the choice that a mistyped word is closest to, if one is close.
func suggest(word string, choices []string, prefix string) string {
	best, least := "", min(3, (len(word)+2)/2)
	for _, choice := range choices {
		if d := editDistance(word, choice); d < least && d < len(choice) {
			best, least = choice, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + prefix + best + "?"
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
