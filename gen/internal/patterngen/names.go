package patterngen

import (
	"cmp"
	"errors"
	"fmt"
	"go/build/constraint"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/genfile"
)

// reserved are the imports of generated code whose names a matcher cannot have. The
// list cannot grow, since a matcher may already be named as any other package is.
var reserved = []string{
	"bytes", "encoding/binary", "io", "iter", "math/bits", "math/rand", "slices",
	"strconv", "strings", "sync/atomic", "testing", "testing/iotest", "unsafe",
}

// imports are all the packages that generated code may import.
var imports = append([]string{"bufio", "errors", "regexp", "runtime", "sort", "sync", "unicode", "unicode/utf16", "unicode/utf8"}, reserved...)

// checkNames refuses a matcher or package name that would not compile.
func (g *generator) checkNames() error {
	problem := ""
	switch name := g.Name; {
	case name == "":
		return errors.New("the matcher needs a name, such as -name Boundary")
	case token.IsKeyword(name):
		problem = "is a Go keyword"
	case !token.IsIdentifier(name) || strings.Trim(name, "_") == "":
		problem = "is not a Go identifier"
	case name == "main" || name == "init":
		problem = "can only name a function"
	case types.Universe.Lookup(name) != nil:
		problem = "would hide Go's predeclared " + name
	case slices.ContainsFunc(reserved, func(p string) bool { return path.Base(p) == name }):
		problem = "collides with a package that generated code imports"
	}
	if problem != "" {
		return fmt.Errorf("-name %q %s: choose another", g.Name, problem)
	}
	if !token.IsIdentifier(g.Package) || g.Package == "_" {
		return fmt.Errorf("%q is not a package name: give one with -pkg", g.Package)
	}
	return nil
}

// checkFile sets the default file name, and refuses a name or tags that would
// silently keep the matcher out of a build.
func (g *generator) checkFile() error {
	g.File = cmp.Or(g.File, genfile.DefaultName(g.Name, false))
	switch name := g.File; {
	case !strings.HasSuffix(name, ".go") || strings.ContainsAny(name, `/\`):
		return fmt.Errorf("the output file %q must have a plain name that ends in .go", name)
	case name[0] == '_' || name[0] == '.':
		return fmt.Errorf("the go command ignores files such as %q, which start with %q", name, name[:1])
	case name[0] < utf8.RuneSelf && !isAlphanumeric(rune(name[0])) || strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("the go command refuses the file name %q: start with a letter or digit, and use no control characters", name)
	case g.SIMD && strings.HasSuffix(name, "_test.go"):
		return fmt.Errorf("-simd cannot go with the test file %q, because Go has no test-only assembly: drop -simd, or generate from a file that is not a test", name)
	}

	if g.Tags != "" {
		expr, err := constraint.Parse("//go:build " + g.Tags)
		if err != nil || strings.ContainsFunc(g.Tags, unicode.IsControl) {
			return fmt.Errorf(`-tags %q is not a build constraint such as "linux && !tiny"`, g.Tags)
		}
		g.Tags = expr.String()
	}
	built := genfile.Tagged(g.File, g.Tags)
	if port := built.Excluded(); port != "" {
		return fmt.Errorf("the go command reads the end of %q as a build constraint, which keeps the matcher out of %s: "+
			"choose another name, or confirm it with the same system in -tags", g.File, port)
	}
	if !built.Meets(built) {
		return fmt.Errorf("no build satisfies -tags %q", g.Tags)
	}
	return nil
}

// A signature is a named one, with its constant and that constant's value.
type signature struct {
	constant string
	number   int
}

// nameSignatures gives each named signature a constant: gzip is NGzip, 7z is N7z
// and tar.gz is NTarGz.
func (g *generator) nameSignatures() error {
	taken := map[string]string{}
	for _, suffix := range []string{"", "Matcher", "Pattern", "Writer"} {
		taken[g.Name+suffix] = "a name of the matcher's own"
	}
	if len(g.machine.FirstForms) < g.machine.Total {
		taken[g.Name+"Signature"] = taken[g.Name]
	}
	for number, i := range g.machine.FirstForms {
		p := g.patterns[i]
		if p.Name == "" {
			continue
		}
		name := g.Name
		for part := range strings.FieldsFuncSeq(p.Name, func(r rune) bool { return !isAlphanumeric(r) && r != '_' }) {
			name += title(part)
		}
		origin := cmp.Or(p.Origin, fmt.Sprint("pattern ", i))
		if other, ok := taken[name]; ok {
			return fmt.Errorf("%s: the constant for %q would be %s, which is %s: rename the signature", origin, p.Name, name, other)
		}
		taken[name] = "already that of " + origin
		g.signatures = append(g.signatures, signature{name, number})
	}
	return nil
}

// private returns the identifier for one of a matcher's internals. It keeps the
// case of the matcher's name, so that Png and png can share a package.
func private(matcher, name string) string { return "_" + matcher + title(name) }

func (g *generator) private(name string) string { return private(g.Name, name) }

func title(s string) string {
	r, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(r)) + s[size:]
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
