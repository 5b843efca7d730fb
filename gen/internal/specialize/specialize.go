// Package specialize turns general Go source into the source for one case. A loop can thus be written, compiled and
// tested once as ordinary Go, and still reach users with constants for its parameters and without its unused branches.
//
// The general case is a value called m, which is a receiver or is set by a statement m := x.m. A part of the general
// case is a type T that embeds it. A part is made where it is called: T{m}.name(), or T(m).name() within another part.
//
// The passes work on names and not on types, and they edit text so that comments survive. A comment about a branch
// therefore belongs inside the branch. The sources must keep these rules, which TestCopiedSourcesCanBeSpecialised
// checks with go/types:
//
//   - Each top-level declaration stands alone, without a group. No struct embeds a field, and no statement has a label.
//   - No local variable has the name of a top-level declaration.
//   - An operand that a flag can cancel has no side effect. Nor has an argument or the value of a field in a literal,
//     because a parameter or a field that nothing reads is dropped.
//   - A loop over a table that is unrolled has one of the two forms that [Record] shows.
package specialize

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

// A Config describes one case. Its maps are keyed by expressions as the source spells them, such as "m.Span".
type Config struct {
	Flags     map[string]bool     // Flags are the conditions whose values are known.
	Values    map[string]string   // Values are the literals that replace some expressions before folding.
	Records   map[string][]Record // Records are the tables whose loops are unrolled.
	Constants map[string]string   // Constants are the identifiers that replace some expressions.
	Cases     map[string][]string // Cases are the values that the tag of a switch can have.

	// Readers are the functions that replace the indexing of a constant. A key that ends in "[]" stands for a row.
	Readers map[string]string

	// State names a struct that only Go code writes to. A field of the struct that nothing sets in this case is known
	// to be zero, and is folded like a flag, unless another struct has a field of that name.
	State string

	// Roots are the declarations to keep, with whatever they use. A method of m is named with a dot before it. Such a
	// method gets the type Receiver if it is a root, and otherwise becomes a function. A type that is kept has all its
	// exported methods except those in Omit, which are named as Type.Method.
	Roots    []string
	Omit     []string
	Receiver string

	// Method returns the name that a method of m goes by, given the type of its receiver. The names in different
	// parts must differ, unless one method is to replace the other.
	Method func(receiver, name string) string

	// Moved gives new names to the methods of m that become methods of their only parameter.
	Moved map[string]string

	// Rename returns the new name of a top-level declaration.
	Rename func(name string) string

	// Final fills in the placeholders, such as the matcher's name, in the text that is written.
	Final *strings.Replacer
}

// A Result is the specialised source.
type Result struct {
	// Files has the declarations of each file.
	Files [][]jen.Code

	// Uses has what the declarations use: names, keys of Constants, ".name" for a member of m, and "_.name" for a
	// member of any other value.
	Uses map[string]bool
}

// Files specialises the files of a package, each of which is made of one or more sources.
// Within a file, a declaration replaces an earlier one of the same name.
func Files(files [][][]byte, cfg Config) (*Result, error) {
	p := &program{Config: cfg, zero: map[string]string{}}
	sources := make([][]*source, len(files))
	for i, texts := range files {
		for _, text := range texts {
			src := &source{text: bytes.ReplaceAll(text, []byte("\r"), nil)}
			if err := src.parse(); err != nil {
				return nil, err
			}
			if err := src.apply(p.flattenings(src)); err != nil {
				return nil, err
			}
			sources[i] = append(sources[i], src)
		}
	}
	decls, err := p.reduce(sources)
	if err != nil {
		return nil, err
	}
	expansions := map[*source][]splice{}
	for _, src := range slices.Concat(sources...) {
		expansions[src] = src.expansions(decls)
	}
	for src, edits := range expansions {
		if err := errors.Join(src.apply(edits), p.fold(src), src.apply(src.oneLiners())); err != nil {
			return nil, err
		}
	}

	result := &Result{Files: make([][]jen.Code, len(files))}
	for i, all := range p.markLive(sources) {
		for _, d := range all {
			if d.live {
				result.Files[i] = append(result.Files[i], p.write(d))
			}
		}
	}
	result.Uses = p.uses
	return result, nil
}

// reduce folds, inlines and prunes until none of the three has more to do. It returns the declarations that are left.
func (p *program) reduce(files [][]*source) ([]*decl, error) {
	sources := slices.Concat(files...)
	for {
		for _, src := range sources {
			if err := p.fold(src); err != nil {
				return nil, err
			}
		}
		decls := slices.Concat(p.markLive(files)...)
		trivial := trivialFunctions(decls)
		changed, err := editAll(sources, func(s *source) []splice { return s.inlinings(trivial) })
		if err == nil && !changed {
			unread := unreadParams(decls)
			changed, err = editAll(sources, func(s *source) []splice { return s.prunings(unread) })
		}
		if err != nil || !changed && !p.noteZeroFields(decls) {
			return decls, err
		}
	}
}

// editAll makes the edits of one pass in every source, and reports whether there were any.
func editAll(sources []*source, pass func(*source) []splice) (changed bool, err error) {
	for _, s := range sources {
		edits := pass(s)
		if err := s.apply(edits); err != nil {
			return false, err
		}
		changed = changed || len(edits) > 0
	}
	return changed, nil
}

// A program holds what is known of the sources that are specialised together.
type program struct {
	Config
	topLevel map[string]bool   // These are the keys of all declarations.
	uses     map[string]bool   // See [Result].
	zero     map[string]string // Each field that nothing sets has its zero value here.
	verbatim []string          // Each placeholder stands for one of these texts.
}
