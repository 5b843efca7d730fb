package specialize

import (
	"go/ast"
	"slices"
	"strings"
)

// The results of a trivial function, besides a constant.
const (
	nothing  = ""
	argument = "(argument)"
	callOf   = "call " // and then the function that gets its arguments
)

// trivialFunctions returns the result of each, by its key. One that has a declaration for each
// kind of machine is never trivial.
func trivialFunctions(decls []*decl) map[string]string {
	results, seen := map[string]string{}, map[string]bool{}
	for _, d := range decls {
		if seen[d.key] {
			delete(results, d.key)
		} else if result, ok := d.trivialResult(); ok {
			results[d.key] = result
		}
		seen[d.key] = true
	}
	return results
}

func (d *decl) trivialResult() (result string, ok bool) {
	f, isFunc := d.node.(*ast.FuncDecl)
	if !isFunc || f.Body == nil || len(f.Body.List) > 1 || d.owner != "" || isExported(d) {
		return "", false
	} else if len(f.Body.List) == 0 {
		return nothing, true
	}
	returned, isReturn := f.Body.List[0].(*ast.ReturnStmt)
	if !isReturn || len(returned.Results) != 1 {
		return nothing, isReturn && f.Type.Results == nil
	}
	result = d.src.textOf(returned.Results[0])
	if all := params(f); len(all) == 1 && all[0].name == result {
		return argument, true
	}
	if callee, ok := d.src.forwardsTo(f, returned.Results[0]); ok {
		return callOf + callee, true
	}
	return result, result == "true" || result == "false" || result == "-1"
}

// forwardsTo returns what f passes its parameters on to, if x is a call of a method that does just that.
func (s *source) forwardsTo(f *ast.FuncDecl, x ast.Expr) (callee string, ok bool) {
	call, _ := x.(*ast.CallExpr)
	if call == nil || !slices.EqualFunc(call.Args, params(f), func(arg ast.Expr, p param) bool { return s.textOf(arg) == p.name }) {
		return "", false
	}
	method, _ := call.Fun.(*ast.SelectorExpr)
	if method == nil {
		return "", false
	} else if _, isLiteral := method.X.(*ast.CompositeLit); isLiteral {
		return "(" + s.textOf(method.X) + ")." + method.Sel.Name, true
	}
	return s.textOf(method), s.textOf(method.X) == "m"
}

// inlinings returns the edits of one round.
func (s *source) inlinings(trivial map[string]string) []splice {
	return s.edits(func(n, parent ast.Node) (e splice, ok bool) {
		call, isCall := n.(*ast.CallExpr)
		if !isCall {
			return e, false
		}
		result, ok := trivial[s.callee(call)]
		switch {
		case !ok:
			return e, false
		case result == nothing:
			return s.dropping(call), true
		case strings.HasPrefix(result, callOf):
			return s.replacing(call.Fun, result[len(callOf):]), true
		case result != argument:
			return s.replacing(call, result), true
		}
		_, isOperand := parent.(*ast.BinaryExpr)
		if _, isOperation := call.Args[0].(*ast.BinaryExpr); isOperand && isOperation {
			return s.replacing(call, "("+s.textOf(call.Args[0])+")"), true
		}
		return s.replacing(call, s.textOf(call.Args[0])), true
	})
}
