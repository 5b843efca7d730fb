// Bench measures kmpgen beside its peers, and prints the results as Markdown.
//
// Run it in this folder, with "go run .". It generates a matcher for every case,
// builds them and the peers into one program, and runs that. It also times the
// generator and "kmpgen scan" as whole processes. A peer that is not installed is
// reported as missing.
//
// To race a set of your own, give it and one or more texts:
//
//	go run . -i -list words.txt book.txt
package main

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/suite"
	"github.com/kmpgen/kmpgen/internal/patterns"
)

// options are the command's flags.
type options struct {
	groups         []string
	chart, against string
	regexps        string   // a user's file of expressions
	rules          []string // a user's rule sets
	rounds         int
	avx2           bool
	own            cases.Case // a user's patterns
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	var all []string
	for _, g := range suite.Groups {
		all = append(all, g.Name)
	}
	all = append(all, "regexps", "statements", "lexers", "prefilters", "size", "scan", "yara")

	var opts options
	var set patterns.Set
	only := flag.String("only", strings.Join(all, ","), "the `groups` to run, between commas")
	flag.StringVar(&opts.chart, "chart", "", "draw the everyday group in this SVG `file`")
	flag.IntVar(&opts.rounds, "rounds", 7, "time everything this many times, and keep the best")
	flag.StringVar(&opts.against, "against", "", "also race the matchers of this other kmpgen `program`")
	flag.BoolVar(&opts.avx2, "avx2", false, "build kmpgen with the tag noavx512, and have Hyperscan compile for AVX2")
	flag.BoolVar(&opts.own.FoldCase, "i", false, "your patterns match in either case")
	flag.BoolVar(&opts.own.FoldUnicode, "fold", false, "your patterns match in either case, in every script")
	flag.BoolVar(&opts.own.WholeWords, "w", false, "your patterns match only whole words")
	for name, add := range map[string]func(string, io.Reader) error{"list": set.AddList, "phrases": set.AddPhrases,
		"sigs": set.AddSigs} {
		flag.Func(name, "race the patterns in this `file`, read as kmpgen -"+name+" does, on the texts that follow "+
			"the flags", func(path string) error {
			data, err := os.ReadFile(path)
			if opts.own.Label = strings.TrimSpace(opts.own.Label + " " + filepath.Base(path)); err != nil {
				return err
			}
			return add(path, bytes.NewReader(data))
		})
	}
	flag.StringVar(&opts.regexps, "regexps", "", "race the regular expressions in this `file` on the texts that follow")
	flag.Func("yara", "race scan against YARA with the rule file or folder at this `path`", func(path string) error {
		opts.rules = append(opts.rules, path)
		return nil
	})
	flag.Parse()

	opts.groups, opts.rounds, opts.own.Patterns = strings.Split(*only, ","), max(opts.rounds, 1), set.Patterns
	for _, g := range opts.groups {
		if !slices.Contains(all, g) {
			log.Fatalf("unknown group %q: the groups are %s", g, strings.Join(all, ", "))
		}
	}
	if (set.Patterns == nil && opts.regexps == "") != (flag.NArg() == 0) {
		log.Fatal("to race a set of your own, give both it and a text, as in: go run . -list words.txt book.txt")
	}
	if err := run(opts, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(opts options, texts []string) error {
	if opts.regexps != "" {
		return regexpRaces(opts, texts)
	}
	all, err := chooseCases(opts, texts)
	if err != nil {
		return err
	}
	// The generated program imports this module's packages, so it must lie inside it.
	work, err := os.MkdirTemp(".", "_work")
	if err == nil {
		defer os.RemoveAll(work)
		work, err = filepath.Abs(work)
	}
	if err != nil {
		return err
	}
	fmt.Printf("%s, %d cores, %s %s/%s, best of %d rounds.\n", cpuName(), runtime.NumCPU(), runtime.Version(),
		runtime.GOOS, runtime.GOARCH, opts.rounds)
	if err := race(work, all, opts); err != nil || len(texts) > 0 {
		return err
	}

	if slices.Contains(opts.groups, "regexps") {
		if err := regexpRaces(opts, nil); err != nil {
			return err
		}
	}
	if slices.Contains(opts.groups, "statements") {
		if err := raceStatements(work, opts); err != nil {
			return err
		}
	}
	if slices.Contains(opts.groups, "lexers") {
		if err := raceLexers(work, opts.rounds); err != nil {
			return err
		}
	}
	if slices.Contains(opts.groups, "prefilters") {
		if err := prefilterGains(opts.rounds); err != nil {
			return err
		}
	}
	kmpgen, tags := filepath.Join(work, "kmpgen.exe"), ""
	if opts.avx2 {
		tags = "noavx512"
	}
	if err := execute(".", "go", "build", "-tags", tags, "-o", kmpgen,
		"github.com/kmpgen/kmpgen/cmd/kmpgen"); err != nil {
		return err
	}
	if slices.Contains(opts.groups, "size") {
		if err := sizes(work, kmpgen); err != nil {
			return err
		}
	}
	if slices.Contains(opts.groups, "scan") {
		if err := scans(work, kmpgen, opts.rounds); err != nil {
			return err
		}
	}
	if slices.Contains(opts.groups, "yara") {
		return yaraScans(work, kmpgen, opts.rules, opts.rounds)
	}
	return nil
}

// chooseCases returns the cases of the groups asked for: the user's if there are texts, and
// otherwise our own.
func chooseCases(opts options, texts []string) (all []cases.Case, err error) {
	for _, path := range texts {
		c := opts.own
		if c.Text, err = os.ReadFile(path); err != nil {
			return nil, err
		} else if len(c.Text) == 0 {
			return nil, fmt.Errorf("%s is empty", path)
		}
		c.Haystack = filepath.Base(path)
		all = append(all, c.Races()...)
	}
	if len(texts) == 0 {
		all, err = cases.All()
	}
	return slices.DeleteFunc(all, func(c cases.Case) bool { return !slices.Contains(opts.groups, c.Group) }), err
}

// execute runs a program with our own standard output and error.
func execute(dir, name string, args ...string) error {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func cpuName() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if m := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); m != nil {
		return string(m[1])
	}
	return "An unnamed CPU"
}
