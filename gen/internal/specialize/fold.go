package specialize

import (
	"bytes"
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// fold puts the values of the flags in, and keeps only the branches that are then taken.
func (p *program) fold(s *source) error {
	for !s.folded || s.zeros != len(p.zero) {
		s.folded, s.zeros = true, len(p.zero)
		if err := s.apply(s.edits(func(n, parent ast.Node) (splice, bool) { return s.simplify(n, parent, p) })); err != nil {
			return err
		}
	}
	return nil
}

// edits returns those that edit offers for the nodes of s, in order. None lies within another.
func (s *source) edits(edit func(n, parent ast.Node) (splice, bool)) (edits []splice) {
	var path []ast.Node
	done := 0
	ast.Inspect(s.file, func(n ast.Node) bool {
		if n == nil {
			path = path[:len(path)-1]
			return false
		}
		if s.offset(n.Pos()) < done {
			return false
		}
		if len(path) > 0 {
			if e, ok := edit(n, path[len(path)-1]); ok {
				edits, done = append(edits, e), e.end
				return false
			}
		}
		path = append(path, n)
		return true
	})
	return edits
}

// known returns the value of x if it is true or false.
func known(x ast.Expr) (value, ok bool) {
	id, _ := x.(*ast.Ident)
	return id != nil && id.Name == "true", id != nil && (id.Name == "true" || id.Name == "false")
}

func isLogical(n ast.Node) bool {
	x, ok := n.(*ast.BinaryExpr)
	return ok && (x.Op == token.LAND || x.Op == token.LOR)
}

// simplify returns the edit that makes n simpler, if there is one.
func (s *source) simplify(n, parent ast.Node, p *program) (e splice, ok bool) {
	to := func(text string) splice { return s.replacing(n, text) }
	switch n := n.(type) {
	case *ast.SelectorExpr:
		if value, ok := p.Flags[s.textOf(n)]; ok {
			return to(strconv.FormatBool(value)), true
		} else if value, ok := p.Values[s.textOf(n)]; ok {
			return to(value), true
		}
		return to(p.zero[n.Sel.Name]), p.zero[n.Sel.Name] != ""
	case *ast.Ident:
		_, isCondition := parent.(*ast.IfStmt)
		value, ok := p.Flags[n.Name]
		return to(strconv.FormatBool(value)), ok && isCondition
	case *ast.UnaryExpr:
		value, ok := known(n.X)
		return to(strconv.FormatBool(!value)), ok
	case *ast.ParenExpr:
		// Parentheses go with the last "||" that needed them.
		_, isCondition := parent.(*ast.IfStmt)
		_, isResult := parent.(*ast.ReturnStmt)
		_, isCall := n.X.(*ast.CallExpr)
		inner, _ := n.X.(*ast.BinaryExpr)
		return to(s.textOf(n.X)), isCall || isCondition || isResult || isLogical(parent) && (inner == nil || inner.Op != token.LOR)
	case *ast.BinaryExpr:
		if slices.Contains([]token.Token{token.ADD, token.SUB, token.OR, token.XOR}, n.Op) && s.textOf(n.Y) == "0" {
			return to(s.textOf(n.X)), true
		} else if n.Op == token.ADD && s.textOf(n.X) == "0" {
			return to(s.textOf(n.Y)), true
		}
		for _, pair := range [][2]ast.Expr{{n.X, n.Y}, {n.Y, n.X}} {
			if value, ok := known(pair[0]); ok && isLogical(n) {
				if value == (n.Op == token.LOR) {
					return to(s.textOf(pair[0])), true
				}
				return to(s.textOf(pair[1])), true
			}
		}
	case *ast.SliceExpr:
		return to(s.textOf(n.X)), n.Low != nil && n.High == nil && s.textOf(n.Low) == "0"
	case *ast.ForStmt:
		return s.once(n)
	case *ast.RangeStmt:
		return s.unroll(n, parent, p)
	case *ast.IfStmt:
		if value, ok := known(n.Cond); ok && n.Init != nil {
			return splice{s.offset(n.Pos()), s.offset(n.Cond.Pos()), []byte(s.textOf(n.Init) + "\nif ")}, true
		} else if ok {
			return s.take(n, value, parent), true
		}
	case *ast.SwitchStmt:
		if n.Tag == nil {
			return s.narrow(n, parent)
		} else if values, ok := p.Cases[s.textOf(n.Tag)]; ok {
			return s.dropCase(n, values)
		} else if _, ok := n.Tag.(*ast.BasicLit); ok {
			return s.takeCase(n, parent), true
		}
	}
	return e, false
}

// take returns the edit that leaves one branch of stmt.
func (s *source) take(stmt *ast.IfStmt, condition bool, parent ast.Node) splice {
	branch := stmt.Else
	if condition {
		branch = stmt.Body
	}
	e := splice{start: s.offset(stmt.Pos()), end: s.offset(stmt.End())}
	block, isBlock := branch.(*ast.BlockStmt)
	switch outer, isElse := parent.(*ast.IfStmt); {
	case branch == nil && isElse:
		e.start = s.offset(outer.Body.End())
	case branch == nil:
		e.end++ // the line goes too
	case isElse || !isBlock:
		e.text = []byte(s.textOf(branch))
	default:
		return s.unwrap(stmt, parent, block.Lbrace, block.Rbrace, block.List)
	}
	return e
}

// narrow returns the next edit to a switch without a tag: it drops a case that is
// false, makes one that is true the default, and unwraps a default that is alone.
func (s *source) narrow(stmt *ast.SwitchStmt, parent ast.Node) (e splice, ok bool) {
	cases := stmt.Body.List
	for i, c := range cases {
		c, end := c.(*ast.CaseClause), stmt.Body.Rbrace
		if c.List == nil {
			return s.unwrap(stmt, parent, c.Colon, end, c.Body), len(cases) == 1
		}
		if value, ok := known(c.List[0]); ok && value {
			return splice{s.offset(c.Pos()), s.offset(end), []byte("default" + string(s.text[s.offset(c.Colon):s.offset(c.End())]) + "\n")}, true
		} else if ok {
			if i+1 < len(cases) {
				end = cases[i+1].Pos()
			}
			return splice{start: s.offset(c.Pos()), end: s.offset(end)}, true
		}
	}
	return e, false
}

// dropCase returns the edit that drops the first case of stmt that has none of the values.
func (s *source) dropCase(stmt *ast.SwitchStmt, values []string) (e splice, ok bool) {
	for _, c := range stmt.Body.List {
		if !slices.ContainsFunc(c.(*ast.CaseClause).List, func(x ast.Expr) bool { return slices.Contains(values, s.textOf(x)) }) {
			return s.dropping(c), true
		}
	}
	return e, false
}

// takeCase returns the edit that leaves the case of stmt which its tag, a number, selects.
func (s *source) takeCase(stmt *ast.SwitchStmt, parent ast.Node) splice {
	for _, c := range stmt.Body.List {
		if c := c.(*ast.CaseClause); s.textOf(c.List[0]) == s.textOf(stmt.Tag) {
			return s.unwrap(stmt, parent, c.Colon, c.End(), c.Body)
		}
	}
	return s.dropping(stmt)
}

// unwrap replaces stmt with the statements of one branch, which lie between two marks.
func (s *source) unwrap(stmt ast.Stmt, parent ast.Node, open, close token.Pos, body []ast.Stmt) splice {
	e := splice{s.offset(stmt.Pos()), s.offset(stmt.End()), bytes.TrimSpace(s.text[s.offset(open)+1 : s.offset(close)])}
	if _, returns := body[len(body)-1].(*ast.ReturnStmt); returns {
		// The rest cannot be reached.
		e.end = s.offset(parent.End())
		if block, ok := parent.(*ast.BlockStmt); ok {
			e.end = s.offset(block.List[len(block.List)-1].End())
		}
	}
	return e
}

// oneLiners returns the edits that put a function of one simple statement on one
// line. Gofmt undoes those that come out too long.
func (s *source) oneLiners() (edits []splice) {
	for _, d := range s.decls() {
		if f, ok := d.node.(*ast.FuncDecl); ok && f.Body != nil && len(f.Body.List) == 1 {
			body := strings.Trim(s.textOf(f.Body), "{}\n\t ")
			if body == s.textOf(f.Body.List[0]) && !strings.Contains(body, "\n") {
				edits = append(edits, splice{s.offset(f.Body.Pos()), s.offset(f.Body.End()), []byte("{ " + body + " }")})
			}
		}
	}
	return edits
}
