package specialize

import (
	"go/ast"
	"go/token"
	"slices"
)

// markLive returns the declarations of each file. It marks the roots, and everything that they use directly or not.
func (p *program) markLive(sources [][]*source) [][]*decl {
	p.topLevel = map[string]bool{}
	p.uses = map[string]bool{}
	decls := make([][]*decl, len(sources))
	for i := range sources {
		decls[i] = p.declsOfFile(sources[i])
	}
	for _, root := range p.Roots {
		p.uses[root] = true
	}
	all := slices.Concat(decls...)
	for before := -1; before != len(p.uses); {
		before = len(p.uses)
		for _, d := range all {
			d.live = p.uses[d.key]
			if d.owner != "" {
				d.live = p.uses[d.owner] && (d.live || isExported(d))
			}
			if d.live {
				p.noteUses(d.src, d.node)
			}
		}
	}
	return decls
}

// declsOfFile returns the declarations of some sources, where a later one replaces an earlier one of the same name.
func (p *program) declsOfFile(sources []*source) (decls []*decl) {
	for _, src := range sources {
		for _, d := range src.decls() {
			p.topLevel[d.key] = true
			i := slices.IndexFunc(decls, func(old *decl) bool { return old.key == d.key && old.owner == d.owner })
			if i >= 0 {
				decls[i] = d
			} else if !slices.Contains(p.Omit, d.owner+"."+d.name()) {
				decls = append(decls, d)
			}
		}
	}
	return decls
}

// zeros has the zero value of each type of field that is folded if nothing sets it.
var zeros = map[string]string{"bool": "false", "int": "0", "int64": "0"}

// noteZeroFields finds the fields of the state that are read and never set, and reports whether it has found any.
func (p *program) noteZeroFields(decls []*decl) (found bool) {
	var state *decl
	var fields []*ast.Field
	unknown, positional := map[string]bool{}, false
	sets := func(x ast.Expr) {
		if field, ok := x.(*ast.SelectorExpr); ok {
			unknown[field.Sel.Name] = true
		}
	}
	for _, d := range decls {
		if !d.live {
			continue
		}
		for n := range ast.Preorder(d.node) {
			switch n := n.(type) {
			case *ast.StructType:
				if d.key == p.State {
					state, fields = d, n.Fields.List
					continue
				}
				for _, field := range n.Fields.List {
					for _, name := range field.Names {
						unknown[name.Name] = true
					}
				}
			case *ast.AssignStmt:
				for _, x := range n.Lhs {
					sets(x)
				}
			case *ast.IncDecStmt:
				sets(n.X)
			case *ast.UnaryExpr:
				if n.Op == token.AND {
					sets(n.X)
				}
			case *ast.CompositeLit:
				for _, element := range n.Elts {
					if pair, ok := element.(*ast.KeyValueExpr); !ok {
						positional = positional || n.Type != nil && d.src.textOf(n.Type) == p.State
					} else if d.src.textOf(pair.Value) != "false" {
						unknown[d.src.textOf(pair.Key)] = true
					}
				}
			}
		}
	}
	for _, field := range fields {
		zero := zeros[state.src.textOf(field.Type)]
		for _, id := range field.Names {
			if zero != "" && p.isRead(id) && !unknown[id.Name] && !positional {
				p.zero[id.Name] = zero
				found = true
			}
		}
	}
	return found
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
			// Neither the name nor the receiver of a function is a use.
			p.noteUses(src, n.Type)
			if n.Body != nil {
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
				if p.isNeeded(field) {
					p.noteUses(src, field.Type)
				}
			}
			return false
		case *ast.CompositeLit:
			p.noteForeignFields(src, n)
		case *ast.KeyValueExpr:
			return !p.setsUnreadField(n)
		case *ast.Ident:
			p.uses[n.Name] = true
		}
		return true
	})
}

// noteForeignFields marks the fields that a literal of another package's type sets. That package may read any of them.
func (p *program) noteForeignFields(src *source, literal *ast.CompositeLit) {
	typ, isQualified := literal.Type.(*ast.SelectorExpr)
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok && isQualified && src.importPath(typ.X) != "" {
			p.uses["_."+src.textOf(pair.Key)] = true
		}
	}
}

// isRead reports whether some selector names the field. A field that is only set in composite literals is not needed.
func (p *program) isRead(field *ast.Ident) bool { return p.uses["_."+field.Name] }

// isNeeded reports whether some field on a line of a struct is read.
func (p *program) isNeeded(line *ast.Field) bool { return slices.ContainsFunc(line.Names, p.isRead) }

func (p *program) setsUnreadField(element *ast.KeyValueExpr) bool {
	field, ok := element.Key.(*ast.Ident)
	return ok && !p.isRead(field)
}
