package specialize

import (
	"bytes"
	"go/ast"
	"go/token"
	"slices"
)

// A statement whose condition is known is removed in two steps. The branch that is taken first becomes a block of its
// own, which has the same meaning. The braces then go too, unless that would change what a name refers to.

// takeBranch returns the edit that leaves one branch of an if statement, if its condition is known.
func (s *source) takeBranch(stmt *ast.IfStmt, parent ast.Node) (e splice, ok bool) {
	condition, ok := known(stmt.Cond)
	if !ok {
		return e, false
	}
	if stmt.Init != nil {
		rest := s.between(stmt.Cond.Pos(), stmt.End())
		return s.replacing(stmt, "{\n"+s.textOf(stmt.Init)+"\nif "+rest+"\n}"), true
	}
	branch := stmt.Else
	if condition {
		branch = stmt.Body
	}
	if branch != nil {
		return s.replacing(stmt, s.textOf(branch)), true
	}
	if outer, isElse := parent.(*ast.IfStmt); isElse {
		return s.deleting(outer.Body.End(), stmt.End()), true
	}
	return s.dropping(stmt), true
}

// narrowSwitch returns the next edit to a switch whose choice is known in whole or in part.
// The map has the values that some tags can have.
func (s *source) narrowSwitch(stmt *ast.SwitchStmt, possible map[string][]string) (e splice, ok bool) {
	if stmt.Init != nil || contains(stmt, token.FALLTHROUGH) {
		return e, false
	}
	if stmt.Tag == nil {
		return s.narrowTagless(stmt)
	}
	if values, ok := possible[s.textOf(stmt.Tag)]; ok {
		for _, c := range clauses(stmt) {
			if c.List != nil && !s.hasValue(c, values) {
				return s.dropping(c), true
			}
		}
	}
	if _, isNumber := stmt.Tag.(*ast.BasicLit); isNumber {
		return s.takeCase(stmt), true
	}
	return e, false
}

// narrowTagless drops a case that is false, makes a case that is true the default, and turns a lone default into a
// block. A default that breaks out of its switch keeps the switch.
func (s *source) narrowTagless(stmt *ast.SwitchStmt) (e splice, ok bool) {
	cases := clauses(stmt)
	for i, c := range cases {
		if c.List == nil {
			block := "{" + s.between(c.Colon+1, stmt.Body.Rbrace) + "}"
			return s.replacing(stmt, block), len(cases) == 1 && !contains(c, token.BREAK)
		}
		value, isKnown := known(c.List[0])
		if !isKnown || len(c.List) > 1 {
			continue
		}
		e = s.deleting(c.Pos(), stmt.Body.Rbrace)
		if value {
			e.text = []byte("default" + s.between(c.Colon, c.End()) + "\n")
		} else if i+1 < len(cases) {
			e.end = s.offset(cases[i+1].Pos())
		}
		return e, true
	}
	return s.dropping(stmt), len(cases) == 0
}

// takeCase returns the edit that leaves only the case which the tag of stmt, a number, selects.
func (s *source) takeCase(stmt *ast.SwitchStmt) splice {
	cases := clauses(stmt)
	i := slices.IndexFunc(cases, func(c *ast.CaseClause) bool { return s.hasValue(c, []string{s.textOf(stmt.Tag)}) })
	if i < 0 {
		i = slices.IndexFunc(cases, func(c *ast.CaseClause) bool { return c.List == nil })
	}
	if i < 0 {
		return s.dropping(stmt)
	}
	return s.replacing(stmt, "switch {\ndefault"+s.between(cases[i].Colon, cases[i].End())+"\n}")
}

func clauses(stmt *ast.SwitchStmt) (all []*ast.CaseClause) {
	for _, c := range stmt.Body.List {
		all = append(all, c.(*ast.CaseClause))
	}
	return all
}

// hasValue reports whether a case lists one of some values.
func (s *source) hasValue(c *ast.CaseClause, values []string) bool {
	return slices.ContainsFunc(c.List, func(x ast.Expr) bool { return slices.Contains(values, s.textOf(x)) })
}

// contains reports whether root has a break, continue or fallthrough that no statement below root captures.
func contains(root ast.Node, keyword token.Token) (found bool) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BranchStmt:
			found = found || n.Tok == keyword
		case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit:
			return n == root
		case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			return n == root || keyword == token.CONTINUE
		}
		return true
	})
	return found
}

// unwrapBlock returns the edit that puts the statements of a bare block into the block around it.
func (s *source) unwrapBlock(block *ast.BlockStmt, parent ast.Node) (e splice, ok bool) {
	var siblings []ast.Stmt
	switch parent := parent.(type) {
	case *ast.BlockStmt:
		siblings = parent.List
	case *ast.CaseClause:
		siblings = parent.Body
	default:
		return e, false
	}
	if len(block.List) == 0 {
		return s.dropping(block), true // A comment that is left has nothing to describe.
	}
	e = s.replacing(block, "")
	e.text = bytes.TrimSpace([]byte(s.between(block.Lbrace+1, block.Rbrace)))

	i := slices.Index(siblings, ast.Stmt(block))
	before, after := siblings[:i], siblings[i+1:]
	if _, returns := block.List[len(block.List)-1].(*ast.ReturnStmt); returns {
		e.end = s.offset(siblings[len(siblings)-1].End()) // The rest cannot be reached.
		after = nil
	}
	taken := append(declaredNames(before), s.signatureNames(parent)...)
	for _, name := range declaredNames(block.List) {
		isMentioned := func(stmt ast.Stmt) bool { return mentions(stmt, name) > 0 }
		if slices.Contains(taken, name) || slices.ContainsFunc(after, isMentioned) {
			return e, false
		}
	}
	return e, true
}

// declaredNames returns the names that some statements declare in their own block.
func declaredNames(stmts []ast.Stmt) (names []string) {
	add := func(id *ast.Ident) {
		if id.Name != "_" {
			names = append(names, id.Name)
		}
	}
	for _, stmt := range stmts {
		switch stmt := stmt.(type) {
		case *ast.AssignStmt:
			for _, x := range stmt.Lhs {
				if stmt.Tok == token.DEFINE {
					add(x.(*ast.Ident))
				}
			}
		case *ast.DeclStmt:
			for _, spec := range stmt.Decl.(*ast.GenDecl).Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add(spec.Name)
				case *ast.ValueSpec:
					for _, id := range spec.Names {
						add(id)
					}
				}
			}
		}
	}
	return names
}

// signatureNames returns the receiver, the parameters and the results of the function whose body is block, if there
// is such a function. Go declares those names in the body's own scope.
func (s *source) signatureNames(block ast.Node) (names []string) {
	var lists []*ast.FieldList
	for n := range ast.Preorder(s.file) {
		if f, ok := n.(*ast.FuncDecl); ok && ast.Node(f.Body) == block {
			lists = append(lists, f.Recv, f.Type.Params, f.Type.Results)
		} else if f, ok := n.(*ast.FuncLit); ok && ast.Node(f.Body) == block {
			lists = append(lists, f.Type.Params, f.Type.Results)
		}
	}
	for _, list := range lists {
		for _, p := range fieldsOf(list) {
			names = append(names, p.name)
		}
	}
	return names
}

// loopToIf returns the edit that makes an if statement of "for ...; x >= 0; x = -1". Such a loop is what remains of a
// walk along a list that never has a second element.
func (s *source) loopToIf(loop *ast.ForStmt) (e splice, ok bool) {
	post, isAssignment := loop.Post.(*ast.AssignStmt)
	init, isDeclared := loop.Init.(*ast.AssignStmt)
	if !isAssignment || !isDeclared || init.Tok != token.DEFINE || loop.Cond == nil {
		return e, false
	}
	x := s.textOf(init.Lhs[0])
	runsOnce := s.textOf(post) == x+" = -1" && s.textOf(loop.Cond) == x+" >= 0"
	if !runsOnce || contains(loop, token.BREAK) || contains(loop, token.CONTINUE) {
		return e, false
	}
	e = s.deleting(loop.Pos(), post.End())
	e.text = []byte("if " + s.textOf(init) + "; " + s.textOf(loop.Cond))
	return e, true
}
