package specialize

import (
	"fmt"
	"go/ast"
	"go/token"
	"regexp"
	"strconv"
	"strings"
)

// A Record is one element of a table that is unrolled.
type Record struct {
	Fields map[string]string // the literal for each
	Note   string            // a comment for its line, if not empty
}

// placeholder matches what stands for a user's text until the source has been written.
var placeholder = regexp.MustCompile(`verbatim_(\d+)_`)

// protect returns a placeholder for some text, so that nothing takes that for source.
func (p *program) protect(text string) string {
	p.verbatim = append(p.verbatim, text)
	return fmt.Sprintf("verbatim_%d_", len(p.verbatim)-1)
}

// finish gives Final its word on some source, and then puts the protected text back.
func (p *program) finish(source string) (text string) {
	done := 0
	for _, m := range placeholder.FindAllStringSubmatchIndex(source, -1) {
		n, _ := strconv.Atoi(source[m[2]:m[3]])
		text, done = text+p.Final.Replace(source[done:m[0]])+p.verbatim[n], m[1]
	}
	return text + p.Final.Replace(source[done:])
}

// unroll returns the edit that makes one expression of a loop over some records and the return
// statement after it. The loop has one of these forms:
//
//	for _, r := range m.Records { x |= E }; return x                       // E | E | ...
//	for _, r := range m.Records { if E != F { return false } }; return true // E == F && ...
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

// once returns the edit that makes an if statement of "for ...; x >= 0; x = -1", which is what
// is left of a walk along a list that never has a second element.
func (s *source) once(loop *ast.ForStmt) (e splice, ok bool) {
	post, isAssignment := loop.Post.(*ast.AssignStmt)
	if !isAssignment || post.Tok != token.ASSIGN || loop.Cond == nil || s.textOf(post.Rhs[0]) != "-1" || s.textOf(loop.Cond) != s.textOf(post.Lhs[0])+" >= 0" {
		return e, false
	}
	text := "if "
	if loop.Init != nil {
		text += s.textOf(loop.Init) + "; "
	}
	return splice{s.offset(loop.Pos()), s.offset(loop.Post.End()), []byte(text + s.textOf(loop.Cond))}, true
}
