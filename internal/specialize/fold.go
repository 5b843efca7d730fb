package specialize

import (
	"bytes"
	"go/ast"
	"strings"
)

// fold replaces each if statement on a flag with the branch that it takes.
func (s *source) fold(flags map[string]bool) error {
	for edits := s.folds(flags); len(edits) > 0; edits = s.folds(flags) {
		if err := s.apply(edits); err != nil {
			return err
		}
	}
	return nil
}

// folds returns the edits for the outermost if statements on flags, in order.
func (s *source) folds(flags map[string]bool) (edits []splice) {
	enclosing := map[ast.Stmt]*ast.BlockStmt{}
	done := 0
	ast.Inspect(s.file, func(n ast.Node) bool {
		if n == nil || s.offset(n.Pos()) < done {
			return false
		}
		switch n := n.(type) {
		case *ast.BlockStmt:
			for _, stmt := range n.List {
				enclosing[stmt] = n
			}
		case *ast.IfStmt:
			flag, negated := strings.CutPrefix(s.textOf(n.Cond), "!")
			if value, ok := flags[flag]; ok {
				e := s.take(n, value != negated, enclosing[n])
				edits, done = append(edits, e), e.end
				return false
			}
		}
		return true
	})
	return edits
}

// take returns the edit that leaves one branch of stmt, which stands in block.
func (s *source) take(stmt *ast.IfStmt, condition bool, block *ast.BlockStmt) splice {
	e := splice{start: s.offset(stmt.Pos()), end: s.offset(stmt.End())}
	branch := stmt.Body
	if !condition {
		branch, _ = stmt.Else.(*ast.BlockStmt)
	}
	if branch == nil {
		e.end++ // the line goes too
		return e
	}
	e.text = bytes.TrimSpace(s.text[s.offset(branch.Lbrace)+1 : s.offset(branch.Rbrace)])
	if _, returns := branch.List[len(branch.List)-1].(*ast.ReturnStmt); returns {
		e.end = s.offset(block.List[len(block.List)-1].End()) // the rest cannot be reached
	}
	return e
}
