package specialize

import (
	"cmp"
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// expansions returns the edits that put the body of a small value's method where it is called as
// "return T{f: 1}.name(x)" or "y = T{f: 1}.name(x)". The compiler would not inline a body that makes a call.
func (s *source) expansions(decls []*decl) []splice {
	var imports []splice
	edits := s.edits(func(n, parent ast.Node) (e splice, ok bool) {
		if _, inHeading := parent.(*ast.IfStmt); inHeading {
			return e, false
		}
		var call ast.Expr
		deliver := "return "
		if stmt, ok := n.(*ast.ReturnStmt); ok && len(stmt.Results) == 1 {
			call = stmt.Results[0]
		} else if stmt, ok := n.(*ast.AssignStmt); ok && stmt.Tok == token.ASSIGN && len(stmt.Lhs) == 1 {
			call = stmt.Rhs[0]
			deliver = s.textOf(stmt.Lhs[0]) + " = "
		}
		method, values := s.methodOfLiteral(call, decls)
		if method == nil {
			return e, false
		}
		text, ok := method.expansion(deliver)
		if !ok {
			return e, false
		}
		for _, spec := range method.src.file.Imports {
			end := s.offset(s.file.Name.End())
			imports = append(imports, splice{end, end, []byte("\nimport " + spec.Path.Value)})
		}
		text = operand.ReplaceAllStringFunc(text, func(name string) string { return cmp.Or(values[name], name) })
		return s.replacing(n, text), true
	})
	return append(imports, edits...)
}

// expansion returns the body of a method with deliver before each result. The body must have the form
// "if ... { return A }; return B".
func (d *decl) expansion(deliver string) (text string, ok bool) {
	body := d.node.(*ast.FuncDecl).Body.List
	test, isIf := body[0].(*ast.IfStmt)
	if !isIf || len(body) != 2 || test.Else != nil || len(test.Body.List) != 1 {
		return "", false
	}
	first, firstReturns := strings.CutPrefix(d.src.textOf(test.Body.List[0]), "return ")
	second, secondReturns := strings.CutPrefix(d.src.textOf(body[1]), "return ")
	text = d.src.between(test.Pos(), test.Body.Lbrace) + "{\n" + deliver + first + "\n}"
	if deliver == "return " {
		text += "\n" + deliver + second
	} else {
		text += " else {\n" + deliver + second + "\n}"
	}
	return text, firstReturns && secondReturns
}

var operand = regexp.MustCompile(`\w+(\.\w+)?`)

// methodOfLiteral returns the method that x calls, if the receiver is a composite literal with keys and the arguments
// are plain names. It also returns what each parameter and each field of the receiver stands for in that call.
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
	f := decls[i].node.(*ast.FuncDecl)
	values := map[string]string{}
	for _, element := range literal.Elts {
		pair, hasKey := element.(*ast.KeyValueExpr)
		if !hasKey {
			return nil, nil
		}
		values[f.Recv.List[0].Names[0].Name+"."+s.textOf(pair.Key)] = s.textOf(pair.Value)
	}
	for n, p := range params(f) {
		if _, isName := call.Args[n].(*ast.Ident); !isName {
			return nil, nil
		}
		values[p.name] = s.textOf(call.Args[n])
	}
	return decls[i], values
}
