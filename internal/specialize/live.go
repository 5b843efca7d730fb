package specialize

import "go/ast"

// markLive marks the roots and everything that they use, directly or not.
func (p *program) markLive(decls []*decl) {
	for before := -1; before != len(p.uses); {
		before = len(p.uses)
		for _, d := range decls {
			if d.live = p.uses[d.key] || p.isRoot(d); d.live {
				p.noteUses(d.src, d.node)
			}
		}
	}
}

func (p *program) isRoot(d *decl) bool {
	if d.key[0] == '.' {
		return ast.IsExported(d.key[1:])
	}
	return p.Rename(d.key) == d.key
}

func (p *program) noteUses(src *source, root ast.Node) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if text := src.textOf(n); p.Constants[text] != "" {
				p.uses[text] = true
			} else if src.importPath(n.X) == "" {
				p.uses["."+n.Sel.Name] = true
				p.noteUses(src, n.X)
			}
			return false
		case *ast.StructType:
			for _, field := range n.Fields.List {
				if p.isRead(field.Names[0]) {
					p.noteUses(src, field.Type)
				}
			}
			return false
		case *ast.KeyValueExpr:
			return !p.setsUnreadField(n)
		case *ast.Ident:
			p.uses[n.Name] = true
		}
		return true
	})
}

// isRead reports whether some selector names the field. A field that is only set
// in composite literals is not needed.
func (p *program) isRead(field *ast.Ident) bool { return p.uses["."+field.Name] }

func (p *program) setsUnreadField(element *ast.KeyValueExpr) bool {
	field, ok := element.Key.(*ast.Ident)
	return ok && !p.isRead(field)
}
