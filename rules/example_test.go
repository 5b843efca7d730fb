package rules_test

import (
	"fmt"
	"log"

	"github.com/kmpgen/kmpgen/rules"
)

func Example() {
	set, err := rules.Compile(`
		rule Script {
			strings:
				$start = "#!"
				$shell = /\/(ba|z)?sh/
			condition:
				$start at 0 and $shell in (0..40)
		}`, rules.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, match := range set.Scan([]byte("#!/bin/bash\n")).Matches {
		for _, s := range match.Strings {
			fmt.Println(match.Rule.Name, s.Name, s.Offset, s.Length)
		}
	}
	// Output:
	// Script $start 0 2
	// Script $shell 6 5
}

func ExampleSet_Scan() {
	set, err := rules.Compile(`
		import "magic"
		rule Disguised { condition: uint16(0) == 0x5A4D and extension != ".exe" }
		rule Known { condition: magic.mime_type() == "application/pdf" }`,
		rules.Options{Vars: []rules.Var{rules.String("extension", "")}})
	if err != nil {
		log.Fatal(err)
	}
	result := set.Scan([]byte("MZ"), rules.String("extension", ".pdf"))
	fmt.Println(result.Matches[0].Rule.Name, "holds")
	fmt.Println(result.Undecided[0].Rule.Name, "needs", result.Undecided[0].Needs)
	// Output:
	// Disguised holds
	// Known needs magic.mime_type
}
