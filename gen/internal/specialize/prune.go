package specialize

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// unreadParams returns, for each function whose signature is free to change, a bit for each parameter that no
// declaration of the function reads.
func unreadParams(decls []*decl) map[string]uint {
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

func params(f *ast.FuncDecl) []param { return fieldsOf(f.Type.Params) }

// fieldsOf returns the named members of a list, which may be nil.
func fieldsOf(list *ast.FieldList) (all []param) {
	if list == nil {
		return nil
	}
	for _, field := range list.List {
		for _, name := range field.Names {
			all = append(all, param{name.Name, field.Type})
		}
	}
	return all
}

// prunings returns the edits that remove what folding has left unread: parameters, their arguments, and variables.
func (s *source) prunings(unread map[string]uint) (edits []splice) {
	for _, d := range s.decls() {
		if f, ok := d.node.(*ast.FuncDecl); ok && unread[d.key] != 0 {
			edits = append(edits, s.replacing(f.Type.Params, s.paramsWithout(f, unread[d.key])))
		}
		var visit func(n ast.Node) bool
		visit = func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.CallExpr:
				gone := unread[s.callee(n)]
				edits = append(edits, s.droppedArguments(n, gone)...)
				for i, arg := range n.Args {
					if gone>>i&1 == 0 {
						ast.Inspect(arg, visit)
					}
				}
				ast.Inspect(n.Fun, visit)
				return false
			case *ast.DeclStmt, *ast.AssignStmt:
				if name := plainVariable(n); name != "" && mentions(d.node, name) == 1 {
					edits = append(edits, s.dropping(n))
					return false
				}
				edits = append(edits, s.blankedResults(n, d)...)
			}
			return true
		}
		ast.Inspect(d.node, visit)
	}
	slices.SortFunc(edits, func(x, y splice) int { return x.start - y.start })
	return edits
}

// droppedArguments returns the edits that remove the arguments that have a bit in gone, each with one comma.
func (s *source) droppedArguments(call *ast.CallExpr, gone uint) (edits []splice) {
	anyKept := false
	for i, arg := range call.Args {
		switch {
		case gone>>i&1 == 0:
			anyKept = true
		case anyKept:
			edits = append(edits, s.deleting(call.Args[i-1].End(), arg.End()))
		case i+1 < len(call.Args):
			edits = append(edits, s.deleting(arg.Pos(), call.Args[i+1].Pos()))
		default:
			edits = append(edits, s.replacing(arg, ""))
		}
	}
	return edits
}

// blankedResults returns the edits that write _ for the variables of a := statement that d never reads. It leaves the
// statement at least one variable.
func (s *source) blankedResults(n ast.Node, d *decl) (edits []splice) {
	assign, ok := n.(*ast.AssignStmt)
	if !ok || assign.Tok != token.DEFINE {
		return nil
	}
	named := 0
	for _, x := range assign.Lhs {
		if name := s.textOf(x); name != "_" {
			named++
			if mentions(d.node, name) == 1 {
				edits = append(edits, s.replacing(x, "_"))
			}
		}
	}
	if len(edits) == named && named > 0 {
		return edits[1:]
	}
	return edits
}

// paramsWithout spells the parameters of f, except those that have a bit in gone.
func (s *source) paramsWithout(f *ast.FuncDecl, gone uint) string {
	var kept []string
	var lastType ast.Expr
	for i, param := range params(f) {
		if gone>>i&1 != 0 {
			continue
		}
		if param.typ == lastType {
			// The two parameters go on sharing their type.
			kept[len(kept)-1], _, _ = strings.Cut(kept[len(kept)-1], " ")
		}
		kept = append(kept, param.name+" "+s.textOf(param.typ))
		lastType = param.typ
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

// plainVariable returns x if n has the form var x T, x := T{...} or x := &y, and otherwise "".
func plainVariable(n ast.Node) string {
	switch n := n.(type) {
	case *ast.DeclStmt:
		spec, ok := n.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
		if ok && len(spec.Names) == 1 && spec.Values == nil {
			return spec.Names[0].Name
		}
	case *ast.AssignStmt:
		_, isLiteral := n.Rhs[0].(*ast.CompositeLit)
		unary, isUnary := n.Rhs[0].(*ast.UnaryExpr)
		isAddress := isUnary && unary.Op == token.AND
		if n.Tok == token.DEFINE && len(n.Lhs) == 1 && (isLiteral || isAddress) {
			return n.Lhs[0].(*ast.Ident).Name
		}
	}
	return ""
}

// mentions counts the identifiers under root that have some name. The name of a selected field does not count.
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
