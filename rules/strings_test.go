package rules

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// valueOfString matches the value of each string in a seeded rule.
var valueOfString = regexp.MustCompile(`\$s\d = (.*?) (?:\$s|condition)`)

// TestMatchesDependOnlyOnTheString lists the matches of a string alone, and then asks for them in other ways, and among
// other rules.
func TestMatchesDependOnlyOnTheString(t *testing.T) {
	t.Parallel()
	for seed := range testenv.Seeds(6) {
		set := rulecases.Random(uint64(seed), 120)
		others, inputs := set.Source, set.Inputs[:8]
		input := []byte(strings.Join(inputs, "") + strings.Repeat("-", []int{200, 140_000}[seed%2]) + inputs[3])
		source, asked := others, 0
		for i, value := range valueOfString.FindAllStringSubmatch(others, -1) {
			str := "$a = " + strings.TrimSuffix(value[1], " private")
			alone := compile(t, "rule r { strings: "+str+" condition: #a >= 0 }", Options{}).Scan(input).Matches[0].Strings
			if len(alone) == 0 || len(alone) == 1000 {
				continue
			}
			last := alone[len(alone)-1]
			for j, condition := range []string{
				"$a",
				fmt.Sprintf("$a at %d", last.Offset),
				fmt.Sprintf("$a in (%d..filesize) and not $a in (%d..filesize)", last.Offset, last.Offset+1),
				fmt.Sprintf("#a == %d and @a[#a] == %d and !a[#a] == %d", len(alone), last.Offset, last.Length),
				fmt.Sprintf("for %d i in (0..filesize) : ($a at i)", min(len(alone), 2)),
			} {
				source += rulecases.Case{Strings: str + ` $k = "-------"`, Condition: "$k and " + condition}.Rule(fmt.Sprint("asks", i, "_", j))
				asked++
			}
		}
		if got := strings.Count(verdicts(compile(t, source, Options{}).Scan(input)), "asks"); got != asked || asked < 100 {
			t.Errorf("seed %d: %d of %d questions have the same answer", seed, got, asked)
		}
	}
}

func TestLengthsAgreeWithYARA(t *testing.T) {
	t.Parallel()
	dir, yara := testenv.NewDir(t), testenv.Tool(t, "yara")
	source := ""
	for i, value := range []string{
		`"ab"`, `"abcd" wide`, `"abcd" base64`, `"ca" xor(0-3)`, `{ 61 62 ?? 64 }`, `{ 61 62 [2] ( 20 | 0a ) }`,
		`/\d\d\W/`, `/x[a-z]{3}y/ nocase`, `/b(cd|\sM)/`, `/ab[b-d]d/ wide`, `{ 61 62 [250] 2e }`,
	} {
		source += rulecases.Case{Strings: "$a = " + value, Condition: "$a"}.Rule(fmt.Sprint("r", i))
	}
	input := strings.Join(rulecases.Random(7, 1).Inputs, "")
	dir.Write("rules", source)
	dir.Write("input", input)
	got := ""
	for _, m := range compile(t, source, Options{}).Scan([]byte(input)).Matches {
		got += m.Rule.Name + " input\n"
		for _, s := range m.Strings {
			got += fmt.Sprintf("%#x:%d:%s\n", s.Offset, s.Length, s.Name)
		}
	}
	if want := dir.Run(yara, "-w", "-L", "rules", "input"); got != want || strings.Count(got, "input") < 5 {
		t.Error(firstDifference(source, got, want))
	}
}

func TestSecondSearchTakesOver(t *testing.T) {
	source, input := rulecases.Waiting()
	var got []string
	for _, m := range compile(t, source, Options{}).Scan([]byte(input)).Matches {
		got = append(got, m.Rule.Name)
	}
	if want := "waa wah wao wav wbc wbj wbq wbx wce wcl"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

// TestListingAfterSecondSearch has a rule that holds before that search runs, and whose matches are listed after it.
func TestListingAfterSecondSearch(t *testing.T) {
	source, input := rulecases.Waiting()
	const early = `rule early { strings: $a = "some text" $b = "to" nocase condition: $a and $b } `
	first := compile(t, early+source, Options{}).Scan([]byte(input + "TO TO TO")).Matches[0]
	if first.Rule.Name != "early" || len(first.Strings) != 4 {
		t.Errorf("%s lists %v", first.Rule.Name, first.Strings)
	}
}

func TestListing(t *testing.T) {
	s := compile(t, `rule r { strings: $a = /ne+d/ ascii wide $x = "key" xor condition: all of them }`, Options{})
	input := "n\x00e\x00d\x00" + strings.Repeat("need ", 1500) + "KEY"
	all := s.Scan([]byte(input)).Matches[0].Strings
	want := []Occurrence{{"$a", 0, 6, 0}, {"$a", 6 + 5*998, 4, 0}, {"$x", 7506, 3, 0x20}}
	if len(all) != 1001 || !slices.Equal([]Occurrence{all[0], all[999], all[1000]}, want) {
		t.Errorf("got %d matches, from %v to %v", len(all), all[0], all[len(all)-2:])
	}
}

func TestFloodStarvesNoOtherString(t *testing.T) {
	t.Parallel()
	s := compile(t, `
		rule two { strings: $a = { 00 00 } condition: #a % 2 == 0 }
		rule three { strings: $a = { 00 00 00 } condition: #a % 2 == 0 }
		rule few { strings: $a = "ab" condition: #a == 300 }`, Options{})
	got := s.Scan(append(make([]byte, 1_100_000), strings.Repeat("ab", 300)...))
	if len(got.Matches) != 1 || got.Matches[0].Rule.Name != "few" || len(got.Undecided) != 2 {
		t.Errorf("got %s", verdicts(got))
	}
}

func TestUnknownsAtALimit(t *testing.T) {
	t.Parallel()
	got := verdicts(compile(t, rulecases.AtLimit, Options{}).Scan(bytes.Repeat([]byte("a"), 1_000_100)))
	got = strings.ReplaceAll(got, "?more matches than the limit for one string", "")
	if want := rulecases.HoldAtLimit + " " + rulecases.UndecidedAtLimit; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// TestLimitForFile has each rule loop over long texts or strings, until the work for the whole file is used up.
func TestLimitForFile(t *testing.T) {
	t.Parallel()
	source := `rule spot { strings: $a = "` + strings.Repeat("a", 8000) + `" condition: for all i in (0..1MB) : ($a at 0) }`
	for i := range 50 {
		source += fmt.Sprintf(` rule r%d { condition: for all i in (0..1MB) : (not text contains "b") }`, i)
	}
	source += ` rule quick { strings: $a = "aa" condition: $a }`
	s := compile(t, source, Options{Vars: []Var{String("text", strings.Repeat("a", 1<<20))}})
	got := verdicts(s.Scan(bytes.Repeat([]byte("a"), 9000)))
	for _, want := range []string{"quick spot?more work than", "r0?more work than the limit for one rule", "r49?more work than the limit for one file"} {
		if !strings.Contains(got, want) {
			t.Errorf("%.300s lacks %s", got, want)
		}
	}
}
