package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/kmpgen/kmpgen/internal/explain"
)

var traceCommand = &command{
	name:    "trace",
	usage:   "trace PATTERNS -text T [-shifts naive|mp|kmp] [-chars] [-json]",
	summary: "show a search step by step, and count its comparisons",
	example: "kmpgen trace -pattern ababac -text abababac",
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		text := flags.String("text", "", "the text `T` to search")
		asJSON := flags.Bool("json", false, "print one JSON object")
		shifts := flags.String("shifts", "mp",
			"for one literal, show the shifts of this `SEARCH`: naive, mp for Morris-Pratt (the default), or kmp")
		chars := flags.Bool("chars", false, charsUsage)
		return func(in *invocation) error {
			if !in.has("text") {
				return errors.New("trace needs a text to search: give -text")
			}
			search := explain.Search(*shifts)
			if search != explain.Naive && search != explain.MorrisPratt && search != explain.Knuth {
				return fmt.Errorf("-shifts is naive, mp or kmp, not %q", *shifts)
			}
			u, err := in.subject(*chars)
			if err != nil {
				return err
			}
			if in.has("shifts") && (*asJSON || u.Literal() == nil) {
				return errors.New("-shifts chooses a drawing that only one pattern without wildcards gets, " +
					"and not with -json")
			} else if *asJSON {
				return u.TraceJSON(os.Stdout, []byte(*text))
			}
			return u.Trace(os.Stdout, []byte(*text), search)
		}
	},
}
