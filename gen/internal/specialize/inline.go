package specialize

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// Folding leaves many functions that do nothing, or that only return a constant, read a field or pass their
// parameters on. A reader gains nothing from such a function, so its body takes the place of each call.

// A trivialFunction is one whose calls are replaced.
type trivialFunction struct {
	*decl
	body ast.Expr // This is the one expression of the body, or nil if the function does nothing.
}

// trivialFunctions returns the trivial functions by their keys. A function that is declared more than once, as for
// each kind of CPU, is never trivial.
func trivialFunctions(decls []*decl) map[string]trivialFunction {
	trivial, seen := map[string]trivialFunction{}, map[string]bool{}
	for _, d := range decls {
		if seen[d.key] {
			delete(trivial, d.key)
		} else if body, ok := d.trivialBody(); ok {
			trivial[d.key] = trivialFunction{d, body}
		}
		seen[d.key] = true
	}
	return trivial
}

// trivialBody returns the expression that can stand for a call of d.
func (d *decl) trivialBody() (body ast.Expr, ok bool) {
	f, isFunc := d.node.(*ast.FuncDecl)
	if !isFunc || f.Body == nil || len(f.Body.List) > 1 || isExported(d) {
		return nil, false
	}
	if len(f.Body.List) == 0 {
		return nil, true
	}
	switch stmt := f.Body.List[0].(type) {
	case *ast.ExprStmt:
		return stmt.X, d.isForwarding(stmt.X)
	case *ast.ReturnStmt:
		if len(stmt.Results) != 1 {
			return nil, f.Type.Results == nil
		}
		result := stmt.Results[0]
		return result, d.isForwarding(result) || d.isOperand(result) && d.keepsType(result, f.Type.Results.List[0].Type)
	}
	return nil, false
}

// keepsType reports whether an operand has the type of the result without the conversion that a return statement makes.
func (d *decl) keepsType(x, result ast.Expr) bool {
	text := d.src.textOf(x)
	_, isLiteral := x.(*ast.BasicLit)
	if !isLiteral && !strings.HasPrefix(text, "m.") {
		return true
	}
	return slices.Contains([]string{"int", "string"}, d.src.textOf(result))
}

// isOperand reports whether x is a literal, a name, a field or the address of a field.
func (d *decl) isOperand(x ast.Expr) bool {
	switch x := x.(type) {
	case *ast.BasicLit:
		return true
	case *ast.Ident:
		// A receiver may be a value at the call and a pointer in the body, so only its members are operands.
		return x.Name != d.receiverName() && x.Name != "nil" && d.src.importPath(x) == ""
	case *ast.SelectorExpr:
		return d.src.textOf(x.X) == d.receiverName() || d.isOperand(x.X)
	case *ast.UnaryExpr:
		return x.Op == token.AND && d.isOperand(x.X) || d.src.textOf(x) == "-1"
	}
	return false
}

// isForwarding reports whether x is a call of a method, all of whose arguments are operands.
func (d *decl) isForwarding(x ast.Expr) bool {
	call, isCall := x.(*ast.CallExpr)
	if !isCall || call.Ellipsis.IsValid() {
		return false
	}
	method, isMethod := call.Fun.(*ast.SelectorExpr)
	if !isMethod || d.src.callee(call) == d.key {
		return false
	}
	_, ofLiteral := method.X.(*ast.CompositeLit)
	isComputed := func(arg ast.Expr) bool { return !d.isOperand(arg) }
	return (ofLiteral || d.isOperand(method)) && !slices.ContainsFunc(call.Args, isComputed)
}

// receiverName returns the name of the receiver of a function, or "" if the function is no method.
func (d *decl) receiverName() string {
	if receivers := fieldsOf(d.node.(*ast.FuncDecl).Recv); receivers != nil {
		return receivers[0].name
	}
	return ""
}

// inlinings returns the edits that replace the calls of trivial functions.
func (s *source) inlinings(trivial map[string]trivialFunction) []splice {
	return s.edits(func(n, parent ast.Node) (e splice, ok bool) {
		call, isCall := n.(*ast.CallExpr)
		if !isCall {
			return e, false
		}
		f, ok := trivial[s.callee(call)]
		if !ok {
			return e, false
		}
		_, isStatement := parent.(*ast.ExprStmt)
		if _, forwards := f.body.(*ast.CallExpr); !forwards && isStatement {
			return s.dropping(call), true
		}
		if f.body == nil {
			return e, false
		}
		arguments := map[string]ast.Expr{}
		for i, p := range params(f.node.(*ast.FuncDecl)) {
			arguments[p.name] = call.Args[i]
		}
		if f.owner != "" {
			arguments[f.receiverName()] = call.Fun.(*ast.SelectorExpr).X
		}
		return s.replacing(call, s.substitute(f.src, f.body, parent, arguments)), true
	})
}

// substitute spells x, which is a part of a trivial body in the source from, with the arguments of a call in s for
// the parameters. The parent is the node that the result will stand in.
func (s *source) substitute(from *source, x ast.Expr, parent ast.Node, arguments map[string]ast.Expr) string {
	switch x := x.(type) {
	case *ast.Ident:
		if argument, ok := arguments[x.Name]; ok {
			return s.spellWithin(argument, parent)
		}
	case *ast.CompositeLit:
		return "(" + from.textOf(x) + ")" // The call may stand in the heading of an if statement.
	case *ast.SelectorExpr:
		return s.substitute(from, x.X, x, arguments) + "." + x.Sel.Name
	case *ast.UnaryExpr:
		return x.Op.String() + s.substitute(from, x.X, x, arguments)
	case *ast.CallExpr:
		var spelled []string
		for _, arg := range x.Args {
			spelled = append(spelled, s.substitute(from, arg, x, arguments))
		}
		return s.substitute(from, x.Fun, x, arguments) + "(" + strings.Join(spelled, ", ") + ")"
	}
	return from.textOf(x)
}

// spellWithin spells an argument so that it stays one operand of parent.
func (s *source) spellWithin(argument ast.Expr, parent ast.Node) string {
	switch parent.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.SelectorExpr, *ast.IndexExpr, *ast.SliceExpr:
	default:
		return s.textOf(argument)
	}
	switch argument := argument.(type) {
	case *ast.UnaryExpr:
		if _, selects := parent.(*ast.SelectorExpr); selects && argument.Op == token.AND {
			return s.textOf(argument.X)
		}
	case *ast.BinaryExpr, *ast.StarExpr:
	default:
		return s.textOf(argument)
	}
	return "(" + s.textOf(argument) + ")"
}
