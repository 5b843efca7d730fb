package generated

import (
	"os"
	"os/exec"
	"slices"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A Lexer has the functions that add up the kinds of the tokens in a text. That of a missing peer is nil.
type Lexer struct {
	Label              string
	Ours, Re2go, Ragel func([]byte) int
}

// RaceLexers times the lexer for Go on the source of net/http, and that for JSON on what go list says of package std.
func RaceLexers(all []Lexer) error {
	haystacks, err := cases.Haystacks()
	if err != nil {
		return err
	}
	texts := map[string][]byte{"Go": haystacks["code"]}
	if texts["JSON"], err = exec.Command("go", "list", "-json", "std").Output(); err != nil {
		return err
	}
	table := [][]string{{"lexer", "MB/s", "÷ re2go", "÷ Ragel"}}
	for _, lexer := range all {
		text := texts[lexer.Label]
		want, terminated := lexer.Ours(text), append(slices.Clone(text), 0)
		rival := func(name string, lex func([]byte) int, input []byte) measure.Rival {
			if lex == nil {
				return measure.Rival{Name: name}
			}
			return measure.Rival{Name: name, Run: func() int { return lex(input) }, Want: want}
		}
		speeds, err := measure.Race(len(text), []measure.Rival{
			rival("ours", lexer.Ours, text), rival("re2go", lexer.Re2go, terminated), rival("Ragel", lexer.Ragel, text),
		})
		if err != nil {
			return err
		}
		ours := speeds["ours"]
		table = append(table, []string{
			lexer.Label, measure.Figure(1000 * ours), measure.Figure(ours / speeds["re2go"]),
			measure.Figure(ours / speeds["Ragel"]),
		})
	}
	measure.Table(os.Stdout, "Lexers", table)
	return nil
}
