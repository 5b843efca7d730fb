package link

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Link returns the sources with flat names in place of their own.
func (l *Linker) Link(sources [][]byte) ([][]byte, error) {
	s := scope{Linker: l, topLevel: map[string]string{}, methods: map[string]bool{}}
	maps.Copy(s.topLevel, l.Given)
	files := make([]*ast.File, len(sources))
	for i, text := range sources {
		file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files[i] = file
		if s.isFlat(file) {
			file.Decls = nil
		} else if err := s.declare(file); err != nil {
			return nil, err
		}
	}
	linked := make([][]byte, len(sources))
	for i, file := range files {
		r := rewriter{scope: &s, file: file, text: sources[i]}
		for _, decl := range file.Decls {
			r.decl(decl)
		}
		linked[i] = append(r.out, r.text[r.copied:]...)
	}
	return linked, nil
}

// A scope holds what all the sources declare.
type scope struct {
	*Linker
	topLevel map[string]string // Each name such as "prefilter.Queue" has its flat name here.
	methods  map[string]bool   // These are the names of the methods whose receiver is not a part.
}

// declare notes the declarations of a file.
func (s *scope) declare(file *ast.File) error {
	pkg := file.Name.Name
	for _, decl := range file.Decls {
		name, flat := nameOf(decl), ""
		f, isFunc := decl.(*ast.FuncDecl)
		switch {
		case name == nil:
			continue
		case isFunc && f.Recv != nil && s.receiver(file, f) == nil:
			s.methods[name.Name] = s.methods[name.Name] || !s.isRoot(file)
			continue
		case isFunc && f.Recv != nil:
			_, flat = s.member(s.receiver(file, f), name.Name)
		case s.isRoot(file) || !isFunc && s.Prefixes[pkg] == "":
			flat = name.Name
			s.topLevel[pkg+"."+name.Name] = flat
		default:
			flat = untitle(s.Prefixes[pkg], name.Name)
			s.topLevel[pkg+"."+name.Name] = flat
		}
		if err := s.claim(title(flat), pkg+"."+name.Name); err != nil {
			return err
		}
	}
	return nil
}

// isFlat reports whether a file is written in flat names already.
func (s *scope) isFlat(file *ast.File) bool { return file.Name.Name == "templates" }

// isRoot reports whether a file belongs to the package of m.
func (s *scope) isRoot(file *ast.File) bool { return file.Name.Name == path.Base(s.root.PkgPath()) }

// receiver returns the part that f is a method of, or nil.
func (s *scope) receiver(file *ast.File, f *ast.FuncDecl) reflect.Type {
	if f.Recv == nil {
		return nil
	} else if s.isRoot(file) && f.Recv.List[0].Names[0].Name == "m" {
		return s.root
	}
	t := f.Recv.List[0].Type
	if pointer, ok := t.(*ast.StarExpr); ok {
		t = pointer.X
	}
	return s.parts[file.Name.Name+"."+t.(*ast.Ident).Name]
}

// nameOf returns what a declaration declares, or nil for an import.
func nameOf(decl ast.Decl) *ast.Ident {
	if f, ok := decl.(*ast.FuncDecl); ok {
		return f.Name
	}
	switch spec := decl.(*ast.GenDecl).Specs[0].(type) {
	case *ast.TypeSpec:
		return spec.Name
	case *ast.ValueSpec:
		return spec.Names[0]
	}
	return nil
}

// A rewriter copies one file, making its edits in source order.
type rewriter struct {
	*scope
	file   *ast.File
	text   []byte
	out    []byte
	copied int

	self string       // The declaration at hand reaches a part by this name.
	part reflect.Type // This is that part.
}

func (r *rewriter) decl(decl ast.Decl) {
	name := nameOf(decl)
	if name == nil {
		return
	}
	r.self, r.part = "", nil
	if r.isRoot(r.file) {
		r.self, r.part = "m", r.root
		ast.Inspect(decl, r.visit)
		return
	}
	flat := r.topLevel[r.file.Name.Name+"."+name.Name]
	f, isFunc := decl.(*ast.FuncDecl)
	if !isFunc {
		r.redocument(decl.(*ast.GenDecl).Doc, name.Name, flat)
		ast.Inspect(decl, r.visit)
		return
	}
	r.part = r.receiver(r.file, f)
	if r.part != nil {
		r.self = f.Recv.List[0].Names[0].Name
		_, flat = r.member(r.part, name.Name)
	} else if f.Recv != nil {
		flat = untitle("", name.Name)
	}
	r.redocument(f.Doc, name.Name, flat)
	if r.part != nil {
		r.replace(f.Recv, "(m *"+r.root.Name()+")")
	} else if f.Recv != nil {
		ast.Inspect(f.Recv, r.visit)
	}
	r.replace(name, flat)
	ast.Inspect(f.Type, r.visit)
	if f.Body != nil {
		ast.Inspect(f.Body, r.visit)
	}
}

var docStart = regexp.MustCompile(`^// (?:An? )?(\w+)`)

// redocument has a doc comment start with the flat name, and not the old one.
func (r *rewriter) redocument(doc *ast.CommentGroup, name, flat string) {
	if doc == nil {
		return
	}
	if m := docStart.FindStringSubmatch(doc.List[0].Text); m != nil && m[1] == name {
		r.replace(&ast.Ident{NamePos: doc.Pos() + token.Pos(len(m[0])-len(name)), Name: name}, flat)
	}
}

func (r *rewriter) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Field:
		ast.Inspect(n.Type, r.visit)
		return false
	case *ast.KeyValueExpr:
		ast.Inspect(n.Value, r.visit)
		return false
	case *ast.Ident:
		if flat := r.topLevel[r.file.Name.Name+"."+n.Name]; flat != "" {
			r.replace(n, flat)
		}
	case *ast.SelectorExpr:
		if part := r.partOf(n.X); part != nil {
			_, flat := r.member(part, n.Sel.Name)
			r.replace(n, "m."+flat)
		} else if pkg := r.imported(n.X); pkg == "" {
			ast.Inspect(n.X, r.visit)
			if r.methods[n.Sel.Name] && !r.isForeign(n.X) {
				r.replace(n.Sel, untitle("", n.Sel.Name))
			}
		} else if flat := r.topLevel[path.Base(pkg)+"."+n.Sel.Name]; r.isOurs(pkg) && flat != "" {
			r.replace(n, flat)
		}
		return false
	}
	return true
}

// isForeign reports whether x is a variable of another module's package, such as binary.LittleEndian.
func (r *rewriter) isForeign(x ast.Expr) bool {
	variable, ok := x.(*ast.SelectorExpr)
	return ok && r.imported(variable.X) != "" && !r.isOurs(r.imported(variable.X))
}

// partOf returns the part that x stands for, or nil.
func (r *rewriter) partOf(x ast.Expr) reflect.Type {
	switch x := x.(type) {
	case *ast.Ident:
		if x.Name == r.self {
			return r.part
		}
	case *ast.SelectorExpr:
		if outer := r.partOf(x.X); outer != nil {
			inner, _ := r.member(outer, x.Sel.Name)
			return inner
		}
	}
	return nil
}

// imported returns the path of the package that x names, or "".
func (r *rewriter) imported(x ast.Expr) string {
	id, _ := x.(*ast.Ident)
	i := slices.IndexFunc(r.file.Imports, func(spec *ast.ImportSpec) bool {
		return id != nil && path.Base(strings.Trim(spec.Path.Value, `"`)) == id.Name
	})
	if i < 0 {
		return ""
	}
	pkg, _ := strconv.Unquote(r.file.Imports[i].Path.Value)
	return pkg
}

// replace copies the text up to n, and writes other text in its place.
func (r *rewriter) replace(n ast.Node, text string) {
	r.out = append(append(r.out, r.text[r.copied:n.Pos()-r.file.FileStart]...), text...)
	r.copied = int(n.End() - r.file.FileStart)
}
