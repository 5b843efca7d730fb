package outdir

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Folder is the Go source in a folder, as far as it can be parsed: a package
// need not compile before its matcher exists.
type Folder struct {
	fset    *token.FileSet
	matcher genfile.Constraint // of the matcher's main file
	others  []source           // all but the matcher's own files
	old     *source            // the matcher's main file, if it is there
}

type source struct {
	*ast.File
	Constraint genfile.Constraint
	path       string
	together   bool // some build holds both it and the matcher
}

// ReadFolder reads dir, into which the main file of a matcher will go.
func ReadFolder(dir string, main genfile.Constraint) (*Folder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	folder := &Folder{fset: token.NewFileSet(), matcher: main}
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
		if belongsTo(path, main.Name) != (name == main.Name) {
			continue
		}
		file, _ := parser.ParseFile(folder.fset, path, nil,
			parser.AllErrors|parser.ParseComments|parser.SkipObjectResolution)
		if file == nil || file.Name.Name == "" || file.Name.Name == "documentation" { // go/build skips that package
			continue
		}
		constraint := genfile.Constraint{Name: name, Lines: constraintLines(folder.fset, file)}
		src := source{File: file, Constraint: constraint, path: path}
		if src.together = main.Meets(src.Constraint); name == main.Name {
			folder.old = &src
		} else {
			folder.others = append(folder.others, src)
		}
	}
	return folder, nil
}

// constraintLines returns the build constraints above a file's package clause. One
// in the old syntax counts only if a blank line parts it from that clause.
func constraintLines(fset *token.FileSet, file *ast.File) (lines string) {
	for _, group := range file.Comments {
		apart := fset.Position(group.End()).Line+1 < fset.Position(file.Package).Line
		for _, c := range group.List {
			if c.Pos() < file.Package && (constraint.IsGoBuild(c.Text) || apart && constraint.IsPlusBuild(c.Text)) {
				lines += c.Text + "\n"
			}
		}
	}
	return lines
}

// Package returns the name of the folder's package, or "" if it has no Go file.
// Files that need a tag of their own, as scripts do, decide only if no other can.
func (f *Folder) Package() string {
	var test, elsewhere, old, tagged string
	for _, src := range slices.Backward(f.others) {
		if name := src.Name.Name; src.together && f.matcher.MeetsUntagged(src.Constraint) {
			if !strings.HasSuffix(src.path, "_test.go") {
				return name
			}
			test = strings.TrimSuffix(name, "_test")
		} else if (genfile.Constraint{Name: "x.go"}).MeetsUntagged(src.Constraint) {
			elsewhere = strings.TrimSuffix(name, "_test")
		} else if src.together {
			tagged = strings.TrimSuffix(name, "_test")
		}
	}
	if f.old != nil {
		old = f.old.Name.Name
	}
	return cmp.Or(test, elsewhere, old, tagged)
}

// A File is one of the user's files.
type File struct {
	*ast.File
	IsTest        bool
	IsConstrained bool // Its name or a build constraint keeps it out of some builds.
}

// Files returns the files of the folder, of whatever package, other than the matcher's own.
func (f *Folder) Files() (*token.FileSet, []File) {
	var files []File
	for _, src := range f.others {
		isConstrained := src.Constraint.Lines != "" || src.Constraint.Excluded() != ""
		files = append(files, File{src.File, strings.HasSuffix(src.path, "_test.go"), isConstrained})
	}
	return f.fset, files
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

// directiveName finds the name of a matcher in a directive.
var directiveName = regexp.MustCompile(`^//go:generate\s.*\s--?name[= ]+"?(\w+)`)

// Declared returns the package-level names of package pkg, in order. They include
// the matchers that its directives have yet to generate.
func (f *Folder) Declared(pkg string) []string {
	names := map[string]token.Pos{}
	for _, src := range f.in(pkg) {
		maps.Copy(names, declarations(src.File))
		for _, group := range src.Comments {
			for _, c := range group.List {
				if m := directiveName.FindStringSubmatch(c.Text); m != nil && strings.Contains(c.Text, "kmpgen") {
					names[m[1]] = c.Pos()
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// OtherMatcher returns the name of the matcher that the main file now holds, if
// that is not name.
func (f *Folder) OtherMatcher(name string) string {
	if f.old != nil {
		for declared := range declarations(f.old.File) {
			if declared != name && strings.EqualFold(declared, name) {
				return declared
			}
		}
	}
	return ""
}

// Clash reports a name that one of the generated files declares, and that package
// pkg already has in a file which can be in the same build. The message ends with what to do otherwise.
func (f *Folder) Clash(pkg string, files []genfile.File, otherwise string) error {
	others := f.in(pkg)
	for _, file := range files {
		if len(others) == 0 || !strings.HasSuffix(file.Name, ".go") {
			continue
		}
		fset := token.NewFileSet()
		parsed, err := parser.ParseFile(fset, file.Name, file.Data, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		ours, built := declarations(parsed), genfile.Constraint{Name: file.Name, Lines: constraintLines(fset, parsed)}
		for _, src := range others {
			taken := imported(src, ours)
			maps.Copy(taken, declarations(src.File))
			for _, name := range slices.Sorted(maps.Keys(taken)) {
				if ours[name].IsValid() && built.Meets(src.Constraint) {
					return fmt.Errorf("%s: %s is already declared or imported here, and the matcher needs that name: "+
						"rename it, or %s", quote.Line(f.fset.Position(taken[name]).String()), name, otherwise)
				}
			}
		}
	}
	return nil
}

// in returns the files of package pkg that can be built with the matcher.
func (f *Folder) in(pkg string) []source {
	return slices.DeleteFunc(slices.Clone(f.others), func(src source) bool {
		return src.Name.Name != pkg || !src.together
	})
}
