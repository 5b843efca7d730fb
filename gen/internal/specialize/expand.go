package specialize

import (
	"cmp"
	"go/ast"
	"go/token"
	"regexp"
	"slices"
)

// expansions returns the edits that put the body of a small value's method where it is called as
// "return T{f: 1}.name(x)" or "y = T{f: 1}.name(x)". The compiler would not, if that body calls
// anything. It must have the form "if ... { return A }; return B".
func (s *source) expansions(decls []*decl) []splice {
	var imports []splice
	edits := s.edits(func(n, parent ast.Node) (e splice, ok bool) {
		var x ast.Expr
		deliver := "return "
		if _, inHeading := parent.(*ast.IfStmt); inHeading {
			return e, false
		} else if stmt, ok := n.(*ast.ReturnStmt); ok && len(stmt.Results) == 1 {
			x = stmt.Results[0]
		} else if stmt, ok := n.(*ast.AssignStmt); ok && stmt.Tok == token.ASSIGN && len(stmt.Lhs) == 1 {
			x, deliver = stmt.Rhs[0], s.textOf(stmt.Lhs[0])+" = "
		}
		method, values := s.methodOfLiteral(x, decls)
		if method == nil {
			return e, false
		}
		from, body := method.src, method.node.(*ast.FuncDecl).Body.List
		test := body[0].(*ast.IfStmt)
		result := func(stmt ast.Stmt) string { return deliver + from.textOf(stmt.(*ast.ReturnStmt).Results[0]) }
		text := string(from.text[from.offset(test.Pos()):from.offset(test.Body.Lbrace)]) + "{\n" + result(test.Body.List[0]) + "\n}"
		if deliver == "return " {
			text += "\n" + result(body[1])
		} else {
			text += " else {\n" + result(body[1]) + "\n}"
		}
		end := s.offset(s.file.Name.End())
		for _, spec := range from.file.Imports {
			imports = append(imports, splice{end, end, []byte("\nimport " + spec.Path.Value)})
		}
		return s.replacing(n, operand.ReplaceAllStringFunc(text, func(name string) string { return cmp.Or(values[name], name) })), true
	})
	return append(imports, edits...)
}

var operand = regexp.MustCompile(`\w+(\.\w+)?`)

// methodOfLiteral returns the method that x calls, if its receiver is a composite literal with keys.
// It also returns what each of its parameters and its receiver's fields stands for there.
func (s *source) methodOfLiteral(x ast.Expr, decls []*decl) (*decl, map[string]string) {
	call, _ := x.(*ast.CallExpr)
	if call == nil {
		return nil, nil
	}
	selector, _ := call.Fun.(*ast.SelectorExpr)
	if selector == nil {
		return nil, nil
	}
	literal, _ := ast.Unparen(selector.X).(*ast.CompositeLit)
	i := slices.IndexFunc(decls, func(d *decl) bool {
		return literal != nil && d.owner == s.textOf(literal.Type) && d.name() == selector.Sel.Name
	})
	if i < 0 {
		return nil, nil
	}
	f, values := decls[i].node.(*ast.FuncDecl), map[string]string{}
	for _, element := range literal.Elts {
		pair := element.(*ast.KeyValueExpr)
		values[f.Recv.List[0].Names[0].Name+"."+s.textOf(pair.Key)] = s.textOf(pair.Value)
	}
	for n, p := range params(f) {
		values[p.name] = s.textOf(call.Args[n])
	}
	return decls[i], values
}
