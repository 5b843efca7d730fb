package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"go/token"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/outdir"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

var genCommand = &command{
	name:    "gen",
	usage:   "[gen] PATTERNS -name Ident [flags]",
	summary: "write a Go matcher for the patterns",
	example: `//go:generate kmpgen -name Boundary -pattern "\r\n--frontier" -simd`,
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		var g genFlags
		flags.StringVar(&g.Name, "name", "", "the matcher's Go `IDENT`; lower case leaves it unexported")
		flags.StringVar(&g.Package, "pkg", "",
			"the package `NAME` (default $GOPACKAGE, else that of the output folder)")
		flags.StringVar(&g.out, "o", "", "the output `FILE`, or - for standard output (default <name>_kmp.go)")
		flags.BoolVar(&g.SIMD, "simd", false, "add assembly for amd64 and arm64, picked at run time")
		flags.BoolVar(&g.FoldUnicode, "fold", false, foldUsage)
		flags.BoolVar(&g.First, "first", false,
			"of the matches that start leftmost the first pattern wins, and not the longest")
		flags.StringVar(&g.sample, "sample", "", "tune the prefilter to the first MiB of `FILE`; results do not change")
		flags.StringVar((*string)(&g.Engine), "engine", "auto",
			"the `KIND` of automaton: dfa, fail, or auto (which keeps the file small)")
		flags.StringVar(&g.Tags, "tags", "", "a build constraint `EXPR` for every file")
		flags.Func("methods", "emit just the methods in this `LIST`, separated by commas, or all",
			func(list string) error {
				for name := range strings.SplitSeq(list, ",") {
					g.Methods = append(g.Methods, strings.TrimSpace(name))
				}
				return nil
			})
		flags.StringVar(&g.RedactGroup, "redact-group", "",
			"with regular expressions, redact only the group with this `NAME`")
		flags.BoolVar(&g.Test, "test", false, "also write a test, a fuzz target and a benchmark")
		g.defineFileFlags(flags)
		defineRegexpFlags(flags)
		defineTokenFlag(flags)
		defineRuleFlags(flags)
		return g.run
	},
}

type genFlags struct {
	gen.Options
	out, sample, header string
	check               bool
}

// defineFileFlags defines the flags that gen and compile have in common.
func (g *genFlags) defineFileFlags(flags *flag.FlagSet) {
	flags.StringVar(&g.header, "header", "", "put the text of `FILE`, such as a licence, at the top of every file")
	flags.BoolVar(&g.check, "check", false, "write nothing; exit 1 if a file is missing or stale")
}

func (g *genFlags) run(in *invocation) error {
	if formatsByExtension[strings.ToLower(filepath.Ext(g.out))] != "" {
		return fmt.Errorf("gen writes Go, and %s would be a diagram; did you mean kmpgen graph?", g.out)
	}
	stream := os.Stdout
	if t, _ := in.guard().Resolve(g.out, ""); t.Open != nil {
		g.out, stream = "-", t.Open // as for /dev/stdout
	}
	if g.out == "-" && (g.SIMD || g.Test || g.check) {
		return errors.New("-o - prints one file, so it cannot go with -simd, -test or -check")
	}
	in.set.FoldUnicode, g.Warn = g.FoldUnicode, warn
	generate, err := in.generator()
	if err != nil {
		return err
	}
	if g.Sample, err = readSample(g.sample); err != nil {
		return err
	}
	if in.has("header") {
		if g.Header, err = readHeader(g.header); err != nil {
			return err
		}
	}
	g.Args = recordedArgs(in.given)

	dir, named := ".", g.out != "" && g.out != "-"
	if named {
		dir, g.File = folderOf(g.out), filepath.Base(g.out)
	} else {
		g.File = genfile.DefaultName(g.Name, strings.HasSuffix(os.Getenv("GOFILE"), "_test.go"))
	}
	folder, err := outdir.ReadFolder(dir, genfile.Tagged(g.File, g.Tags))
	if err != nil {
		return fmt.Errorf("cannot use the output folder: %w", err)
	}
	if err := g.choosePackage(dir, folder); err != nil {
		return err
	}
	g.Declared = folder.Declared(g.Package)

	files, err := generate(g.Options)
	if err != nil {
		return err
	}
	if g.out == "-" {
		_, err := stream.Write(files[0].Data)
		return err
	}
	if path := folder.Cgo(g.Package); g.SIMD && path != "" {
		return fmt.Errorf("%s uses cgo, and Go refuses assembly in such a package: drop -simd, or give the matcher a "+
			"package of its own", path)
	}
	if other := folder.OtherMatcher(g.Name); other != "" && !named {
		return fmt.Errorf("the matchers %s and %s would both be in %s: give one of them -o, or delete the file if "+
			"%[1]s is gone", other, g.Name, g.File)
	}
	return g.write(in, dir, folder, files, "choose another -name")
}

// write brings the generated files in a folder up to date, or checks them. The advice is for a name that is taken.
func (g *genFlags) write(in *invocation, dir string, folder *outdir.Folder, generated []gen.File, advice string) error {
	if err := outdir.CheckGoLine(dir, g.Tags, g.Declared); err != nil {
		return err
	}
	var files []genfile.File
	for _, f := range generated {
		files = append(files, genfile.File(f))
	}
	changes, err := in.guard().Changes(dir, files)
	if err = cmp.Or(err, folder.Clash(g.Package, files, advice)); err != nil {
		return err
	}
	if !g.check {
		return apply(changes)
	}
	for _, c := range changes {
		report(fmt.Errorf("%s is %s", c.Path, c.Reason))
		err = exitStatus(1)
	}
	return err
}

// generator returns the function that writes the matcher for the patterns, the expressions or the rules.
func (in *invocation) generator() (func(gen.Options) ([]gen.File, error), error) {
	if err := in.checkRuleFlags("first", "methods"); err != nil {
		return nil, err
	}
	if in.has("redact-group") && !in.has("regexp") && !in.has("regexps") {
		return nil, errors.New("-redact-group goes only with -regexp or -regexps")
	}
	if in.has("rules") {
		return in.generateRules, nil
	}
	if in.hasRegexps() {
		return in.regexpGenerator()
	}
	patterns, err := in.patterns()
	if err != nil {
		return nil, err
	}
	a, err := automaton.New(patterns, automaton.Options{FoldCase: in.set.FoldCase, WholeWords: in.set.WholeWords})
	return func(opts gen.Options) ([]gen.File, error) { return gen.Generate(a, opts) }, err
}

// folderOf is like [filepath.Dir], but does not take "link/.." for ".".
func folderOf(path string) string {
	if dir, _ := filepath.Split(path); strings.Contains(dir, "..") {
		real, err := filepath.EvalSymlinks(dir)
		if byText, _ := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && real != byText {
			return real
		}
	}
	return filepath.Dir(path)
}

// choosePackage takes -pkg, else $GOPACKAGE, else the package of the folder.
func (g *genFlags) choosePackage(dir string, folder *outdir.Folder) error {
	if g.Package != "" {
		return nil
	}
	abs, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	there := folder.Package()
	if g.Package = os.Getenv("GOPACKAGE"); g.Package != "" {
		if here, _ := os.Getwd(); abs != here && there != "" && there != strings.TrimSuffix(g.Package, "_test") {
			return fmt.Errorf("%s holds package %s, but the directive is in package %s: add -pkg %[2]s", dir, there,
				g.Package)
		}
		if strings.HasSuffix(g.Package, "_test") && strings.HasSuffix(os.Getenv("GOFILE"), "_test.go") &&
			!strings.HasSuffix(g.File, "_test.go") {
			return fmt.Errorf("%s must end in _test.go to be part of package %s", g.File, g.Package)
		}
		return nil
	}
	if g.Package = cmp.Or(there, filepath.Base(abs)); !token.IsIdentifier(g.Package) && g.out == "-" {
		g.Package = "main"
	}
	return nil
}

// recordedArgs returns the command for the mark in each file. It leaves out what
// says where the output goes or whether it is written, and the folders of
// absolute paths, so that the line is the same on every machine.
func recordedArgs(given []setting) (args []string) {
	for _, s := range given {
		if s.name == "o" || s.name == "check" {
			continue
		}
		if s.namesInput() {
			if filepath.IsAbs(s.value) {
				s.value = filepath.Base(s.value)
			}
			s.value = filepath.ToSlash(s.value)
		}
		switch {
		case !s.isBool:
			args = append(args, "-"+s.name, s.value)
		case s.value == "true":
			args = append(args, "-"+s.name)
		default:
			args = append(args, "-"+s.name+"="+s.value)
		}
	}
	return args
}

func readSample(path string) ([]byte, error) {
	if path == "" {
		return nil, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	sample, err := io.ReadAll(io.LimitReader(f, freq.MaxSample))
	if err == nil && len(sample) == 0 {
		err = fmt.Errorf("the sample %s is empty", path)
	}
	return sample, err
}

func readHeader(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", fmt.Errorf("cannot read the header: %w", err)
	}
	defer f.Close()
	text, err := patterns.ReadText(path, f)
	if err == nil && strings.TrimSpace(text) == "" {
		err = fmt.Errorf("the header %s is empty", path)
	}
	return text, err
}

// apply changes files. An interrupt waits until it has finished, so that no
// temporary file is left behind and no matcher is left half new.
func apply(changes []outdir.Change) error {
	interrupted := make(chan os.Signal, 1)
	signal.Notify(interrupted, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(interrupted)
	err := outdir.Apply(changes)
	if err == nil && len(interrupted) > 0 {
		return errors.New("interrupted, after the files were written")
	}
	return err
}
