package outdir

import (
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Folder is the Go source in a folder, as far as it can be parsed: a package
// need not compile before its matcher exists.
type Folder struct {
	fset   *token.FileSet
	others []source // all but the matcher's own files
	old    *source  // the matcher's main file, if it is there
}

type source struct {
	*ast.File
	path     string
	optional bool // it has a build constraint
}

// ReadFolder reads dir, into which the matcher in the file main will go.
func ReadFolder(dir, main string) (*Folder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	folder := &Folder{fset: token.NewFileSet()}
	for _, entry := range entries {
		name := entry.Name()
		path := filepath.Join(dir, name)
		if !strings.HasSuffix(name, ".go") || name[0] == '.' || name[0] == '_' {
			continue
		}
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		// Of the matcher's own files only the main one matters, and in its place nothing else does.
		if belongsTo(path, main) != (name == main) {
			continue
		}
		file, _ := parser.ParseFile(folder.fset, path, nil, parser.ParseComments|parser.SkipObjectResolution)
		if file == nil || file.Name.Name == "" {
			continue
		}
		tags := buildConstraint(file)
		if src := (source{file, path, tags != ""}); name == main {
			folder.old = &src
		} else if tags != "ignore" {
			folder.others = append(folder.others, src)
		}
	}
	return folder, nil
}

func buildConstraint(file *ast.File) string {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if expr, err := constraint.Parse(c.Text); err == nil && c.Pos() < file.Package {
				return expr.String()
			}
		}
	}
	return ""
}

// Package returns the name of the folder's package, or "" if it has no Go file.
func (f *Folder) Package() (name string) {
	if f.old != nil {
		name = f.old.Name.Name
	}
	for _, src := range f.others {
		if !strings.HasSuffix(src.path, "_test.go") {
			return src.Name.Name
		}
		name = strings.TrimSuffix(src.Name.Name, "_test")
	}
	return name
}

// Cgo returns the path of a file of package pkg that imports "C", or "".
func (f *Folder) Cgo(pkg string) string {
	for _, src := range f.in(pkg) {
		if slices.ContainsFunc(src.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }) {
			return src.path
		}
	}
	return ""
}

// Declared returns the package-level names of package pkg, in order.
func (f *Folder) Declared(pkg string) []string {
	names := map[string]token.Pos{}
	for _, src := range f.in(pkg) {
		maps.Copy(names, declarations(src.File, false))
	}
	return slices.Sorted(maps.Keys(names))
}

// OtherMatcher returns the name of the matcher that the main file now holds, if
// that is not name.
func (f *Folder) OtherMatcher(name string) string {
	if f.old != nil {
		for declared := range declarations(f.old.File, false) {
			if declared != name && strings.EqualFold(declared, name) {
				return declared
			}
		}
	}
	return ""
}

// Clash reports a name that the generated files declare and package pkg already
// has. Files with build constraints are left to the compiler, since two of them
// may be meant for different builds.
func (f *Folder) Clash(pkg string, files []File, constrained bool) error {
	taken := map[string]token.Pos{}
	for _, src := range f.in(pkg) {
		if !src.optional && !constrained {
			maps.Copy(taken, declarations(src.File, true))
		}
	}
	for _, file := range files {
		if len(taken) == 0 || !strings.HasSuffix(file.Name, ".go") {
			continue
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), file.Name, file.Data, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, name := range slices.Sorted(maps.Keys(declarations(parsed, false))) {
			if pos, ok := taken[name]; ok {
				return fmt.Errorf("%s: %s is already declared or imported here, and the matcher needs that name: choose another -name",
					quote.Line(f.fset.Position(pos).String()), name)
			}
		}
	}
	return nil
}

func (f *Folder) in(pkg string) []source {
	return slices.DeleteFunc(slices.Clone(f.others), func(src source) bool { return src.Name.Name != pkg })
}

// declarations returns the package-level names of a file, with those of its
// imports if asked.
func declarations(file *ast.File, imports bool) map[string]token.Pos {
	names := map[string]token.Pos{}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if n.Recv == nil {
				names[n.Name.Name] = n.Name.Pos()
			}
		case *ast.TypeSpec:
			names[n.Name.Name] = n.Pos()
		case *ast.ValueSpec:
			for _, id := range n.Names {
				names[id.Name] = id.Pos()
			}
		case *ast.ImportSpec:
			if p, _ := strconv.Unquote(n.Path.Value); imports && n.Name == nil {
				names[path.Base(p)] = n.Pos()
			} else if imports {
				names[n.Name.Name] = n.Pos()
			}
		}
		return false
	})
	return names
}
