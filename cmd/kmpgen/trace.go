package main

import (
	"errors"
	"flag"
	"os"

	"github.com/kmpgen/kmpgen/internal/explain"
)

var traceCommand = &command{
	name:    "trace",
	usage:   "trace PATTERNS -text T [-json]",
	summary: "show a search step by step, and count its comparisons",
	example: "kmpgen trace -pattern ababac -text abababac",
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		text := flags.String("text", "", "the text `T` to search")
		asJSON := flags.Bool("json", false, "print one JSON object")
		return func(in *invocation) error {
			if !in.has("text") {
				return errors.New("trace needs a text to search: give -text")
			}
			a, err := in.automaton()
			if err != nil {
				return err
			}
			if *asJSON {
				return explain.TraceJSON(os.Stdout, a, []byte(*text))
			}
			return explain.Trace(os.Stdout, a, []byte(*text))
		}
	},
}
