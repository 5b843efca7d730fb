package gofile

import (
	"bytes"
	"errors"
	"fmt"
	"go/build/constraint"
	"go/format"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxHeader is the longest text that may head a file, in bytes.
const maxHeader = 128 << 10

// directive matches the start of a comment that a tool would obey, such as
// //go:generate, //line or //nolint, and what is in front of it.
var directive = regexp.MustCompile(`^(\s*//|\s*/\*)((?:line|export|extern|sys\w*)\s|nolint|[a-z0-9]+:[a-z0-9])`)

// checkHeader turns the user's header into comments that are nothing but text.
func (o *Options) checkHeader() error {
	if o.Header == "" {
		return nil
	}
	if len(o.Header) > maxHeader {
		return fmt.Errorf("the header is longer than the limit of %d KiB", maxHeader>>10)
	}
	isControl := func(r rune) bool { return r != '\t' && quote.Unsafe(r) }
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\f", "", "\uFEFF", "").Replace(o.Header)
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if !utf8.ValidString(line) || strings.ContainsFunc(line, isControl) {
			return fmt.Errorf("line %d of the header has a control character, or is not UTF-8", i+1)
		}
		line = strings.ReplaceAll(line, "+build", "+ build")
		lines[i] = directive.ReplaceAllString(strings.TrimRightFunc(line, unicode.IsSpace), "$1 $2")
	}
	text = strings.Trim(strings.Join(lines, "\n"), "\n")
	if text == "" {
		return errors.New("the header is empty")
	}
	o.Header = commented(text)
	return nil
}

// commented keeps the lines of text that are comments, and makes comments of the others. A /* */ comment is kept only
// if it has its lines to itself.
func commented(text string) string {
	var out []string
	for text != "" {
		line, rest, _ := strings.Cut(text, "\n")
		start := strings.TrimLeft(text, " \t")
		block, opens := strings.CutPrefix(start, "/*")
		inside, after, closes := strings.Cut(block, "*/")
		switch {
		case opens && closes && (after == "" || after[0] == '\n'):
			line = "/*" + inside + "*/"
			rest = strings.TrimPrefix(after, "\n")
		case strings.HasPrefix(start, "//"):
			line = strings.TrimLeft(line, " \t")
		default:
			line = strings.TrimSpace("// " + line)
		}
		out = append(out, line)
		text = rest
	}
	return strings.Join(out, "\n")
}

// FileHeader returns the comments that begin a file: the user's header, the mark of
// generated code, and the build constraint, to which the file may add tags of its own.
func (o *Options) FileHeader(name, ownTags string) ([]byte, error) {
	args := o.Args
	if len(args) == 0 {
		args = []string{"-name", o.Name}
	}
	header := genfile.Header(args)
	if o.Header != "" {
		header = o.Header + "\n\n" + header
	}
	if name != o.File {
		header += "\n" + genfile.PartOf(o.File)
	}

	var tags constraint.Expr
	for _, text := range []string{o.Tags, ownTags} {
		if expr, err := constraint.Parse("//go:build " + text); err != nil {
			continue // it is empty
		} else if tags == nil {
			tags = expr
		} else {
			tags = &constraint.AndExpr{X: tags, Y: expr}
		}
	}
	if tags != nil {
		header += "\n\n//go:build " + tags.String()
	}

	// Gofmt has its say here too: it puts the constraint above a /* */ comment.
	const rest = "package p\n"
	formatted, err := format.Source([]byte(header + "\n\n" + rest))
	return bytes.TrimSuffix(formatted, []byte(rest)), err
}
