package syntax

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/textfile"
)

// maxName is the longest name of a rule that is parsed.
const maxName = 255

// keywords are in sorted order.
var keywords = [...]string{
	"all", "and", "any", "ascii", "at", "base64", "base64wide", "condition", "contains", "defined", "endswith",
	"entrypoint", "false", "filesize", "for", "fullword", "global", "icontains", "iendswith", "iequals", "import", "in",
	"istartswith", "matches", "meta", "nocase", "none", "not", "of", "or", "private", "rule", "startswith", "strings",
	"them", "true", "wide", "xor",
}

// IsIdentifier reports whether a word can name a rule, a tag or a variable.
func IsIdentifier(name string) bool {
	_, isKeyword := slices.BinarySearch(keywords[:], name)
	isWord := name != "" && !isDigit(name[0]) && span(name, 0, isWordByte) == len(name)
	return isWord && !isKeyword && readSize(name) == 0
}

// A parser builds the tree of one file.
type parser struct {
	lexer
	rule  *Rule // The parser is within this rule.
	depth int   // This is the nesting of the expression at hand.
}

// Parse reads a rule file of about some size. Messages call the file by the name given, and offer the advice for
// strings that stand outside any rule. Any error is in the file's Err.
func Parse(name string, r io.Reader, size int64, stringsAdvice string) *File {
	text, err := textfile.Read(r, size)
	if strings.HasPrefix(text, "YARA-X") {
		text, err = "", textfile.ErrCompiledRules
	}
	f := &File{Name: name, text: text}
	if err != nil {
		f.Err = f.Errorf(Pos(len(text)), "%v", err)
		return f
	}
	p := parser{lexer: lexer{file: f}}
	f.Err = try(func() {
		for p.advance(); p.kind != endOfFile; p.advance() {
			if p.is("strings") {
				p.fail(p.at, "this is a rule's strings without the rule: %s", stringsAdvice)
			}
			f.Items = append(f.Items, p.item())
		}
	})
	return f
}

// StartsWithRule reports whether a text begins as only a rule file does.
func StartsWithRule(r io.Reader) bool {
	const sample = 64 << 10
	text, _ := textfile.Read(io.LimitReader(r, sample), 0)
	p := parser{lexer: lexer{file: &File{text: text}}}
	found := false
	_ = try(func() { // A text with an error this early is taken for something else.
		for p.advance(); p.is("import") || p.is("include"); p.advance() {
			p.rawText()
		}
		for p.accept("private") || p.accept("global") {
		}
		p.expect("rule")
		p.identifier()
		found = p.is("{") || p.is(":")
	})
	return found
}

func (p *parser) is(text string) bool { return p.text == text }

func (p *parser) accept(text string) bool {
	if !p.is(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(strconv.Quote(text))
	}
}

// expected reports that the token is not what it should be.
func (p *parser) expected(what string) {
	switch p.kind {
	case illegal:
		p.fail(p.at, "%s", p.value)
	case endOfFile:
		p.fail(p.at, "expected %s before the end of the file", what)
	}
	p.fail(p.at, "expected %s, and not %+.40q", what, p.text)
}

// problem notes something that YARA refuses, and that does not keep the strings of the rule from being searched for.
func (p *parser) problem(at Pos, text string) {
	if p.rule.Problem == nil {
		p.rule.Problem = p.file.Errorf(at, "%s", text)
	}
}

func (p *parser) identifier() string {
	name := p.text
	if !IsIdentifier(name) {
		p.expected("a name")
	}
	p.advance()
	return name
}

// item parses an import, an include or a rule, but does not move past its last token.
func (p *parser) item() Item {
	switch {
	case p.is("import"):
		at, module := p.rawText()
		return &Import{at, module}
	case p.is("include"):
		at, path := p.rawText()
		return &Include{at, path}
	}
	p.rule = &Rule{File: p.file}
	for ; p.is("private") || p.is("global"); p.advance() {
		p.rule.Private = p.rule.Private || p.is("private")
		p.rule.Global = p.rule.Global || p.is("global")
	}
	if !p.accept("rule") {
		p.expected("rule, import or include")
	}
	p.heading()
	p.body()
	return p.rule
}

// rawText reads the name in quotes that follows the token. A backslash in it stands for itself.
func (p *parser) rawText() (Pos, string) {
	p.skipSpace()
	at := Pos(p.next)
	rest, isQuoted := strings.CutPrefix(p.rest(), `"`)
	if !isQuoted {
		p.advance()
		p.expected("a name in quotes")
	}
	length := strings.IndexAny(rest, "\"\n")
	if length < 0 || rest[length] != '"' {
		p.fail(at, "this string is not closed on its line")
	}
	p.next += length + len(`""`)
	return at, rest[:length]
}

// heading parses the name and the tags of a rule.
func (p *parser) heading() {
	if p.kind != word {
		p.expected("the name of a rule")
	}
	if len(p.text) > maxName {
		p.fail(p.at, "the name of a rule is longer than the limit of %d bytes", maxName)
	}
	p.rule.At = p.at
	p.rule.Name = p.text
	p.advance()
	if p.accept(":") {
		for ; p.kind == word || p.kind == integer; p.advance() {
			p.rule.Tags = append(p.rule.Tags, p.text)
		}
	}
}

// body parses the sections of a rule, up to its closing brace.
func (p *parser) body() {
	p.expect("{")
	if p.accept("meta") {
		p.section(p.metadata, "strings", "condition")
	}
	if p.accept("strings") {
		p.expect(":")
		for p.kind == sigil && p.text[0] == '$' {
			p.rule.Strings = append(p.rule.Strings, p.stringDeclaration())
		}
	}
	// The spare room of these lists would take megabytes in a large set.
	p.rule.Strings = slices.Clone(p.rule.Strings)
	p.rule.Meta = slices.Clone(p.rule.Meta)
	if !p.accept("condition") {
		p.expected("a string such as $a, or condition:")
	}
	start := p.next
	p.section(p.condition, "rule")
	if !p.is("}") {
		p.expected(`the "}" that ends rule ` + p.rule.Name)
	}
	p.rule.ConditionText = p.file.text[start:p.at]
}

// section parses a colon, and calls parse for what follows. An error there becomes the problem of the rule. The parser
// then skips to a brace or to one of the keywords that can come next.
func (p *parser) section(parse func(), followers ...string) {
	p.expect(":")
	start := p.lexer
	err := try(parse)
	if err == nil {
		return
	}
	p.rule.Problem = cmp.Or(p.rule.Problem, err)
	isStrange := p.kind == illegal
	p.lexer, p.depth = start, 0
	fatal := try(func() {
		for p.kind != endOfFile && !p.is("{") && !p.is("}") && !slices.Contains(followers, p.text) {
			if p.accept(".") && p.kind != word {
				continue // A word after a dot is no keyword.
			}
			p.advance()
		}
	})
	hasRecovered := p.is("}") == (followers[0] == "rule") && !p.is("{") && p.kind != endOfFile && fatal == nil
	if isStrange && !hasRecovered {
		fatal = err // A curly quote, say, has made the rest of its line mean something else.
	}
	if fatal != nil {
		panic(bailout{fatal})
	}
}

// metadata parses the entries of that section.
func (p *parser) metadata() {
	for !p.is("strings") && !p.is("condition") {
		m := Meta{Key: p.identifier()}
		p.expect("=")
		isNegative := p.accept("-")
		switch {
		case p.kind == integer && isNegative:
			m.Value = strconv.FormatInt(-p.integer, 10)
		case p.kind == integer:
			m.Value = strconv.FormatInt(p.integer, 10)
		case p.kind == quoted && !isNegative:
			m.Value = p.value
		case (p.is("true") || p.is("false")) && !isNegative:
			m.Value = p.text
		default:
			p.expected("a text, an integer, true or false")
		}
		p.advance()
		p.rule.Meta = append(p.rule.Meta, m)
	}
}
