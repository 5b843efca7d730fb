package specialize

import (
	"go/ast"
	"regexp"
	"strings"
)

// partOfM matches a part that is made from the general case, or from another part.
var partOfM = regexp.MustCompile(`^(\w+)(?:\{m\}|\(m\))$`)

// flattenings returns the edits that leave m as the only trace of the general case. The
// methods of its parts become its own, and those that are moved become their parameter's.
func (p *program) flattenings(s *source) (edits []splice) {
	ast.Inspect(s.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv == nil || n.Recv.List[0].Names[0].Name != "m" {
				break
			}
			name, moved := p.Moved[n.Name.Name]
			if !moved {
				name = p.Method(strings.TrimPrefix(s.textOf(n.Recv.List[0].Type), "*"), n.Name.Name)
			}
			if n.Doc != nil && strings.HasPrefix(n.Doc.Text(), n.Name.Name) {
				at := s.offset(n.Doc.Pos()) + len("// ")
				edits = append(edits, splice{at, at + len(n.Name.Name), []byte(name)})
			}
			if moved {
				edits = append(edits, splice{s.offset(n.Recv.Pos()), s.offset(n.Type.Params.End()), []byte(s.textOf(n.Type.Params) + " " + name + "()")})
			} else if name != n.Name.Name {
				edits = append(edits, s.replacing(n.Name, name))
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
