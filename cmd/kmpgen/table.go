package main

import (
	"flag"
	"os"
)

var tableCommand = &command{
	name:    "table",
	usage:   "table PATTERNS [-derive] [-chars] [-json]",
	summary: "print the fail function, in three conventions, and the transitions",
	example: "kmpgen table -pattern ababac",
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		asJSON := flags.Bool("json", false, "print one JSON object")
		derive := flags.Bool("derive", false, "show each step of building the fail function and Knuth's next, and the reason for each transition")
		chars := flags.Bool("chars", false, charsUsage)
		return func(in *invocation) error {
			u, err := in.subject(*chars)
			if err != nil {
				return err
			}
			if *asJSON {
				return u.TableJSON(os.Stdout, *derive)
			} else if *derive {
				return u.Derivation(os.Stdout)
			}
			return u.Table(os.Stdout)
		}
	},
}
