package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/marked"
	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/outdir"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/genfile"
)

var compileCommand = &command{
	name:       "compile",
	usage:      "compile [flags]",
	summary:    "write Go in place of regexp.MustCompile, for each constant under //kmpgen:regexp NAME",
	example:    "//go:generate kmpgen compile",
	noPatterns: true,
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		var g genFlags
		flags.StringVar(&g.out, "o", "",
			"the output `FILE` in this folder, or - for standard output (default regexps_kmp.go)")
		flags.BoolVar(&g.Test, "test", false, "also write a test and a fuzz target")
		g.defineFileFlags(flags)
		return g.compile
	},
}

// compile writes the variables for the marked constants of the package in the current folder.
func (g *genFlags) compile(in *invocation) (err error) {
	g.File = "regexps_kmp.go"
	if g.out == "-" && (g.Test || g.check) {
		return errors.New("-o - prints one file, so it cannot go with -test or -check")
	} else if g.out != "" && g.out != "-" {
		here, _ := os.Stat(".")
		if there, err := os.Stat(folderOf(g.out)); err != nil || !os.SameFile(here, there) {
			return fmt.Errorf("-o %s is not in the current folder, which has the package that the file belongs to",
				g.out)
		}
		g.File = filepath.Base(g.out)
	}
	if in.has("header") {
		if g.Header, err = readHeader(g.header); err != nil {
			return err
		}
	}
	folder, err := outdir.ReadFolder(".", genfile.Tagged(g.File, ""))
	if err != nil {
		return err
	}
	g.Package = cmp.Or(folder.Package(), strings.TrimSuffix(os.Getenv("GOPACKAGE"), "_test"))
	if g.Package == "" {
		return errors.New("the current folder has no Go package")
	}
	variables, err := marked.Read(folder, g.Package)
	if err != nil {
		return err
	}
	g.Args = append([]string{"compile"}, recordedArgs(in.given)...)
	g.Declared, g.Warn = folder.Declared(g.Package), warn
	files, err := gen.GenerateCompiled(variables, g.Options)
	if err != nil {
		return err
	}
	if g.out == "-" {
		_, err := os.Stdout.Write(files[0].Data)
		return err
	}
	return g.write(in, ".", folder, files, "change the name in its marker")
}
