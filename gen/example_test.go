package gen_test

import (
	"fmt"
	"log"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
)

func ExampleGenerate() {
	a, err := automaton.New(automaton.Literals("\r\n--frontier"), automaton.Options{})
	if err != nil {
		log.Fatal(err)
	}
	files, err := gen.Generate(a, gen.Options{Name: "Boundary", Package: "mime", SIMD: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range files {
		fmt.Println(f.Name)
	}
	// Output:
	// boundary_kmp.go
	// boundary_kmp_amd64.go
	// boundary_kmp_amd64.s
	// boundary_kmp_arm64.go
	// boundary_kmp_arm64.s
	// boundary_kmp_other.go
}
