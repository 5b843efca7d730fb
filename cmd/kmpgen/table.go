package main

import (
	"errors"
	"flag"
	"os"

	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/regex/textbook"
)

var tableCommand = &command{
	name:    "table",
	usage:   "table PATTERNS [-derive] [-chars] [-format text|markdown|latex] [-json]",
	summary: "print the fail function, in three conventions, and the transitions",
	example: "kmpgen table -pattern ababac",
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		asJSON := flags.Bool("json", false, "print one JSON object")
		derive := flags.Bool("derive", false,
			"show each step of building the tables; for expressions, the NFA, the subsets and the merged states")
		chars := flags.Bool("chars", false, charsUsage)
		formatName := flags.String("format", "", "the `KIND` of tables: text (the default), markdown or latex")
		defineRegexpFlags(flags)
		return func(in *invocation) error {
			format, err := explain.ParseFormat(*formatName)
			if err != nil {
				return err
			}
			if *asJSON && in.has("format") {
				return errors.New("-format cannot go with -json")
			}
			if in.hasRegexps() {
				return tableRegexps(in, *asJSON, *derive, format)
			}
			u, err := in.subject(*chars)
			if err != nil {
				return err
			}
			if *asJSON {
				return u.TableJSON(os.Stdout, *derive)
			} else if *derive {
				return u.Derivation(os.Stdout, format)
			}
			return u.Table(os.Stdout, format)
		}
	},
}

// tableRegexps prints the transitions of the DFA of the expressions.
func tableRegexps(in *invocation, asJSON, derive bool, format explain.Format) error {
	list, err := in.expressions()
	if err != nil {
		return err
	}
	nfa, err := textbook.NewNFA(list.Sources())
	if err != nil {
		return withOrigin(err, list)
	}
	derivation, err := nfa.Derive()
	switch {
	case err != nil:
		return err
	case asJSON:
		return explain.AcceptorJSON(os.Stdout, derivation, derive)
	case derive:
		return explain.SubsetDerivation(os.Stdout, derivation, format)
	}
	return explain.AcceptorTable(os.Stdout, derivation.Minimal, format)
}
