package outdir

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// declarations returns the package-level names of a file, and its methods in the
// form Type.Method.
func declarations(file *ast.File) map[string]token.Pos {
	names := map[string]token.Pos{}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			names[receiver(n)+n.Name.Name] = n.Name.Pos()
		case *ast.TypeSpec:
			names[n.Name.Name] = n.Pos()
		case *ast.ValueSpec:
			for _, id := range n.Names {
				names[id.Name] = id.Pos()
			}
		}
		return false
	})
	delete(names, "_")
	return names
}

// receiver returns the type that f is a method of and a dot, or "" for a function.
func receiver(f *ast.FuncDecl) string {
	if f.Recv == nil {
		return ""
	}
	for _, field := range f.Recv.List {
		for n := range ast.Preorder(field.Type) {
			if id, ok := n.(*ast.Ident); ok {
				return id.Name + "."
			}
		}
	}
	return "."
}

// imported returns the names that a file's imports bring into it. Finding a package
// may run the go command, so a name is guessed from its path wherever a wrong guess
// could not be one of those wanted.
func imported(src source, wanted map[string]token.Pos) map[string]token.Pos {
	qualifiers, usesWanted := map[string]bool{}, false
	for n := range ast.Preorder(src.File) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if id, ok := selector.X.(*ast.Ident); ok {
				qualifiers[id.Name], usesWanted = true, usesWanted || wanted[id.Name].IsValid()
			}
		}
	}
	names := map[string]token.Pos{}
	for _, spec := range src.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		name := guessName(importPath)
		switch {
		case spec.Name != nil && spec.Name.Name == ".":
			for exported := range maps.Keys(exports(locate(importPath, src.path))) {
				names[exported] = spec.Pos()
			}
			continue
		case spec.Name != nil:
			name = spec.Name.Name
		case wanted[name].IsValid() || usesWanted && !qualifiers[name]:
			if real := locate(importPath, src.path).Name; real != "" {
				name = real
			}
		}
		names[name] = spec.Pos()
	}
	return names
}

// locate returns what go/build knows of a package that a file imports.
func locate(importPath, from string) *build.Package {
	ctx := build.Default
	ctx.Dir, _ = filepath.Abs(filepath.Dir(from))
	pkg, _ := ctx.Import(importPath, ctx.Dir, 0) // a package that is missing has no name
	return pkg
}

func exports(pkg *build.Package) map[string]token.Pos {
	names := map[string]token.Pos{}
	for _, name := range append(pkg.GoFiles, pkg.CgoFiles...) {
		path := filepath.Join(pkg.Dir, name)
		if file, _ := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution); file != nil {
			maps.Copy(names, declarations(file))
		}
	}
	maps.DeleteFunc(names, func(name string, _ token.Pos) bool { return !token.IsExported(name) })
	return names
}

var majorVersion = regexp.MustCompile(`/v([2-9]|[1-9]\d+)$`)

// guessName returns the name that a package has by convention: lib for x/lib/v2,
// x/go-lib and gopkg.in/lib.v3.
func guessName(importPath string) string {
	name := strings.TrimPrefix(path.Base(majorVersion.ReplaceAllString(importPath, "")), "go-")
	if i := strings.IndexAny(name, ".-"); i >= 0 {
		name = name[:i]
	}
	return name
}
