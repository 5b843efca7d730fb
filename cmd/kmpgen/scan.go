package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/scan"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

var scanCommand = &command{
	name:    "scan",
	usage:   "scan PATTERNS [flags] [PATH...]",
	summary: "search files, folders or standard input, and print path:offset:name",
	example: `kmpgen scan -pattern TODO -hex "7F 45 4C 46" .`,
	paths:   true,
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		asJSON := flags.Bool("json", false, "print one JSON object a line")
		count := flags.Bool("count", false, "print each file with its number of matches")
		paths := flags.Bool("l", false, "print only the paths of files that match")
		quiet := flags.Bool("q", false, "print nothing, and stop at the first match")
		lines := flags.Bool("n", false, "print path:line:column:name, with the column in bytes")
		data := flags.Bool("strings", false, "also print the offset, the name and the bytes of each match")
		fold := flags.Bool("fold", false, foldUsage)
		maxSize := flags.String("max-size", "", "skip the files that are larger than `SIZE`, such as 10MB")
		var verdicts verdictFlags
		verdicts.define(flags)
		defineRegexpFlags(flags)
		defineRuleFlags(flags)
		var exclude []string
		flags.Func("exclude", "skip the files and folders that match this `glob`, as in .gitignore; may be repeated",
			func(glob string) error {
				exclude = append(exclude, filepath.ToSlash(glob))
				return nil
			})
		return func(in *invocation) error {
			in.set.FoldUnicode, in.set.Factored = *fold, true
			opts := scan.Options{JSON: *asJSON, Lines: *lines, Strings: *data, Exclude: exclude}
			switch {
			case *quiet:
				opts.Mode = scan.Quiet
			case *paths:
				opts.Mode = scan.Paths
			case *count:
				opts.Mode = scan.Counts
			}
			if in.has("max-size") {
				var err error
				if opts.MaxSize, err = parseSize(*maxSize); err != nil {
					return err
				}
			}
			if err := in.checkRuleFlags("n", "skip-unsupported", "show-skipped"); err != nil {
				return err
			} else if in.has("rules") {
				return scanRules(in, opts, &verdicts)
			} else if in.hasRegexps() {
				return scanRegexps(in, opts)
			}
			return scanPatterns(in, opts)
		}
	},
}

func scanPatterns(in *invocation, opts scan.Options) error {
	patterns, err := in.patterns()
	if err != nil {
		return err
	}
	in.warnOfStrays()
	readsStream := len(in.paths) == 0 || slices.ContainsFunc(in.paths, func(path string) bool {
		info, err := os.Stat(path)
		return path == "-" || err == nil && !info.IsDir() && !info.Mode().IsRegular()
	})
	p, err := plan.New(patterns, plan.Options{
		FoldCase: in.set.FoldCase, FoldUnicode: in.set.FoldUnicode, WholeWords: in.set.WholeWords,
		SIMD: true, Waits: readsStream, Steps: in.set.Steps,
	})
	if err != nil {
		return err
	}
	m := search.New(p)
	if warning := m.PoorKeys(); warning != "" {
		warn(warning)
	}

	// Garbage may take up to 16 MiB, which spares most scans any collection, but
	// must not grow in proportion to a large automaton.
	if m.DFA.States < 1000 && runtime.GOMAXPROCS(0) <= 8 {
		debug.SetGCPercent(400)
	} else if m.DFA.States > 100_000 {
		debug.SetGCPercent(10)
	}
	return runScan(in, opts, func(paths []string, opts scan.Options) (bool, error) { return scan.Run(m, paths, opts) })
}

// runScan connects a scan to the standard streams, and turns its result into the exit status.
func runScan(in *invocation, opts scan.Options, run func([]string, scan.Options) (bool, error)) error {
	if len(in.paths) == 0 {
		in.paths = []string{"-"}
	}
	if info, err := os.Stdout.Stat(); err == nil && info.Mode().IsRegular() && opts.Mode != scan.Quiet {
		opts.OutFile = info
		opts.InFile, _ = os.Stdin.Stat()
	}

	status := startStatus(opts.Mode != scan.Quiet)
	failed := false
	opts.Stdin, opts.Out, opts.Progress = os.Stdin, status, &status.progress
	opts.Failed = func(err error) {
		failed = true
		status.above(func() { report(err) })
	}
	matched, err := run(in.paths, opts)
	status.stop()
	if n := status.progress.TooLarge.Load(); n == 1 {
		warn("skipped 1 file that is larger than -max-size")
	} else if n > 1 {
		warn(fmt.Sprintf("skipped %d files that are larger than -max-size", n))
	}
	seeksText := !slices.ContainsFunc([]string{"hex", "sigs", "yara", "rules"}, in.has)
	if n := status.progress.UTF16.Load(); n == 1 && seeksText {
		warn("1 file is UTF-16 and was searched as bytes, so its text does not match: convert it to UTF-8")
	} else if n > 1 && seeksText {
		warn(fmt.Sprintf("%d files are UTF-16 and were searched as bytes, so their text does not match: "+
			"convert them to UTF-8", n))
	}
	if n := status.progress.Irregular.Load(); n > 0 && status.progress.Files.Load() == 0 && !matched {
		warn(fmt.Sprintf("no file was searched, and the folders have only links, reparse points or special files "+
			"(%d skipped): to search one, give its own path", n))
	}

	switch {
	case err != nil && !isClosedPipe(err):
		return err
	case failed && !(matched && opts.Mode == scan.Quiet):
		return exitStatus(2)
	case !matched && err == nil:
		return exitStatus(1)
	}
	return nil
}

// isClosedPipe reports whether the reader of the output has gone. On Unix, SIGPIPE
// usually ends the process first.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // on Windows
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}

// parseSize returns the bytes in a size such as 500, 64K or 10MB.
func parseSize(text string) (int64, error) {
	digits := strings.TrimRight(text, "KMGTkmgtiBb")
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text[len(digits):]), "B"), "I")
	shift := 10 * slices.Index([]string{"", "K", "M", "G", "T"}, unit)
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || n <= 0 || shift < 0 || n > math.MaxInt64>>shift {
		return 0, fmt.Errorf("-max-size is a number of bytes above zero, such as 500, 64KB or 10MB, and not %q", text)
	}
	return n << shift, nil
}
