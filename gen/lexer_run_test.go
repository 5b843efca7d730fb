//go:build long

package gen_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// randomLexer returns a file of tokens in which each line can win, and some inputs.
func randomLexer(seed uint64) (tokens []gen.Regexp, inputs []string) {
	rng := rand.New(rand.NewPCG(seed, 3))
	c := regexcases.Random(seed)
	candidates := strings.Fields(`ab abc cab|ks (?i)ks (?i)ab ab?c [Aa]b é€ ab\b _ \w+ [a-c]+ (?i)[a-z]+ \pL+ [a-z]\w*\b \s+ a.*?c`)
	rng.Shuffle(len(candidates)-7, func(i, j int) { candidates[i], candidates[j] = candidates[j], candidates[i] })
	candidates = slices.Insert(candidates, rng.IntN(len(candidates)), append(c.Exprs, regexcases.Random(seed+500).Exprs...)...)
	for _, source := range candidates {
		more := append(tokens, gen.Regexp{Name: []string{"A", "B", "C", "D", "E", "_"}[rng.IntN(6)], Source: source})
		if _, err := gen.GenerateLexer(more, gen.Options{Name: "L", Package: "p"}); err == nil && rng.IntN(3) > 0 {
			tokens = more
		}
	}
	return tokens, c.Inputs
}

// TestLexers compiles lexers, and has the test of each compare it with package regexp.
func TestLexers(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	test := "package p\n\nimport \"testing\"\n\nfunc TestInputs(t *testing.T) {\n"
	add := func(name string, tokens []gen.Regexp, inputs ...string) {
		files, err := gen.GenerateLexer(tokens, gen.Options{Name: name, Package: "p", Test: true})
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range files {
			dir.Write(f.Name, string(f.Data))
		}
		for _, input := range inputs {
			test += fmt.Sprintf("_%sNewOracle().check(t, %q)\n", name, input)
		}
	}
	add("C", tokensOf("If", "if", "Name", `[\pL_][\pL\p{Nd}_]*`, "Equal", "==", "Assign", "=", "Slash", "/", "Text", `"[^"]*"`,
		"_", `\s+`, "_", `(?s)/\*.*?\*/`, "Hash", `(?m)^#`, "Odd", `[\p{Greek}\p{Sm}--]{3}`),
		"iffy == if\xff /* a */ b */ я1", "/* cut off", `"cut off`, "#\n# #", "\xe2\x82")
	add("SQL", tokensOf("Lower", "as", "Word", "(?i)select|as|key", "Name", `(?i)[a-z]+`), "ſelect SeLeCt as AS \u212Aey selects")
	add("Blank", tokensOf("_", `(?s).`), "ab")
	for seed := range uint64(testenv.Seeds(60)) {
		tokens, inputs := randomLexer(seed)
		add(fmt.Sprint("L", seed), tokens, inputs...)
	}
	dir.Write("p_test.go", test+`
	b := []byte("iffy == if")
	if n := testing.AllocsPerRun(2, func() { C.Next(b, 0); SQL.Next(b, 0); C.All(b)(func(CToken) bool { return true }) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
	if token, ok := C.Next(b, 4); !ok || token != (CToken{CEqual, 5, 7}) || CInvalid != 0 {
		t.Errorf("from offset 4 comes %v", token)
	}
	if _, ok := C.NextString("a ", 1); ok {
		t.Error("a token comes after the last")
	}
}`)
	dir.Run("go", "test", "-vet=all", ".")
}
