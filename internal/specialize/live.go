package specialize

import (
	"go/ast"
	"slices"
)

// markLive marks the roots and everything that they use, directly or not.
func (p *program) markLive(decls []*decl) {
	for _, root := range p.Roots {
		p.uses[root] = true
	}
	for before := -1; before != len(p.uses); {
		before = len(p.uses)
		for _, d := range decls {
			if d.live = p.uses[d.key]; d.owner != "" {
				d.live = p.uses[d.owner] && (d.live || isExported(d))
			}
			if d.live {
				p.noteUses(d.src, d.node)
			}
		}
	}
}

func isExported(d *decl) bool { return ast.IsExported(d.name()) }

// isDemoted reports whether the method of m with this name becomes a function.
func (p *program) isDemoted(name string) bool {
	return p.topLevel["."+name] && !slices.Contains(p.Roots, "."+name)
}

func (p *program) noteUses(src *source, root ast.Node) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			// Neither its name nor its receiver is a use.
			if p.noteUses(src, n.Type); n.Body != nil {
				p.noteUses(src, n.Body)
			}
			return false
		case *ast.SelectorExpr:
			if text := src.textOf(n); p.Constants[text] != "" {
				p.uses[text] = true
			} else if src.textOf(n.X) == "m" {
				p.uses["."+n.Sel.Name] = true
			} else if src.importPath(n.X) == "" {
				p.uses["_."+n.Sel.Name] = true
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
func (p *program) isRead(field *ast.Ident) bool { return p.uses["_."+field.Name] }

func (p *program) setsUnreadField(element *ast.KeyValueExpr) bool {
	field, ok := element.Key.(*ast.Ident)
	return ok && !p.isRead(field)
}
