package gofile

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
var imports = slices.Concat(reserved, []string{
	"bufio", "cmp", "errors", "fmt", "reflect", "regexp", "regexp/syntax", "runtime", "sort", "sync",
	"unicode", "unicode/utf16", "unicode/utf8",
})

// checkNames refuses a matcher or package name that would not compile.
func (o *Options) checkNames() error {
	problem := ""
	switch name := o.Name; {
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
		return fmt.Errorf("-name %q %s: choose another", o.Name, problem)
	}
	if !token.IsIdentifier(o.Package) || o.Package == "_" {
		return fmt.Errorf("%q is not a package name: give one with -pkg", o.Package)
	}
	return nil
}

// checkFile sets the default file name, and refuses a name or tags that would
// silently keep the matcher out of a build.
func (o *Options) checkFile() error {
	o.File = cmp.Or(o.File, genfile.DefaultName(o.Name, false))
	switch name := o.File; {
	case !strings.HasSuffix(name, ".go") || strings.ContainsAny(name, `/\`):
		return fmt.Errorf("the output file %q must have a plain name that ends in .go", name)
	case name[0] == '_' || name[0] == '.':
		return fmt.Errorf("the go command ignores files such as %q, which start with %q", name, name[:1])
	case name[0] < utf8.RuneSelf && !IsAlphanumeric(rune(name[0])) || strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("the go command refuses the file name %q: "+
			"start with a letter or digit, and use no control characters", name)
	case o.SIMD && strings.HasSuffix(name, "_test.go"):
		return fmt.Errorf("-simd cannot go with the test file %q, because Go has no test-only assembly: "+
			"drop -simd, or generate from a file that is not a test", name)
	}

	if o.Tags != "" {
		expr, err := constraint.Parse("//go:build " + o.Tags)
		if err != nil || strings.ContainsFunc(o.Tags, unicode.IsControl) {
			return fmt.Errorf(`-tags %q is not a build constraint such as "linux && !tiny"`, o.Tags)
		}
		o.Tags = expr.String()
	}
	built := genfile.Tagged(o.File, o.Tags)
	if port := built.Excluded(); port != "" {
		return fmt.Errorf("the go command reads the end of %q as a build constraint, which keeps the matcher "+
			"out of %s: choose another name, or confirm it with the same system in -tags", o.File, port)
	}
	if !built.Meets(built) {
		return fmt.Errorf("no build satisfies -tags %q", o.Tags)
	}
	return nil
}

// CheckHidden refuses a package that has taken a predeclared name which the code uses. Only min and max have
// stand-ins.
func (o *Options) CheckHidden(uses map[string]bool) error {
	for _, name := range o.Declared {
		if uses[name] && types.Universe.Lookup(name) != nil && name != "min" && name != "max" {
			return fmt.Errorf("package %s declares its own %s, which hides the predeclared one that the matcher needs",
				o.Package, name)
		}
	}
	return nil
}

// HidesMinOrMax reports whether the package declares its own min or max, so that the matcher needs stand-ins.
func (o *Options) HidesMinOrMax() bool {
	return slices.Contains(o.Declared, "min") || slices.Contains(o.Declared, "max")
}

// TestTitle returns what follows Test in the name of the matcher's test.
func (o *Options) TestTitle() string {
	if token.IsExported(o.Name) {
		return o.Name
	}
	return "_" + o.Name
}

// Private returns the identifier for one of a matcher's internals. It keeps the
// case of the matcher's name, so that Png and png can share a package.
func Private(matcher, name string) string { return "_" + matcher + Title(name) }

// Private returns the identifier for one of this matcher's internals.
func (o *Options) Private(name string) string { return Private(o.Name, name) }

// DeclaredName returns what a copied declaration is called in a matcher, with NAME for the matcher's name. A name
// from a template has such a placeholder already.
func DeclaredName(name string) string {
	if strings.Contains(name, "NAME") || strings.Contains(name, "TITLE") {
		return name
	}
	return Private("NAME", name)
}

// Title returns s with a capital first letter.
func Title(s string) string {
	r, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(r)) + s[size:]
}

// IsAlphanumeric reports whether r is a letter or a digit of any script.
func IsAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
