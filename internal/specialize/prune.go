package specialize

import (
	"go/ast"
	"go/token"
	"slices"
)

// prune removes what folding has left unread: parameters, the arguments passed
// for them, and variables that were made only to be such an argument.
func (p *program) prune(sources []*source) error {
	for again := true; again; {
		again = false
		unread := p.unreadParams(sources)
		for _, s := range sources {
			if edits := s.prunings(unread); len(edits) > 0 {
				if err := s.apply(edits); err != nil {
					return err
				}
				again = true
			}
		}
	}
	return nil
}

// unreadParams returns, for each function that is ours to change, whether its
// first parameter is unread in every declaration of it.
func (p *program) unreadParams(sources []*source) map[string]bool {
	unread := map[string]bool{}
	for _, s := range sources {
		for _, d := range s.decls() {
			if f, ok := d.node.(*ast.FuncDecl); ok && !isExported(d) {
				soFar, seen := unread[d.key]
				unread[d.key] = (soFar || !seen) && ignoresFirstParam(f)
			}
		}
	}
	return unread
}

func ignoresFirstParam(f *ast.FuncDecl) bool {
	params := f.Type.Params.List
	if f.Body == nil || len(params) < 2 || len(params[0].Names) > 1 {
		return false
	}
	return len(params[0].Names) == 0 || mentions(f.Body, params[0].Names[0].Name) == 0
}

// prunings returns the edits of one round.
func (s *source) prunings(unread map[string]bool) (edits []splice) {
	cut := func(from, upTo ast.Node) {
		edits = append(edits, splice{start: s.offset(from.Pos()), end: s.offset(upTo.Pos())})
	}
	for _, d := range s.decls() {
		if f, ok := d.node.(*ast.FuncDecl); ok && unread[d.key] {
			cut(f.Type.Params.List[0], f.Type.Params.List[1])
		}
		ast.Inspect(d.node, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.CallExpr:
				if unread[s.callee(n)] {
					cut(n.Args[0], n.Args[1])
				}
			case *ast.BlockStmt:
				for i, stmt := range n.List[:max(len(n.List)-1, 0)] {
					if name := literalName(stmt); name != "" && mentions(d.node, name) == 1 {
						cut(stmt, n.List[i+1])
					}
				}
			}
			return true
		})
	}
	slices.SortFunc(edits, func(x, y splice) int { return x.start - y.start })
	return edits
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

// literalName returns x if stmt has the form x := T{...}.
func literalName(stmt ast.Stmt) string {
	if assign, ok := stmt.(*ast.AssignStmt); ok && assign.Tok == token.DEFINE && len(assign.Lhs) == 1 {
		if _, ok := assign.Rhs[0].(*ast.CompositeLit); ok {
			return assign.Lhs[0].(*ast.Ident).Name
		}
	}
	return ""
}

// mentions counts the identifiers under root that have a name.
func mentions(root ast.Node, name string) (count int) {
	for n := range ast.Preorder(root) {
		if id, ok := n.(*ast.Ident); ok && id.Name == name {
			count++
		}
	}
	return count
}
