package diagram

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
)

func mermaidOf(t *testing.T, expr string, opts Options) string {
	t.Helper()
	opts.Format = Mermaid
	out, err := RenderRegexps(context.Background(), []string{expr}, opts)
	if err != nil {
		t.Fatalf("%s: %v", expr, err)
	}
	return string(out)
}

var jsonTokens = []Token{
	{Name: "_", Source: `\s+`}, {Name: "Comma", Source: `,`}, {Name: "Null", Source: `null`},
	{Name: "Number", Source: `-?(0|[1-9]\d*)(\.\d+)?`}, {Name: "String", Source: `"([^"\\]|\\.)*"`},
}

// numbersIn returns the distinct texts of the group of an expression, in order.
func numbersIn(text, expr string) (numbers []string) {
	for _, groups := range regexp.MustCompile(expr).FindAllStringSubmatch(text, -1) {
		numbers = append(numbers, groups[1])
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func checkStates(t *testing.T, name, picture string, files []gen.File) {
	t.Helper()
	drawn, written := numbersIn(picture, `\(\("(\d+)"\)\)`), numbersIn(string(files[0].Data), `// State (\d+):`)
	if !slices.Equal(drawn, written) || len(drawn) == 0 {
		t.Errorf("%q: the picture has the states %v, and the code %v", name, drawn, written)
	}
}

func TestCodeViewHasTheStatesOfTheCode(t *testing.T) {
	exprs := []string{`^(\d{4})-(\d\d)-(\d\d)$`, `v(\d+)\.(\d+)(?:-(\w+))?`, `\b\w+@\w+\b`, `(a|b)*abb`}
	for seed := range uint64(60) {
		exprs = append(exprs, regexcases.Random(seed).Exprs[0])
	}
	for _, expr := range exprs {
		variable := gen.Compiled{Name: "re", Source: expr, Methods: []string{"FindStringSubmatch"}}
		files, err := gen.GenerateCompiled([]gen.Compiled{variable}, gen.Options{Package: "p"})
		if err != nil {
			t.Fatal(err)
		}
		checkStates(t, expr, mermaidOf(t, expr, Options{View: Code}), files)
	}

	var lines []gen.Regexp
	for _, token := range jsonTokens {
		lines = append(lines, gen.Regexp{Name: token.Name, Source: token.Source})
	}
	files, err := gen.GenerateLexer(lines, gen.Options{Package: "p", Name: "L"})
	picture, pictureErr := RenderLexer(context.Background(), jsonTokens, Options{Format: Mermaid, View: Code})
	if err != nil || pictureErr != nil {
		t.Fatal(err, pictureErr)
	}
	checkStates(t, "JSON", string(picture), files)
}

func TestPicturesOfExpressions(t *testing.T) {
	abb, text := `^(a|b)*abb$`, []byte("acb")
	for _, tt := range []struct {
		expr string
		opts Options
		want []string
	}{
		{abb, Options{View: NFA}, []string{`s0 -->|"ε"| s1`, `s1 ==>|"a#44;b"| s2`, `s6((("6")))`}},
		{`^a|ε`, Options{View: NFA}, []string{`s0 -->|"#94;"| s1`, `s0 ==>|"#39;ε#39;"| s3`, `s0 ==>|"any"| s0`}},
		{abb, Options{View: NFA, Text: []byte("ab")}, []string{"style s5 stroke", "style s2 stroke"}},
		{abb, Options{Alphabet: []byte("abc")}, []string{`s4(("dead"))`, `s3 -->|"c"| s4`, `s4 -->|"a#45;c"| s4`}},
		{`ab`, Options{Alphabet: []byte("ab")}, []string{`s0 -->|"b"| s0`, `s2 -->|"b"| s0`}},
		{abb, Options{Alphabet: []byte("c"), Text: text}, []string{"0 1 dead dead"}},
		{`ab`, Options{Text: text, Frame: &Frame{1}, Bare: true}, []string{"style s1 stroke", "a │ c b", `s0 -->|"b"| s0`}},
		{`^(\w+)=(\d*)x`, Options{View: Code}, []string{"opens 2", "group 1#58;#8288; 0 to", `((("match")))`}},
	} {
		got := mermaidOf(t, tt.expr, tt.opts)
		for _, want := range tt.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s with %+v lacks %s:\n%s", tt.expr, tt.opts, want, got)
			}
		}
	}
}

func TestLexerNamesItsAcceptingStates(t *testing.T) {
	tokens := []Token{{Name: "If", Source: "if"}, {Name: "yes", Source: "[a-z]+"}}
	out, err := RenderLexer(context.Background(), tokens, Options{Format: Mermaid})
	if got := numbersIn(string(out), `\(\(\("(.*)"`); !slices.Equal(got, []string{"1<br>yes", "2<br>yes", "3<br>If"}) {
		t.Errorf("got %v, %v", got, err)
	}
	tokens[0] = Token{Name: "If", Source: `if\b`, Origin: "f:1"}
	if _, err := RenderLexer(context.Background(), tokens, Options{}); !strings.HasPrefix(fmt.Sprint(err), `f:1: \b cannot`) {
		t.Errorf("got %v", err)
	}
}
