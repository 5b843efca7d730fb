// Kmpgen compiles fixed byte patterns, regular expressions, the tokens of a lexer and YARA rules into finite automata.
// It writes the automata as Go source, searches files with them, or draws them.
//
// Usage:
//
//	kmpgen [gen] PATTERNS -name Ident [flags]   write a Go matcher
//	kmpgen [gen] -tokens FILE -name Ident       write a lexer
//	kmpgen [gen] -rules PATH -name Ident        write YARA rules as Go
//	kmpgen compile [flags]                      write replacements for regexp.MustCompile
//	kmpgen scan  PATTERNS [flags] [PATH...]     search files
//	kmpgen scan  -rules PATH [flags] [PATH...]  print the rules that hold on files
//	kmpgen graph PATTERNS [flags]               draw the automaton
//	kmpgen table PATTERNS [-json]               print its tables
//	kmpgen trace PATTERNS -text T [-json]       show a search step by step
//	kmpgen help [COMMAND]
//	kmpgen version
//
// PATTERNS are flags such as -pattern, -hex and -list for fixed patterns, or -regexp and -regexps for expressions.
// The usual place of the command is a directive:
//
//	//go:generate kmpgen -name Boundary -pattern "\r\n--frontier" -simd
//
// The exit status is 0 for success, 1 for no match or stale output, and 2 for any
// error. Run "kmpgen help COMMAND" for a command's flags.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// A command is one of the things that kmpgen does.
type command struct {
	name    string
	usage   string
	summary string
	example string
	paths   bool // it takes arguments besides flags

	noPatterns bool // It takes none of the flags for patterns.

	// setup defines the command's own flags, and returns what runs once they are
	// parsed.
	setup func(*flag.FlagSet) func(*invocation) error
}

var commands = []*command{genCommand, compileCommand, scanCommand, graphCommand, tableCommand, traceCommand}

// An exitStatus is an error that ends kmpgen with nothing more to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

func main() {
	var status exitStatus
	if err := run(os.Args[1:]); err != nil && !errors.As(err, &status) {
		report(err)
		status = 2
	}
	os.Exit(int(status))
}

func run(args []string) error {
	if len(args) == 0 {
		fmt.Fprint(os.Stderr, overview())
		return exitStatus(2)
	}
	switch args[0] {
	case "help", "-h", "-help", "--help", "--h":
		return help(args[1:])
	case "version", "-version", "--version":
		return version(args[1:])
	}
	cmd := genCommand
	if !strings.HasPrefix(args[0], "-") {
		var err error
		if cmd, err = lookup(args[0]); err != nil {
			return err
		}
		args = args[1:]
	}
	in, action := newInvocation(cmd)
	if err := in.parse(args); err == flag.ErrHelp {
		return help([]string{cmd.name})
	} else if err != nil {
		return err
	}
	return action(in)
}

func lookup(name string) (*command, error) {
	names := []string{"help", "version"}
	for _, cmd := range commands {
		if cmd.name == name {
			return cmd, nil
		}
		names = append(names, cmd.name)
	}
	return nil, fmt.Errorf("unknown command %q%s (see kmpgen help)", name, suggest(name, names, ""))
}

// located matches a message that starts with file:line:col.
var located = regexp.MustCompile(`^[^:]*(:[\\/][^:]*)?:\d+:\d+: `)

// warn prints a warning that is about no place in a file.
func warn(text string) { report(errors.New("warning: " + text)) }

// report prints an error, one line for each that it joins. Errors from the system
// may hold a path, so every line is made safe for a terminal here.
func report(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, err := range joined.Unwrap() {
			report(err)
		}
		return
	}
	line := quote.Line(err.Error())
	if !located.MatchString(line) {
		line = "kmpgen: " + line
	}
	fmt.Fprintln(os.Stderr, line)
}
