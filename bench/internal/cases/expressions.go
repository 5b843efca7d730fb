package cases

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// Everyday has the expressions that are searched for in whole texts.
var Everyday = []struct{ Label, Expr, Haystack string }{
	{"an e-mail address", `[\w.+-]+@[\w.-]+\.[\w.-]+`, "code"},
	{"a URL", `https?://[^\s"'<>]+`, "code"},
	{"an IPv4 address", `\b(?:\d{1,3}\.){3}\d{1,3}\b`, "code"},
	{"a hash", `\b[0-9a-f]{32,64}\b`, "code"},
	{"a UUID", `[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`, "code"},
	{"a date", `\d{4}-\d\d-\d\d`, "code"},
	{"a note, in either case", `(?i)\b(?:todo|fixme|bug)\b`, "code"},
	{"a quoted string", `"(?:[^"\\\n]|\\.)*"`, "code"},
	{"a line that is a version", `(?m)^v?\d+\.\d+\.\d+$`, "code"},
	{"words in -ing", `[a-zA-Z]+ing`, "prose"},
	{"two capitalised words", `[A-Z][a-z]+ [A-Z][a-z]+`, "prose"},
	{"every word", `\b\w+\b`, "prose"},
}

// A Short is an expression with inputs such as a line, a name or a field.
type Short struct {
	Label, Expr string
	Inputs      []string
	Methods     []string // Its package calls these methods on it, as far as that is known.
}

// Typical returns expressions as programs have them. Some inputs of each do not match.
func Typical() []Short {
	short := func(label, expr string, inputs ...string) Short {
		return Short{Label: label, Expr: expr, Inputs: inputs}
	}
	return []Short{
		short("a number", `^\d+$`, "8080", "1700000000", "12a", "name"),
		short("a name", `^[A-Za-z_]\w*$`, "userID", "max_connections", "2fast", "kebab-case"),
		short("a version", `^v(?P<major>\d+)\.(?P<minor>\d+)\.(?P<patch>\d+)(?:-(?P<label>[\w.]+))?$`,
			"v1.22.3", "v0.4.11-rc.1", "v2.0", "main"),
		short("a date", `(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)`,
			"2024-03-17", "released on 2019-11-02 at noon", "no date in this line"),
		short("a UUID", `^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$`,
			"0b7e5c1a-93d2-4f60-8a11-5e2c7d90b3f4", "0b7e5c1a-93d2-4f60-8a11", "not-a-uuid"),
		short("an e-mail address", `^(?P<user>[\w.+-]+)@(?P<host>[\w-]+(?:\.[\w-]+)+)$`,
			"first.last+news@mail.example.org", "root@localhost", "info@example.com"),
		short("a URL", `^(?P<scheme>https?)://(?P<host>[^/:]+)(?::(?P<port>\d+))?(?P<path>/[^?#]*)?(?:\?([^#]*))?`,
			"https://example.com/docs/index.html?page=2", "http://localhost:8080", "mailto:info@example.com"),
		short("a setting", `^\s*(?P<key>[\w.]+)\s*=\s*(?P<value>.*?)\s*$`,
			"  log.level = debug ", "timeout=30s", "# a comment", "[section]"),
		short("a line of a log", `^(?P<host>\S+) \S+ \S+ \[(?P<time>[^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+)`,
			`192.0.2.7 - - [17/Mar/2024:10:02:44 +0000] "GET /img/logo.png HTTP/1.1" 200 5120`, "starting the server"),
		short("a place in a file", `(?P<file>[\w./-]+\.go):(?P<line>\d+)(?::(\d+))?`,
			"./cmd/main.go:41:7: undefined: x", "\tpanic at server/handler.go:310 +0x1c", "ok  example.com/m 0.2s"),
		short("blanks", `\s+`, "one two  three", "nothing", " a line with\tseveral words in it "),
		short("a header, in either case", `(?i)^content-(type|length):\s*(.+)$`,
			"Content-Type: text/html; charset=utf-8", "content-length: 348", "Connection: close"),
	}
}

// Constants returns the expressions that the commands of Go compile from literals, their tests aside. The inputs of
// each are seeded: texts that it matches, the same cut short, and a line that has nothing to do with it.
func Constants() (all []Short, err error) {
	root, err := GoRoot()
	if err != nil {
		return nil, err
	}
	err = filepath.WalkDir(filepath.Join(root, "src", "cmd"), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		} else if entry.Name() == "testdata" {
			return filepath.SkipDir
		}
		for _, c := range constantsIn(path) {
			if !slices.ContainsFunc(all, func(old Short) bool { return old.Expr == c.Expr }) {
				all = append(all, c)
			}
		}
		return nil
	})
	return all, err
}

// constantsIn returns the expressions of the package in a folder.
func constantsIn(folder string) (all []Short) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	calls := map[string][]string{} // Each variable has the methods that are called on it.
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil || strings.HasSuffix(path, "_test.go") {
			continue
		}
		variable := ""
		for n := range ast.Preorder(file) {
			if spec, ok := n.(*ast.ValueSpec); ok {
				variable = spec.Names[0].Name
			} else if assignment, ok := n.(*ast.AssignStmt); ok {
				variable = types.ExprString(assignment.Lhs[0])
			}
			call, ok := n.(*ast.CallExpr)
			if !ok {
				continue
			}
			receiver, method, _ := strings.Cut(types.ExprString(call.Fun), ".")
			calls[receiver] = append(calls[receiver], method)
			if receiver+"."+method == "regexp.MustCompile" || receiver+"."+method == "lazyregexp.New" {
				if expr, err := strconv.Unquote(types.ExprString(call.Args[0])); err == nil {
					all = append(all, Short{Label: variable, Expr: expr, Inputs: inputsFor(expr)})
				}
			}
		}
	}
	for i := range all {
		all[i].Methods = slices.DeleteFunc(slices.Clone(calls[all[i].Label]), func(name string) bool {
			_, isMethod := reflect.TypeFor[*regexp.Regexp]().MethodByName(name)
			return !isMethod
		})
	}
	return all
}

func inputsFor(expr string) (inputs []string) {
	const maxExtra = 8
	tree, _ := syntax.Parse(expr, syntax.Perl)
	rng := rand.NewPCG(1, 1)
	for n := range 6 {
		text := regex.AppendSample(nil, tree, maxExtra, rng)
		if n >= 4 {
			text = text[:2*len(text)/3]
		}
		inputs = append(inputs, string(text))
	}
	return append(inputs, "return nil, err // the usual way")
}
