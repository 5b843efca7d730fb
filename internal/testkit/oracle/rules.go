package oracle

import (
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"strings"
)

// YARAStrings returns the values of n seeded YARA strings with modifiers, jumps and alternatives,
// and a text of a given number of words in which they occur in all their encodings.
func YARAStrings(seed uint64, n, words int) (values []string, text []byte) {
	rng := rand.New(rand.NewPCG(seed, 5))
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	some := func(least, most int, one func() string) (s string) {
		for range least + rng.IntN(most-least+1) {
			s += one()
		}
		return s
	}
	fixed := func() string { return pick("61 ", "62 ", "41 ", "00 ", "20 ") }
	for i := range n {
		value := `"` + some(2, 3,
			func() string { return pick("a", "b", "a", "b", "A", "1", "_", " ", `\x62`, `\t`, `\\`, `\"`) }) + `"` +
			pick("", " wide", " ascii", " ascii wide", " wide /* or */ ascii")
		switch i % 6 {
		case 0, 2, 4:
			value = "{ " + pick(fixed(), fixed(), "( 61 | 62 00 ) "+fixed()) + some(1, 3, func() string {
				return pick("?? ", "6? ", "?1 ", "[2] ", "[0-2] ", "[1-3]\n", "[0-1] ?? [1-2] ", "( 61 | 61 62 ) ",
					"( "+fixed()+"| "+some(1, 2, fixed)+") ",
					"( 61 [1-2] 62 | ( 00 | 4? 61 ) ) // c\n", "[0-1] ( 61 | 62 ) ") + fixed()
			}) + "}"
		case 1, 3:
			value += pick("", " nocase") + pick("", " fullword")
		default:
			value += pick(" xor(3)", " xor(0-3)", " xor(0x1-0x3)", " base64", " base64wide", " base64 base64wide")
		}
		values = append(values, value)
	}
	widened := func(s string) string { return pick(s, strings.Join(strings.Split(s, ""), "\x00")+"\x00") }
	for range words {
		word := []byte(widened(some(1, 4, func() string {
			return pick("a", "b", "a", "b", "A", "B", "1", "_", " ", "\t", `\`, `"`, "\x00", "\xe1")
		})))
		switch rng.IntN(8) {
		case 0:
			for i := range word {
				word[i] ^= 3
			}
		case 1:
			word = []byte(widened(base64.StdEncoding.EncodeToString(fmt.Append(nil, pick("", "x", "xy"), string(word),
				"z"))))
		}
		text = append(text, word...)
	}
	return values, text
}
