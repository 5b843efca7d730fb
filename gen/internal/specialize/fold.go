package specialize

import (
	"go/ast"
	"go/token"
	"strconv"
)

// fold substitutes the values of the flags, and keeps only the branches that are then taken.
func (p *program) fold(s *source) error {
	for !s.folded || s.zeros != len(p.zero) {
		s.folded = true
		s.zeros = len(p.zero)
		edits := s.edits(func(n, parent ast.Node) (splice, bool) { return s.simplify(n, parent, p) })
		if err := s.apply(edits); err != nil {
			return err
		}
	}
	return nil
}

// known returns the value of x if x is the identifier true or false.
func known(x ast.Expr) (value, ok bool) {
	id, isIdent := x.(*ast.Ident)
	if !isIdent {
		return false, false
	}
	return id.Name == "true", id.Name == "true" || id.Name == "false"
}

func isLogical(n ast.Node) bool {
	x, ok := n.(*ast.BinaryExpr)
	return ok && (x.Op == token.LAND || x.Op == token.LOR)
}

// simplify returns the edit that makes n simpler, if there is one.
func (s *source) simplify(n, parent ast.Node, p *program) (e splice, ok bool) {
	switch n := n.(type) {
	case *ast.SelectorExpr:
		value := p.valueOf(s.textOf(n), n.Sel.Name)
		return s.replacing(n, value), value != ""
	case *ast.Ident:
		_, isCondition := parent.(*ast.IfStmt)
		value, isFlag := p.Flags[n.Name]
		return s.replacing(n, strconv.FormatBool(value)), isFlag && isCondition
	case *ast.UnaryExpr:
		value, ok := known(n.X)
		return s.replacing(n, strconv.FormatBool(!value)), ok
	case *ast.ParenExpr:
		return s.replacing(n, s.textOf(n.X)), isRedundant(n, parent)
	case *ast.BinaryExpr:
		if operand := s.decidingOperand(n); operand != nil {
			return s.replacing(n, s.textOf(operand)), true
		}
	case *ast.SliceExpr:
		isWhole := n.Low != nil && n.High == nil && s.textOf(n.Low) == "0"
		return s.replacing(n, s.textOf(n.X)), isWhole
	case *ast.ForStmt:
		return s.loopToIf(n)
	case *ast.RangeStmt:
		return s.unroll(n, parent, p)
	case *ast.BlockStmt:
		return s.unwrapBlock(n, parent)
	case *ast.IfStmt:
		return s.takeBranch(n, parent)
	case *ast.SwitchStmt:
		return s.narrowSwitch(n, p.Cases)
	}
	return e, false
}

// valueOf returns the literal that a selector of some field stands for, or "" if its value is not known.
func (p *program) valueOf(selector, field string) string {
	if value, ok := p.Flags[selector]; ok {
		return strconv.FormatBool(value)
	}
	if value, ok := p.Values[selector]; ok {
		return value
	}
	return p.zero[field]
}

// isRedundant reports whether folding has left some parentheses with nothing to group.
func isRedundant(x *ast.ParenExpr, parent ast.Node) bool {
	switch parent.(type) {
	case *ast.IfStmt, *ast.ReturnStmt:
		return true
	}
	switch inner := x.X.(type) {
	case *ast.CallExpr:
		return true
	case *ast.BinaryExpr:
		return isLogical(parent) && inner.Op != token.LOR
	}
	return isLogical(parent)
}

// decidingOperand returns the operand that has the value of all of x, or nil if neither is known to.
func (s *source) decidingOperand(x *ast.BinaryExpr) ast.Expr {
	switch x.Op {
	case token.ADD, token.SUB, token.OR, token.XOR:
		if s.textOf(x.Y) == "0" {
			return x.X
		}
		if x.Op == token.ADD && s.textOf(x.X) == "0" {
			return x.Y
		}
	case token.LAND, token.LOR:
		absorbing := x.Op == token.LOR
		for _, pair := range [][2]ast.Expr{{x.X, x.Y}, {x.Y, x.X}} {
			value, ok := known(pair[0])
			if ok && value == absorbing {
				return pair[0]
			} else if ok {
				return pair[1]
			}
		}
	}
	return nil
}
