package marked

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/gen"
)

// findMethods gives each variable the methods that some files call on it, or all if the files use it in another way.
func (r *reader) findMethods(variables []gen.Compiled, files []*ast.File) {
	byName := map[string]*gen.Compiled{}
	standIns := "package " + files[0].Name.Name + "\n"
	for n, v := range variables {
		if token.IsIdentifier(v.Name) {
			byName[v.Name] = &variables[n]
			standIns += "type " + v.Name + "Regexp struct{}\nvar " + v.Name + " " + v.Name + "Regexp\n"
		}
		if token.IsExported(v.Name) {
			variables[n].Methods = []string{"all"}
		}
	}
	declarations, _ := parser.ParseFile(r.fset, "", standIns, parser.SkipObjectResolution)
	pkg, info := r.check(append(slices.Clip(files), declarations))

	// refers reports whether a name may stand for a declaration of the package level.
	refers := func(id *ast.Ident) bool {
		_, isDefinition := info.Defs[id]
		return !isDefinition && (info.Uses[id] == nil || info.Uses[id] == pkg.Scope().Lookup(id.Name))
	}
	var visit func(n ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if id, ok := ast.Unparen(n.X).(*ast.Ident); ok && byName[id.Name] != nil && refers(id) {
				r.addMethod(byName[id.Name], n.Sel, info.Uses[id] != nil, info.Uses[n.Sel])
			} else {
				ast.Inspect(n.X, visit)
			}
			return false
		case *ast.Ident:
			for suffix, method := range map[string]string{"": "all", "Regexp": "all", "Groups": "Parse"} {
				if name, ok := strings.CutSuffix(n.Name, suffix); ok && byName[name] != nil && refers(n) {
					if suffix != "Groups" || info.Uses[n] == nil {
						byName[name].Methods = append(byName[name].Methods, method)
					}
				}
			}
		}
		return true
	}
	for _, file := range files {
		ast.Inspect(file, visit)
	}
}

// addMethod notes the call of a method. The call isSure if its receiver is known to be the variable, and own is the
// method if the package itself declares that.
func (r *reader) addMethod(v *gen.Compiled, method *ast.Ident, isSure bool, own types.Object) {
	if method.Name == "Parse" && isSure || slices.Contains(gen.CompiledMethods(), method.Name) {
		v.Methods = append(v.Methods, method.Name)
	} else if own == nil && isSure {
		r.errorf(method.Pos(), "%s has no method %s: keep regexp.MustCompile for this expression", v.Name, method.Name)
	} else {
		v.Methods = append(v.Methods, "all")
	}
}
