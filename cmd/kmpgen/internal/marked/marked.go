// Package marked finds the constants of a package that are marked for kmpgen compile, and the methods that the package
// calls on their variables. The package need not compile.
package marked

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/outdir"
	"github.com/kmpgen/kmpgen/gen"
)

// marker starts the comment that names the variable for a constant.
const marker = "//kmpgen:regexp"

// markerLike matches a comment that was surely meant as a marker.
var markerLike = regexp.MustCompile(`^//kmpgen:|^//\s+kmpgen:regexp\s+\w+\s*$`)

// A reader reads one package.
type reader struct {
	fset *token.FileSet
	errs []error
}

func (r *reader) errorf(pos token.Pos, format string, args ...any) {
	r.errs = append(r.errs, fmt.Errorf("%s: %s", r.fset.Position(pos), fmt.Sprintf(format, args...)))
}

// Read returns the variables that the markers in package pkg ask for, in the order of the files.
func Read(folder *outdir.Folder, pkg string) ([]gen.Compiled, error) {
	fset, files := folder.Files()
	r := &reader{fset: fset}
	var everywhere, all []*ast.File // The first are in every build.
	for _, file := range files {
		if file.Name.Name == pkg {
			all = append(all, file.File)
		}
		if file.Name.Name == pkg && !file.IsTest && !file.IsConstrained {
			everywhere = append(everywhere, file.File)
		}
	}
	_, info := r.check(everywhere)
	var variables []gen.Compiled
	for _, file := range files {
		variables = append(variables, r.variablesOf(file.File, slices.Contains(everywhere, file.File), info)...)
	}
	if variables == nil && r.errs == nil {
		return nil, fmt.Errorf("no constant of package %s is marked: put the line %s NAME above a constant that "+
			"holds an expression", pkg, marker)
	}
	if variables != nil {
		r.findMethods(variables, all)
	}
	return variables, errors.Join(r.errs...)
}

// check resolves the names in some files as far as it can, with no other package.
func (r *reader) check(files []*ast.File) (*types.Package, *types.Info) {
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Error: func(error) {}, FakeImportC: true}
	pkg, _ := config.Check("p", r.fset, files, info)
	return pkg, info
}

// variablesOf returns the variables that the markers of a file ask for.
func (r *reader) variablesOf(file *ast.File, isInEveryBuild bool, info *types.Info) (variables []gen.Compiled) {
	constants := constantsByComment(file)
	for _, group := range file.Comments {
		for _, comment := range group.List {
			words, spec := strings.Fields(comment.Text), constants[group]
			switch {
			case !markerLike.MatchString(comment.Text):
			case len(words) != 2 || words[0] != marker:
				r.errorf(comment.Pos(), "a marker is %s and then the name of a variable, with no blank after //",
					marker)
			case !isInEveryBuild:
				r.errorf(comment.Pos(), "a marker cannot be in a test file, in another package or under a build "+
					"constraint")
			case spec == nil || len(spec.Names) != 1:
				r.errorf(comment.Pos(), "a marker must stand right above one constant of the package level")
			default:
				name := spec.Names[0]
				if source, ok := r.valueOf(spec, info); ok {
					origin := r.fset.Position(name.Pos()).String()
					variables = append(variables,
						gen.Compiled{Name: words[1], Source: source, Constant: name.Name, Origin: origin})
				}
			}
		}
	}
	return variables
}

// constantsByComment returns the constant of the package level that each comment of a file belongs to, if any.
func constantsByComment(file *ast.File) map[*ast.CommentGroup]*ast.ValueSpec {
	constants := map[*ast.CommentGroup]*ast.ValueSpec{}
	for _, decl := range file.Decls {
		if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.CONST {
			for _, spec := range decl.Specs {
				spec := spec.(*ast.ValueSpec)
				constants[spec.Doc], constants[spec.Comment] = spec, spec
				if len(decl.Specs) == 1 {
					constants[decl.Doc] = spec
				}
			}
		}
	}
	return constants
}

// valueOf returns the text of a constant.
func (r *reader) valueOf(spec *ast.ValueSpec, info *types.Info) (string, bool) {
	name := spec.Names[0]
	c, isConstant := info.Defs[name].(*types.Const)
	switch {
	case isConstant && c.Val().Kind() == constant.String:
		return constant.StringVal(c.Val()), true
	case isConstant && c.Val().Kind() != constant.Unknown:
		r.errorf(name.Pos(), "the constant %s is not a string", name.Name)
	default:
		r.errorf(name.Pos(), "the value of %s is not known: it cannot use a constant from another package, "+
			"from a test file or from under a build constraint", name.Name)
	}
	return "", false
}
