package specialize

import (
	"bytes"
	"go/ast"
	"go/token"
	"regexp"
	"strings"

	"github.com/dave/jennifer/jen"
)

// A writer copies one declaration, and makes its edits in source order.
type writer struct {
	*program
	src         *source
	copied      int // The source has been dealt with up to this offset.
	pending     strings.Builder
	out         *jen.Statement
	hasReceiver bool // The declaration is a method of m, and stays one.
}

var (
	word             = regexp.MustCompile(`\w+`)
	hump             = regexp.MustCompile(`[a-z][A-Z]`)
	blankBeforeBrace = regexp.MustCompile(`\n\s*\n\s*}`) // Dropping the end of a block leaves such a line.
)

// write returns the specialised form of d.
func (p *program) write(d *decl) jen.Code {
	w := &writer{program: p, src: d.src, copied: d.src.offset(d.node.Pos()), out: jen.Null()}
	if d.doc != nil {
		w.pending.WriteString(p.renameInDoc(d) + "\n")
	}
	ast.Inspect(d.node, w.visit)
	w.replace(d.node.End(), d.node.End(), "\n")
	w.flush()
	return w.out
}

// renameInDoc returns the doc comment of d with the new names of declarations. A doc comment starts with the name that
// it documents, and it may name other declarations in camel case.
func (p *program) renameInDoc(d *decl) string {
	atStart := true
	return word.ReplaceAllStringFunc(d.src.textOf(d.doc), func(name string) string {
		isOwn := atStart && name == d.name()
		atStart = atStart && (name == "A" || name == "An")
		isRenamed := p.topLevel[name] || p.isDemoted(name) && (isOwn || !ast.IsExported(name))
		isCamelCase := hump.MatchString(name)
		if isRenamed && (isOwn && d.owner == "" || !isOwn && isCamelCase) {
			return p.Rename(name)
		}
		return name
	})
}

func (w *writer) visit(n ast.Node) bool {
	if n == nil || w.src.offset(n.End()) <= w.copied {
		return false
	}
	switch n := n.(type) {
	case *ast.FuncDecl:
		if isMethodOfM(n) {
			w.hasReceiver = !w.isDemoted(n.Name.Name)
			if w.hasReceiver {
				w.replace(n.Recv.List[0].Type.Pos(), n.Recv.List[0].Type.End(), w.Receiver)
			} else {
				w.replace(n.Recv.Pos(), n.Name.End(), w.Rename(n.Name.Name))
			}
		}
	case *ast.StructType:
		for _, field := range n.Fields.List {
			if w.isNeeded(field) {
				ast.Inspect(field.Type, w.visit)
				continue
			}
			if field.Doc != nil {
				for _, line := range field.Doc.List {
					w.dropLine(line.Pos())
				}
			}
			w.dropLine(field.Pos())
		}
		return false
	case *ast.KeyValueExpr:
		if w.setsUnreadField(n) {
			if bytes.HasPrefix(w.src.text[w.src.offset(n.End()):], []byte(",\n")) {
				w.dropLine(n.Pos())
				return false
			}
			w.replace(n.Pos(), n.End(), "")
			if w.src.text[w.copied] == ',' {
				w.copied++
			}
			return false
		}
		if _, isField := n.Key.(*ast.Ident); isField {
			ast.Inspect(n.Value, w.visit) // The field may have the name of a declaration, and keeps it.
			return false
		}
	case *ast.IndexExpr:
		table := w.src.textOf(n.X)
		if row, ok := n.X.(*ast.IndexExpr); ok {
			table = w.src.textOf(row.X) + "[]"
		}
		if w.Readers[table] != "" {
			w.replace(n.Pos(), n.Pos(), w.Readers[table]+"(")
			ast.Inspect(n.X, w.visit)
			w.replace(n.Lbrack, n.Index.Pos(), ", ")
			ast.Inspect(n.Index, w.visit)
			w.replace(n.Rbrack, n.End(), ")")
			return false
		}
	case *ast.SelectorExpr:
		if name := w.Constants[w.src.textOf(n)]; name != "" {
			w.replace(n.Pos(), n.End(), name)
		} else if path := w.src.importPath(n.X); path != "" {
			w.replace(n.Pos(), n.End(), "")
			w.flush()
			w.out.Qual(path, n.Sel.Name)
		} else if w.src.textOf(n.X) != "m" {
			ast.Inspect(n.X, w.visit)
		} else if !w.topLevel["."+n.Sel.Name] || w.isDemoted(n.Sel.Name) {
			w.replace(n.Pos(), n.End(), w.Rename(n.Sel.Name))
		} else if !w.hasReceiver {
			w.replace(n.Pos(), n.X.End(), "("+w.Receiver+"{})")
		}
		return false
	case *ast.Ident:
		if w.topLevel[n.Name] {
			w.replace(n.Pos(), n.End(), w.Rename(n.Name))
		}
	}
	return true
}

// replace copies the source up to start, and writes some text instead of the source from start to end.
func (w *writer) replace(start, end token.Pos, text string) {
	w.pending.Write(w.src.text[w.copied:w.src.offset(start)])
	w.pending.WriteString(text)
	w.copied = w.src.offset(end)
}

// dropLine leaves out the line that has pos.
func (w *writer) dropLine(pos token.Pos) {
	at := w.src.offset(pos)
	before := at - bytes.LastIndexByte(w.src.text[:at], '\n') - 1
	after := bytes.IndexByte(w.src.text[at:], '\n') + 1
	w.replace(pos-token.Pos(before), pos+token.Pos(after), "")
}

func (w *writer) flush() {
	w.out.Id(w.finish(blankBeforeBrace.ReplaceAllString(w.pending.String(), "\n}")))
	w.pending.Reset()
}
