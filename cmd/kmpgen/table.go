package main

import (
	"flag"
	"os"

	"github.com/kmpgen/kmpgen/internal/explain"
)

var tableCommand = &command{
	name:    "table",
	usage:   "table PATTERNS [-derive] [-json]",
	summary: "print the fail function, in three conventions, and the transitions",
	example: "kmpgen table -pattern ababac",
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		asJSON := flags.Bool("json", false, "print one JSON object")
		derive := flags.Bool("derive", false, "show each step of building the fail function, and the reason for each transition")
		return func(in *invocation) error {
			a, err := in.automaton()
			if err != nil {
				return err
			}
			if *asJSON {
				return explain.TableJSON(os.Stdout, a, *derive)
			} else if *derive {
				return explain.Derivation(os.Stdout, a)
			}
			return explain.Table(os.Stdout, a)
		}
	},
}
