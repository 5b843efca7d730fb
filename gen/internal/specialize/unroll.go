package specialize

import (
	"fmt"
	"go/ast"
	"regexp"
	"strconv"
	"strings"
)

// A Record is one element of a table that is unrolled. The loop over such a table and the return statement after it
// become one expression, so they must have one of these forms:
//
//	for _, r := range m.Records { x |= E }; return x                       // E | E | ...
//	for _, r := range m.Records { if E != F { return false } }; return true // E == F && ...
type Record struct {
	Fields map[string]string // Fields has the literal for each field.
	Note   string            // Note, if not empty, is a comment for the record's line.
}

// placeholder matches what stands for a user's text until the source has been written.
var placeholder = regexp.MustCompile(`verbatim_(\d+)_`)

// protect returns a placeholder for a user's text, so that no pass takes the text for source.
func (p *program) protect(text string) string {
	p.verbatim = append(p.verbatim, text)
	return fmt.Sprintf("verbatim_%d_", len(p.verbatim)-1)
}

// finish applies Final to some source, and then puts the protected texts back.
func (p *program) finish(source string) string {
	var text strings.Builder
	done := 0
	for _, m := range placeholder.FindAllStringSubmatchIndex(source, -1) {
		n, _ := strconv.Atoi(source[m[2]:m[3]])
		text.WriteString(p.Final.Replace(source[done:m[0]]))
		text.WriteString(p.verbatim[n])
		done = m[1]
	}
	return text.String() + p.Final.Replace(source[done:])
}

// unroll returns the edit that makes one expression of a loop over some records.
func (s *source) unroll(loop *ast.RangeStmt, parent ast.Node, p *program) (e splice, ok bool) {
	records := p.Records[s.textOf(loop.X)]
	if len(records) == 0 {
		return e, false
	}
	var term, operator string
	switch stmt := loop.Body.List[0].(type) {
	case *ast.AssignStmt:
		term, operator = "("+s.textOf(stmt.Rhs[0])+")", " |"
	case *ast.IfStmt:
		test := stmt.Cond.(*ast.BinaryExpr)
		term, operator = s.textOf(test.X)+" == "+s.textOf(test.Y), " &&"
	}
	field, text := regexp.MustCompile(`\b`+s.textOf(loop.Value)+`\.\w+`), "return "
	for i, r := range records {
		text += field.ReplaceAllStringFunc(term, func(selector string) string {
			literal := r.Fields[selector[strings.IndexByte(selector, '.')+1:]]
			if strings.HasPrefix(literal, `"`) {
				return p.protect(literal)
			}
			return literal
		})
		if i+1 < len(records) {
			text += operator
		}
		if r.Note != "" {
			text += " // " + p.protect(r.Note)
		}
		text += "\n"
	}
	rest := parent.(*ast.BlockStmt).List
	return splice{s.offset(loop.Pos()), s.offset(rest[len(rest)-1].End()), []byte(strings.TrimSuffix(text, "\n"))}, true
}
