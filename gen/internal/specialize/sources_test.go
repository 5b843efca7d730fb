package specialize_test

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/templates"
)

// An audit type-checks sources, and lists whatever the specialiser could not preserve in those that are copied.
type audit struct {
	fset     *token.FileSet
	importer types.Importer
	info     *types.Info
	bodies   map[string]*ast.FuncDecl // The key is the full name of the function.
	unrolled map[string]bool          // These fields have the tag unroll.
	copied   map[*ast.File]*types.Package
	findings []string
}

func newAudit(t *testing.T) (a *audit, packages map[string][]string) {
	const format = `{{.ImportPath}} {{.Export}} {{join .GoFiles " "}}`
	root := testenv.Dir{TB: t, Path: testenv.Root()}
	exports := map[string]string{}
	packages = map[string][]string{}
	for line := range strings.Lines(root.Run("go", "list", "-export", "-deps", "-f", format, "./gen")) {
		fields := strings.Fields(line)
		if len(fields) > 2 {
			exports[fields[0]] = fields[1]
			packages[fields[0]] = fields[2:]
		}
	}
	fset := token.NewFileSet()
	return &audit{
		fset:     fset,
		importer: importer.ForCompiler(fset, "gc", func(pkg string) (io.ReadCloser, error) { return os.Open(exports[pkg]) }),
		info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{},
			Defs:  map[*ast.Ident]types.Object{},
			Uses:  map[*ast.Ident]types.Object{},
		},
		bodies:   map[string]*ast.FuncDecl{},
		unrolled: map[string]bool{},
		copied:   map[*ast.File]*types.Package{},
	}, packages
}

// add checks the types of a package. The map has the text of the copied files, and other files are read from disk.
func (a *audit) add(t *testing.T, pkg string, names []string, copied map[string][]byte) {
	var files []*ast.File
	for _, name := range names {
		text := copied[name]
		if text == nil {
			text, _ = os.ReadFile(name)
		}
		file, err := parser.ParseFile(a.fset, name, text, 0)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	// A template does not compile alone, so only the errors about the version of Go count.
	config := types.Config{Importer: a.importer, GoVersion: "go1.21", Error: func(err error) {
		e := err.(types.Error)
		if copied[a.fset.Position(e.Pos).Filename] != nil && strings.Contains(e.Msg, "requires go1.") {
			a.findings = append(a.findings, err.Error())
		}
	}}
	checked, _ := config.Check(pkg, a.fset, files, a.info)
	for i, file := range files {
		if copied[names[i]] != nil {
			a.copied[file] = checked
		}
		for n := range ast.Preorder(file) {
			if f, ok := n.(*ast.FuncDecl); ok && a.info.Defs[f.Name] != nil {
				a.bodies[a.info.Defs[f.Name].(*types.Func).FullName()] = f
			} else if f, ok := n.(*ast.Field); ok && f.Tag != nil {
				tag := reflect.StructTag(strings.Trim(f.Tag.Value, "`"))
				a.unrolled[f.Names[0].Name] = a.unrolled[f.Names[0].Name] || tag.Get("unroll") != ""
			}
		}
	}
}

func (a *audit) report(n ast.Node, finding string) {
	a.findings = append(a.findings, fmt.Sprintf("%s: %s", a.fset.Position(n.Pos()), finding))
}

// run returns the findings in all the copied files.
func (a *audit) run() []string {
	topLevel := map[*types.Package][]string{}
	for file, pkg := range a.copied {
		for id, object := range a.info.Defs {
			if object != nil && object.Parent() == pkg.Scope() && file.Pos() <= id.Pos() && id.Pos() < file.End() {
				topLevel[pkg] = append(topLevel[pkg], id.Name)
			}
		}
	}
	for file, pkg := range a.copied {
		for _, decl := range file.Decls {
			if d, ok := decl.(*ast.GenDecl); ok && d.Tok != token.IMPORT {
				spec, isValue := d.Specs[0].(*ast.ValueSpec)
				if d.Lparen.IsValid() || isValue && len(spec.Names) > 1 {
					a.report(d, "several declarations stand together")
				}
			}
		}
		for n := range ast.Preorder(file) {
			if id, ok := n.(*ast.Ident); ok && isLocal(a.info.Defs[id]) {
				if slices.Contains(topLevel[pkg], id.Name) || id.Name == "true" || id.Name == "false" {
					a.report(id, "a local name hides a top-level one")
				}
			}
			a.check(n)
		}
	}
	return a.findings
}

func isLocal(object types.Object) bool {
	return object != nil && object.Parent() != nil && object.Pkg() != nil && object.Parent() != object.Pkg().Scope()
}

func (a *audit) check(n ast.Node) {
	switch n := n.(type) {
	case *ast.LabeledStmt:
		a.report(n, "a label may be dropped with unreachable code")
	case *ast.FuncDecl:
		if n.Recv != nil && n.Recv.List[0].Names == nil {
			a.report(n, "the receiver has no name")
		}
	case *ast.StructType:
		for _, field := range n.Fields.List {
			if field.Names == nil {
				a.report(field, "a field is embedded")
			}
		}
	case *ast.AssignStmt:
		for _, x := range n.Lhs {
			isM := types.ExprString(x) == "m"
			if isM && (len(n.Lhs) > 1 || !strings.HasSuffix(types.ExprString(n.Rhs[0]), ".m")) {
				a.report(n, "m is not the general case")
			}
		}
	case *ast.BinaryExpr:
		if (n.Op == token.LAND || n.Op == token.LOR) && a.mayBecome(n.Op == token.LOR, n.Y) && a.hasEffect(n.X, nil) {
			a.report(n, "a flag may cancel a side effect")
		}
	case *ast.CompositeLit:
		if a.hasEffect(n, nil) {
			a.report(n, "the value of a field, which may be dropped, has a side effect")
		}
	case *ast.CallExpr:
		for i, arg := range n.Args {
			if a.hasEffect(arg, nil) && a.mayDrop(n, i, 0) {
				a.report(arg, "an argument, which may be dropped, has a side effect")
			}
		}
	case *ast.BlockStmt:
		for i, stmt := range n.List {
			loop, _ := stmt.(*ast.RangeStmt)
			if loop != nil && a.unrolled[strings.TrimPrefix(path.Ext(types.ExprString(loop.X)), ".")] &&
				!canUnroll(loop, n.List[i+1:]) {
				a.report(loop, "the loop cannot be unrolled")
			}
		}
	}
}

// canUnroll reports whether a loop, with the statements after it, has one of the two forms that are unrolled.
func canUnroll(loop *ast.RangeStmt, rest []ast.Stmt) bool {
	if len(loop.Body.List) != 1 || len(rest) != 1 || loop.Value == nil || types.ExprString(loop.Key) != "_" {
		return false
	}
	returns := func(stmt ast.Stmt, x string) bool {
		r, ok := stmt.(*ast.ReturnStmt)
		return ok && len(r.Results) == 1 && types.ExprString(r.Results[0]) == x
	}
	switch stmt := loop.Body.List[0].(type) {
	case *ast.AssignStmt:
		return stmt.Tok == token.OR_ASSIGN && returns(rest[0], types.ExprString(stmt.Lhs[0]))
	case *ast.IfStmt:
		test, _ := stmt.Cond.(*ast.BinaryExpr)
		return test != nil && test.Op == token.NEQ && returns(stmt.Body.List[0], "false") && returns(rest[0], "true")
	}
	return false
}

// mayBecome reports whether folding may turn x into a constant with some value.
func (a *audit) mayBecome(value bool, x ast.Expr) bool {
	switch x := ast.Unparen(x).(type) {
	case *ast.SelectorExpr:
		return true
	case *ast.Ident:
		return !isLocal(a.info.Uses[x])
	case *ast.UnaryExpr:
		return x.Op == token.NOT && a.mayBecome(!value, x.X)
	case *ast.BinaryExpr:
		if x.Op != token.LAND && x.Op != token.LOR {
			return false
		} else if value == (x.Op == token.LOR) {
			return a.mayBecome(value, x.X) || a.mayBecome(value, x.Y)
		}
		return a.mayBecome(value, x.X) && a.mayBecome(value, x.Y)
	}
	return false
}

// mayDrop reports whether folding may leave argument i of a call unread. The depth ends a recursion.
func (a *audit) mayDrop(call *ast.CallExpr, i, depth int) bool {
	callee := a.callee(call)
	if callee == nil || a.bodies[callee.FullName()] == nil || a.bodies[callee.FullName()].Body == nil {
		return false
	}
	f := a.bodies[callee.FullName()]
	params := a.info.Defs[f.Name].(*types.Func).Signature().Params()
	param := params.At(min(i, params.Len()-1))
	isFlag := func(x ast.Expr) bool { return a.mayBecome(true, x) || a.mayBecome(false, x) }
	isRead, mayHaveReturned := false, depth > 4
	var visit func(n ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			isRead = isRead || a.info.Uses[n] == param && !mayHaveReturned
		case *ast.IfStmt:
			if isFlag(n.Cond) {
				_, returns := n.Body.List[len(n.Body.List)-1].(*ast.ReturnStmt)
				mayHaveReturned = mayHaveReturned || returns
				return false
			}
		case *ast.CaseClause:
			return false
		case *ast.BinaryExpr:
			return !isFlag(n)
		case *ast.CallExpr:
			ast.Inspect(n.Fun, visit)
			for j, arg := range n.Args {
				if !mayHaveReturned && !a.mayDrop(n, j, depth+1) {
					ast.Inspect(arg, visit)
				}
			}
			return false
		}
		return true
	}
	ast.Inspect(f.Body, visit)
	return !isRead
}

func (a *audit) callee(call *ast.CallExpr) *types.Func {
	id, _ := call.Fun.(*ast.Ident)
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		id = selector.Sel
	}
	f, _ := a.info.Uses[id].(*types.Func)
	return f
}

// harmless matches the functions of the standard library that change nothing outside the caller's variables. A call
// of Once.Do is harmless too, because whatever needs the derived tables makes the call itself.
var harmless = regexp.MustCompile(`^\(?\*?(bytes|strings|strconv|unicode|math|encoding/binary|sort\.Search|` +
	`slices\.(BinarySearch|Clip|Contains|Index)|sync\.Once)`)

// hasEffect reports whether evaluating root may change anything but local variables. The callers are being examined.
func (a *audit) hasEffect(root ast.Node, callers []*ast.FuncDecl) (found bool) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return callers != nil // A literal has no effect until it is called.
		case *ast.AssignStmt:
			found = found || slices.ContainsFunc(n.Lhs, a.isShared)
		case *ast.IncDecStmt:
			found = found || a.isShared(n.X)
		case *ast.CallExpr:
			callee := a.callee(n)
			if callee == nil {
				typed := a.info.Types[n.Fun]
				isCopy := types.ExprString(n.Fun) == "copy"
				found = found || isCopy || typed.IsValue() && callers == nil
			} else if f := a.bodies[callee.FullName()]; f == nil || f.Body == nil {
				found = found || !harmless.MatchString(callee.FullName())
			} else if !slices.Contains(callers, f) {
				found = found || a.hasEffect(f.Body, append(callers, f))
			}
		}
		return !found
	})
	return found
}

// isShared reports whether an assignment to x reaches beyond the local variables.
func (a *audit) isShared(x ast.Expr) bool {
	var whole ast.Expr
	switch x := x.(type) {
	case *ast.Ident:
		return a.info.Uses[x] != nil && !isLocal(a.info.Uses[x])
	case *ast.SelectorExpr:
		whole = x.X
	case *ast.IndexExpr:
		whole = x.X
	default:
		return true
	}
	if t := a.info.TypeOf(whole); t != nil {
		switch t.Underlying().(type) {
		case *types.Struct, *types.Array:
			return a.isShared(whole)
		}
	}
	return true
}

func TestCopiedSourcesCanBeSpecialised(t *testing.T) {
	a, packages := newAudit(t)
	folder := filepath.Join(testenv.Root(), "internal")
	copied := map[string][]byte{}
	for pkg, names := range packages {
		_, below, isOurs := strings.Cut(pkg, "kmpgen/kmpgen/internal/")
		if !isOurs {
			continue
		}
		var paths []string
		for _, name := range names {
			file := filepath.Join(folder, below, name)
			copied[file], _ = internal.Source.ReadFile(below + "/" + name)
			paths = append(paths, file)
		}
		a.add(t, pkg, paths, copied)
	}
	// The files of other builds are checked alone, as the templates are.
	for _, from := range []fs.FS{internal.Source, templates.FS} {
		fs.WalkDir(from, ".", func(name string, _ fs.DirEntry, _ error) error {
			if strings.Contains(name, ".go") && copied[filepath.Join(folder, name)] == nil {
				copied[name], _ = fs.ReadFile(from, name)
				a.add(t, name, []string{name}, copied)
			}
			return nil
		})
	}
	if len(a.copied) < 50 {
		t.Fatalf("only %d sources were checked", len(a.copied))
	}
	for _, finding := range a.run() {
		t.Error(finding)
	}
}

func TestAuditRefuses(t *testing.T) {
	const common = "package p\ntype T struct {\nFlag bool\nn int\nRows []int `unroll:\"true\"`\n}\n" +
		"func (m *T) bump() bool { m.n++; return true }\nfunc use(bool) {}\n"
	a, _ := newAudit(t)
	for source, want := range map[string]string{
		"func (m *T) f() bool { return m.bump() && m.Flag }":          "a flag may cancel",
		"func (m *T) f() { use(m.bump()) }":                           "an argument",
		"func (m *T) f() T { return T{Flag: m.bump()} }":              "the value of a field",
		"func f() { use := 1; _ = use }":                              "hides a top-level",
		"func f() { m := 1; _ = m }":                                  "not the general case",
		"func f() { l: for { break l } }":                             "a label",
		"func f() { for range 3 {} }":                                 "requires go1.22",
		"const ( a = 1; b = 2 )":                                      "stand together",
		"type U struct{ T }":                                          "embedded",
		"func (m *T) f() { for _, r := range m.Rows { use(r > 0) } }": "cannot be unrolled",
	} {
		clear(a.copied)
		a.findings = nil
		a.add(t, "p", []string{"p.go"}, map[string][]byte{"p.go": []byte(common + source)})
		if got := a.run(); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}
