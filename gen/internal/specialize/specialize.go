// Package specialize turns general Go source into the source for one case. It
// lets a loop be written, compiled and tested once as ordinary Go, and still
// reach users with constants for its parameters and none of its unused branches.
//
// It works on names, not types, and edits text so that comments survive. The
// source must therefore keep a few rules:
//
//   - The general case is a value called m: a receiver, or set by a statement m := x.m.
//     A part of it is a type T that embeds it, and is made where it is called: T{m}.name(),
//     or T(m).name() within another part.
//   - A flag may stand in any condition, but what it can cancel there has no side
//     effect. The branch taken is spliced into the enclosing block, and a comment
//     about it belongs inside it. A flag decides no "else if" that has a statement
//     before its condition.
//   - Each declaration and each line of a struct stands alone, without a group.
//   - No local variable has the name of a top-level declaration.
//   - What is passed for a parameter that some case does not need has no side effect.
//
// A field that nothing reads in some case is dropped, and so is a call of a function that is left
// with nothing to do. The arguments of such a call have no side effect.
package specialize

import (
	"bytes"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// A Config describes one case. Its maps are keyed by expressions as the source
// spells them, such as "m.Span".
type Config struct {
	Flags     map[string]bool     // conditions with known values
	Values    map[string]string   // the literal that replaces an expression before folding
	Records   map[string][]Record // the tables whose loops are unrolled
	Constants map[string]string   // the identifier that replaces an expression
	Readers   map[string]string   // the function that replaces indexing a constant, or with "[]" after it, a row of one

	Cases map[string][]string // the values that the tag of a switch can have

	// State names a struct that only Go code writes to. A field of it that nothing sets in this
	// case is known to be zero, and is treated as a flag, unless another struct has one of that name.
	State string

	// Roots are the declarations to keep, with whatever they use: names, or for a
	// method whose receiver is m, a dot and its name. Such a method gets the type
	// Receiver if it is a root, and otherwise becomes a function. A type that is kept
	// has all its exported methods but those to Omit, which are named as Type.Method.
	Roots    []string
	Omit     []string
	Receiver string

	// Method returns the name that a method of m goes by, given the type of its receiver.
	// Those of different parts must differ, unless one is to replace the other.
	Method func(receiver, name string) string

	// Moved are the methods of m that become methods of their only parameter, with their new names.
	Moved map[string]string

	// Rename returns the new name of a top-level declaration.
	Rename func(name string) string

	// Final has the last word on all text that is written.
	Final *strings.Replacer
}

// A Result is the specialised source.
type Result struct {
	Files [][]jen.Code    // the declarations of each file
	Uses  map[string]bool // what they use: names, keys of Constants, ".name" of m and "_.name" of others
}

// Files specialises the files of a package, each made of one or more sources.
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

	// Each step can give the others more to do.
	var decls [][]*decl
	for again := true; again; {
		for _, src := range slices.Concat(sources...) {
			if err := p.fold(src); err != nil {
				return nil, err
			}
		}
		decls = p.markLive(sources)
		if inlined, err := p.inline(sources, slices.Concat(decls...)); err != nil {
			return nil, err
		} else if inlined {
			continue
		}
		pruned, err := p.prune(sources, slices.Concat(decls...))
		if err != nil {
			return nil, err
		}
		again = pruned || p.noteZeroFields(slices.Concat(decls...))
	}
	expansions := map[*source][]splice{}
	for _, src := range slices.Concat(sources...) {
		expansions[src] = src.expansions(slices.Concat(decls...))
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

// A program is the sources being specialised together.
type program struct {
	Config
	topLevel map[string]bool
	uses     map[string]bool
	zero     map[string]string // the value of each field that nothing sets
	verbatim []string          // the text that each placeholder stands for
}

// A source is a parsed file with its text.
type source struct {
	text   []byte
	file   *ast.File
	folded bool // and nothing has changed since
	zeros  int  // how many fields were known to be zero then
}

func (s *source) parse() (err error) {
	s.file, err = parser.ParseFile(token.NewFileSet(), "", s.text, parser.ParseComments|parser.SkipObjectResolution)
	return err
}

// A splice replaces text[start:end].
type splice struct {
	start, end int
	text       []byte
}

// apply makes edits, which are in order and do not overlap, and parses the result.
func (s *source) apply(edits []splice) error {
	if len(edits) == 0 {
		return nil
	}
	var text []byte
	done := 0
	for _, e := range edits {
		text, done = append(append(text, s.text[done:e.start]...), e.text...), e.end
	}
	s.text, s.folded = append(text, s.text[done:]...), false
	return s.parse()
}

func (s *source) offset(pos token.Pos) int { return int(pos - s.file.FileStart) }

// replacing returns the edit that puts text in the place of n.
func (s *source) replacing(n ast.Node, text string) splice {
	return splice{s.offset(n.Pos()), s.offset(n.End()), []byte(text)}
}

// dropping returns the edit that removes the lines of n.
func (s *source) dropping(n ast.Node) splice {
	start, end := s.offset(n.Pos()), s.offset(n.End())
	return splice{start: bytes.LastIndexByte(s.text[:start], '\n') + 1, end: end + bytes.IndexByte(s.text[end:], '\n') + 1}
}

func (s *source) textOf(n ast.Node) string {
	return string(s.text[s.offset(n.Pos()):s.offset(n.End())])
}

// importPath returns the path of the package that x names, if it names one.
func (s *source) importPath(x ast.Expr) string {
	if id, ok := x.(*ast.Ident); ok {
		for _, spec := range s.file.Imports {
			if p, _ := strconv.Unquote(spec.Path.Value); path.Base(p) == id.Name {
				return p
			}
		}
	}
	return ""
}

// A decl is a top-level declaration.
type decl struct {
	src   *source
	node  ast.Decl
	doc   *ast.CommentGroup
	key   string // its name, after "." for a method of m and "_." for another method
	owner string // the type of a method whose receiver is not m
	live  bool
}

func (s *source) decls() (decls []*decl) {
	for _, node := range s.file.Decls {
		d := &decl{src: s, node: node}
		switch node := node.(type) {
		case *ast.FuncDecl:
			if d.key, d.doc = node.Name.Name, node.Doc; node.Recv != nil {
				if d.key = "." + d.key; node.Recv.List[0].Names[0].Name != "m" {
					d.key, d.owner = "_"+d.key, strings.TrimPrefix(s.textOf(node.Recv.List[0].Type), "*")
				}
			}
		case *ast.GenDecl:
			switch spec := node.Specs[0].(type) {
			case *ast.TypeSpec:
				d.key, d.doc = spec.Name.Name, node.Doc
			case *ast.ValueSpec:
				d.key, d.doc = spec.Names[0].Name, node.Doc
			}
		}
		if d.key != "" {
			decls = append(decls, d)
		}
	}
	return decls
}

func (d *decl) name() string { return d.key[strings.IndexByte(d.key, '.')+1:] }
