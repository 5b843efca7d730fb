package specialize

import (
	"go/ast"
	"regexp"
	"strings"
)

// partOfM matches a part that is made from the general case, or from another part.
var partOfM = regexp.MustCompile(`^(\w+)(?:\{m\}|\(m\))$`)

// flattenings returns the edits that leave m as the only trace of the general case. The methods of the parts become
// methods of m, and the methods that are moved become those of their parameter.
func (p *program) flattenings(s *source) (edits []splice) {
	ast.Inspect(s.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if isMethodOfM(n) {
				edits = append(edits, p.flattenHeading(s, n)...)
			}
		case *ast.AssignStmt:
			if s.textOf(n.Lhs[0]) == "m" {
				edits = append(edits, s.dropping(n))
				return false
			}
		case *ast.CallExpr:
			if fun, ok := n.Fun.(*ast.SelectorExpr); ok && s.textOf(fun.X) == "m" && p.Moved[fun.Sel.Name] != "" {
				edits = append(edits, s.replacing(n, s.textOf(n.Args[0])+"."+p.Moved[fun.Sel.Name]+"()"))
				return false
			}
		case *ast.SelectorExpr:
			if part := partOfM.FindStringSubmatch(s.textOf(n.X)); part != nil {
				edits = append(edits, s.replacing(n, "m."+p.Method(part[1], n.Sel.Name)))
				return false
			}
		}
		return true
	})
	return edits
}

// flattenHeading returns the edits that give a method of m its new name, in its heading and in its doc comment.
func (p *program) flattenHeading(s *source, f *ast.FuncDecl) (edits []splice) {
	name, moved := p.Moved[f.Name.Name]
	if !moved {
		name = p.Method(s.receiverType(f), f.Name.Name)
	}
	if f.Doc != nil && strings.HasPrefix(f.Doc.Text(), f.Name.Name) {
		at := s.offset(f.Doc.Pos()) + len("// ")
		edits = append(edits, splice{at, at + len(f.Name.Name), []byte(name)})
	}
	if !moved {
		return append(edits, s.replacing(f.Name, name))
	}
	heading := s.deleting(f.Recv.Pos(), f.Type.Params.End())
	heading.text = []byte(s.textOf(f.Type.Params) + " " + name + "()")
	return append(edits, heading)
}
