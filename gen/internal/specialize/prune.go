package specialize

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// prune removes what folding has left unread: parameters, the arguments passed for them, and
// variables. It reports whether there was any.
func (p *program) prune(sources [][]*source, decls []*decl) (pruned bool, err error) {
	unread := p.unreadParams(decls)
	for _, s := range slices.Concat(sources...) {
		edits := s.prunings(unread)
		if pruned = pruned || len(edits) > 0; err == nil {
			err = s.apply(edits)
		}
	}
	return pruned, err
}

// unreadParams returns, for each function that is ours to change, a bit for each parameter
// that no declaration of it reads.
func (p *program) unreadParams(decls []*decl) map[string]uint {
	unread := map[string]uint{}
	for _, d := range decls {
		f, ok := d.node.(*ast.FuncDecl)
		if !ok || !d.live || isExported(d) {
			continue
		}
		var own uint
		for i, param := range params(f) {
			if f.Body != nil && mentions(f.Body, param.name) == 0 {
				own |= 1 << i
			}
		}
		if soFar, seen := unread[d.key]; seen {
			own &= soFar
		}
		unread[d.key] = own
	}
	return unread
}

// A param is one parameter of a function.
type param struct {
	name string
	typ  ast.Expr
}

func params(f *ast.FuncDecl) (all []param) {
	for _, field := range f.Type.Params.List {
		for _, name := range field.Names {
			all = append(all, param{name.Name, field.Type})
		}
	}
	return all
}

// prunings returns the edits of one round.
func (s *source) prunings(unread map[string]uint) (edits []splice) {
	for _, d := range s.decls() {
		if f, ok := d.node.(*ast.FuncDecl); ok && unread[d.key] != 0 {
			edits = append(edits, s.replacing(f.Type.Params, s.paramsWithout(f, unread[d.key])))
		}
		var visit func(n ast.Node) bool
		visit = func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.CallExpr:
				gone, kept := unread[s.callee(n)], 0
				for i, arg := range n.Args {
					if gone>>i&1 == 0 {
						kept++
						ast.Inspect(arg, visit)
					} else if kept > 0 {
						edits = append(edits, splice{start: s.offset(n.Args[i-1].End()), end: s.offset(arg.End())})
					} else if i+1 < len(n.Args) {
						edits = append(edits, splice{start: s.offset(arg.Pos()), end: s.offset(n.Args[i+1].Pos())})
					} else {
						edits = append(edits, s.replacing(arg, ""))
					}
				}
				ast.Inspect(n.Fun, visit)
				return false
			case *ast.DeclStmt, *ast.AssignStmt:
				if name := plainVariable(n); name != "" && mentions(d.node, name) == 1 {
					edits = append(edits, s.dropping(n))
					return false
				} else if assign, ok := n.(*ast.AssignStmt); ok && assign.Tok == token.DEFINE {
					for _, x := range assign.Lhs[1:] {
						if name := s.textOf(x); name != "_" && mentions(d.node, name) == 1 {
							edits = append(edits, s.replacing(x, "_"))
						}
					}
				}
			}
			return true
		}
		ast.Inspect(d.node, visit)
	}
	slices.SortFunc(edits, func(x, y splice) int { return x.start - y.start })
	return edits
}

// paramsWithout spells the parameters of f but for those with a bit in gone.
func (s *source) paramsWithout(f *ast.FuncDecl, gone uint) string {
	var kept []string
	var last ast.Expr
	for i, param := range params(f) {
		if gone>>i&1 != 0 {
			continue
		} else if param.typ == last {
			kept[len(kept)-1], _, _ = strings.Cut(kept[len(kept)-1], " ")
		}
		kept, last = append(kept, param.name+" "+s.textOf(param.typ)), param.typ
	}
	return "(" + strings.Join(kept, ", ") + ")"
}

// callee returns the key of the declaration that a call may refer to.
func (s *source) callee(call *ast.CallExpr) string {
	switch fun := call.Fun.(type) {
	case *ast.Ident:
		return fun.Name
	case *ast.SelectorExpr:
		if s.textOf(fun.X) == "m" {
			return "." + fun.Sel.Name
		} else if s.importPath(fun.X) == "" {
			return "_." + fun.Sel.Name
		}
	}
	return ""
}

// plainVariable returns x if n has the form var x T, x := T{...} or x := &y.
func plainVariable(n ast.Node) string {
	switch n := n.(type) {
	case *ast.DeclStmt:
		if spec, ok := n.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec); ok && len(spec.Names) == 1 && spec.Values == nil {
			return spec.Names[0].Name
		}
	case *ast.AssignStmt:
		_, isLiteral := n.Rhs[0].(*ast.CompositeLit)
		if address, _ := n.Rhs[0].(*ast.UnaryExpr); n.Tok == token.DEFINE && len(n.Lhs) == 1 && (isLiteral || address != nil && address.Op == token.AND) {
			return n.Lhs[0].(*ast.Ident).Name
		}
	}
	return ""
}

// mentions counts the identifiers under root that have a name, but for those of fields.
func mentions(root ast.Node, name string) (count int) {
	for n := range ast.Preorder(root) {
		switch n := n.(type) {
		case *ast.Ident:
			if n.Name == name {
				count++
			}
		case *ast.SelectorExpr:
			if n.Sel.Name == name {
				count--
			}
		}
	}
	return count
}
