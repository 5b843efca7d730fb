package specialize

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"strconv"
	"strings"
)

// A source is a parsed file with its text. Each pass edits the text and parses it again, so that comments survive.
type source struct {
	text   []byte
	file   *ast.File
	folded bool // Nothing has changed since the source was last folded.
	zeros  int  // This counts the fields that were known to be zero at that time.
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

// edits asks edit about each node of s, and returns the edits that it offers, in order. The nodes within an edit
// are not asked about, so no two edits overlap.
func (s *source) edits(edit func(n, parent ast.Node) (splice, bool)) (edits []splice) {
	var path []ast.Node
	done := 0
	ast.Inspect(s.file, func(n ast.Node) bool {
		if n == nil {
			path = path[:len(path)-1]
			return false
		}
		if s.offset(n.Pos()) < done {
			return false
		}
		if len(path) > 0 {
			if e, ok := edit(n, path[len(path)-1]); ok {
				edits = append(edits, e)
				done = e.end
				return false
			}
		}
		path = append(path, n)
		return true
	})
	return edits
}

// apply makes some edits, which are in order and do not overlap, and parses the result.
func (s *source) apply(edits []splice) error {
	if len(edits) == 0 {
		return nil
	}
	var text []byte
	done := 0
	for _, e := range edits {
		text = append(text, s.text[done:e.start]...)
		text = append(text, e.text...)
		done = e.end
	}
	s.text = append(text, s.text[done:]...)
	s.folded = false
	return s.parse()
}

func (s *source) offset(pos token.Pos) int { return int(pos - s.file.FileStart) }

func (s *source) between(start, end token.Pos) string {
	return string(s.text[s.offset(start):s.offset(end)])
}

func (s *source) textOf(n ast.Node) string { return s.between(n.Pos(), n.End()) }

// replacing returns the edit that replaces n with some text.
func (s *source) replacing(n ast.Node, text string) splice {
	return splice{s.offset(n.Pos()), s.offset(n.End()), []byte(text)}
}

// deleting returns the edit that removes the text from start to end.
func (s *source) deleting(start, end token.Pos) splice {
	return splice{start: s.offset(start), end: s.offset(end)}
}

// dropping returns the edit that removes n. If n has its lines to itself, they go too, with a comment at their end.
func (s *source) dropping(n ast.Node) splice {
	e := s.deleting(n.Pos(), n.End())
	before := s.text[bytes.LastIndexByte(s.text[:e.start], '\n')+1 : e.start]
	after, _, _ := bytes.Cut(s.text[e.end:], []byte("\n"))
	code, _, _ := bytes.Cut(after, []byte("//"))
	if len(bytes.TrimSpace(before))+len(bytes.TrimSpace(code)) == 0 {
		e.start -= len(before)
		e.end += len(after) + 1
	}
	return e
}

// importPath returns the path of the package that x names, or "" if x names no package.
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
	key   string // The key is the name, after "." for a method of m and after "_." for any other method.
	owner string // The owner is the type of a method whose receiver is not m.
	live  bool
}

func (s *source) decls() (decls []*decl) {
	for _, node := range s.file.Decls {
		d := &decl{src: s, node: node}
		switch node := node.(type) {
		case *ast.FuncDecl:
			d.doc = node.Doc
			switch {
			case node.Recv == nil:
				d.key = node.Name.Name
			case isMethodOfM(node):
				d.key = "." + node.Name.Name
			default:
				d.key = "_." + node.Name.Name
				d.owner = s.receiverType(node)
			}
		case *ast.GenDecl:
			d.doc = node.Doc
			switch spec := node.Specs[0].(type) {
			case *ast.TypeSpec:
				d.key = spec.Name.Name
			case *ast.ValueSpec:
				d.key = spec.Names[0].Name
			}
		}
		if d.key != "" {
			decls = append(decls, d)
		}
	}
	return decls
}

func (d *decl) name() string { return d.key[strings.IndexByte(d.key, '.')+1:] }

func isMethodOfM(f *ast.FuncDecl) bool { return f.Recv != nil && f.Recv.List[0].Names[0].Name == "m" }

// receiverType returns the name of the type that method f belongs to.
func (s *source) receiverType(f *ast.FuncDecl) string {
	return strings.TrimPrefix(s.textOf(f.Recv.List[0].Type), "*")
}

// oneLiners returns the edits that put each function of one simple statement on one line. Gofmt undoes those that
// come out too long.
func (s *source) oneLiners() (edits []splice) {
	for _, d := range s.decls() {
		f, ok := d.node.(*ast.FuncDecl)
		if !ok || f.Body == nil || len(f.Body.List) != 1 {
			continue
		}
		body := strings.Trim(s.textOf(f.Body), "{}\n\t ")
		if body == s.textOf(f.Body.List[0]) && !strings.Contains(body, "\n") {
			edits = append(edits, s.replacing(f.Body, "{ "+body+" }"))
		}
	}
	return edits
}
