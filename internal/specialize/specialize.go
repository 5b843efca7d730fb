// Package specialize turns general Go source into the source for one case. It
// lets a loop be written, compiled and tested once as ordinary Go, and still
// reach users with constants for its parameters and none of its unused branches.
//
// It works on names, not types, and edits text so that comments survive. The
// source must therefore keep a few rules:
//
//   - A flag may stand in any condition, but what it can cancel there has no side
//     effect. The branch taken is spliced into the enclosing block, and a comment
//     about it belongs inside it. A flag decides no "else if" that has a statement
//     before its condition.
//   - Each declaration and each line of a struct stands alone, without a group.
//   - No local variable has the name of a top-level declaration.
//   - A parameter that some case does not need comes first, and what is passed
//     for it has no side effect.
package specialize

import (
	"bytes"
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
	Flags     map[string]bool   // conditions with known values
	Constants map[string]string // the identifier that replaces an expression
	Readers   map[string]string // the function that replaces indexing a constant, or with "[]" after it, a row of one

	// Roots are the declarations to keep, with whatever they use: names, or for a
	// method whose receiver is m, a dot and its name. Such a method gets the type
	// Receiver if it is a root, and otherwise becomes a function. A type that is kept
	// has all its exported methods.
	Roots    []string
	Receiver string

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
	p := &program{Config: cfg, topLevel: map[string]bool{}, uses: map[string]bool{}}
	sources := make([][]*source, len(files))
	for i, texts := range files {
		for _, text := range texts {
			src := &source{text: bytes.ReplaceAll(text, []byte("\r"), nil)}
			if err := src.parse(); err != nil {
				return nil, err
			}
			if err := src.fold(cfg.Flags); err != nil {
				return nil, err
			}
			sources[i] = append(sources[i], src)
		}
	}
	if err := p.prune(slices.Concat(sources...)); err != nil {
		return nil, err
	}

	for _, src := range slices.Concat(sources...) {
		if err := src.apply(src.oneLiners()); err != nil {
			return nil, err
		}
	}

	decls := make([][]*decl, len(files))
	for i := range sources {
		for _, src := range sources[i] {
			for _, d := range src.decls() {
				if j := slices.IndexFunc(decls[i], func(old *decl) bool { return old.key == d.key && old.owner == d.owner }); j >= 0 {
					decls[i][j] = d
				} else {
					decls[i] = append(decls[i], d)
				}
				p.topLevel[d.key] = true
			}
		}
	}
	p.markLive(slices.Concat(decls...))

	result := &Result{Files: make([][]jen.Code, len(files)), Uses: p.uses}
	for i := range decls {
		for _, d := range decls[i] {
			if d.live {
				result.Files[i] = append(result.Files[i], p.write(d))
			}
		}
	}
	return result, nil
}

// A program is the sources being specialised together.
type program struct {
	Config
	topLevel map[string]bool
	uses     map[string]bool
}

// A source is a parsed file with its text.
type source struct {
	text []byte
	file *ast.File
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
	// Going backwards keeps the offsets of the remaining edits valid.
	for _, e := range slices.Backward(edits) {
		s.text = slices.Concat(s.text[:e.start], e.text, s.text[e.end:])
	}
	return s.parse()
}

func (s *source) offset(pos token.Pos) int { return int(pos - s.file.FileStart) }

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
