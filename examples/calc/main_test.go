package main

import (
	"fmt"
	"testing"
)

func TestEvaluate(t *testing.T) {
	for text, want := range map[string]string{
		"1 + 2 * (3.5 - -1) # a comment\n/ 9": "2",
		"1 +\n  2 € 3":                        `2:5: invalid character "€"`,
		"(1":                                  "1:3: expected an operator or )",
		"1 2":                                 "1:3: expected an operator",
		"":                                    "1:1: expected a number",
	} {
		value, err := evaluate(text)
		got := fmt.Sprint(value)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
