package rulegen

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/yara"
)

func generateRules(t *testing.T, source string, opts gofile.Options) []genfile.File {
	t.Helper()
	program, _, err := yara.Source{Paths: []string{"-"}, Stdin: strings.NewReader(source)}.Load()
	if err != nil {
		t.Fatal(err)
	}
	opts.Package = "p"
	files, err := Generate(program, nil, opts)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// withDeferredStrings returns a set that is large enough for two searches.
func withDeferredStrings() string {
	source := `rule weak { strings: $a = "ab" condition: uint16(0) == 0x5A4D and $a } rule both { strings: $a = "text 17" condition: $a and weak }`
	for i := range 200 {
		source += fmt.Sprintf(` rule r%d { strings: $a = "text %[1]d." $b = "b%[1]d" condition: $a and not $b }`, i)
	}
	return source
}

func TestDeferredStringsGetTheirOwnSearch(t *testing.T) {
	for _, want := range [][]string{{"m.go", "m_deferred.go"}, {"m_test.go", "m_deferred_test.go"}} {
		files := generateRules(t, withDeferredStrings(), gofile.Options{Name: "M", File: want[0]})
		if len(files) != 2 || files[1].Name != want[1] || !strings.Contains(string(files[1].Data), `part of the matcher in "`+want[0]) {
			t.Errorf("%d files, want %q", len(files), want)
		}
	}
}

func TestHexStringsReadAsInTheRule(t *testing.T) {
	const hex = "9C 60 ?? ?? A? ?F 00 E8"
	for value, want := range map[string]bool{"{ " + hex + " }": true, `"plain text" nocase`: false} {
		code := string(generateRules(t, "rule a { strings: $a = "+value+" condition: $a at 2 }", gofile.Options{Name: "M"})[0].Data)
		if strings.Contains(code, `Hex: "`+hex+`"`) != want || strings.Contains(code, "DecodeHex") != want {
			t.Errorf("for %s, the hex and its decoder should be there: %t", value, want)
		}
	}
}

func TestRulesAreReadable(t *testing.T) {
	long := strings.Repeat(`é\x00\\\"`, 90)
	source := fmt.Sprintf(`rule a { meta: note = "%s" strings: $a = "two  spaces" wide $b = "%[1]s" $c = /%s/`, long, strings.Repeat("é[a-c]", 90))
	for i := range 80 {
		source += fmt.Sprintf(` $string%d = "text %[1]d"`, i)
	}
	source += " condition: 3 of ($string*) and $a and $b and $c and " + strings.Repeat("#a + ", 90) + "1 > 0 }"
	text := string(generateRules(t, source, gofile.Options{Name: "M", File: "m.go"})[0].Data)
	if !strings.Contains(text, `$a = "two  spaces" wide`) {
		t.Error("the comment does not show the strings")
	}
	for line := range strings.Lines(strings.ReplaceAll(text, "\t", "        ")) {
		if len(line) > 200 {
			t.Errorf("a line has %d columns: %s", len(line), line)
		}
	}
}

func TestOneMoreRuleChangesLittle(t *testing.T) {
	source, lines := withDeferredStrings(), map[string]int{}
	for sign, text := range map[int]string{1: source, -1: `rule added { strings: $a = "text 1234." condition: $a } ` + source} {
		for _, file := range generateRules(t, text, gofile.Options{Name: "M", File: "m.go"}) {
			for line := range strings.Lines(string(file.Data)) {
				lines[line] += sign
			}
		}
	}
	changed := 0
	for _, difference := range lines {
		changed += max(difference, -difference)
	}
	if changed == 0 || changed > 60 {
		t.Errorf("%d lines have changed", changed)
	}
}
