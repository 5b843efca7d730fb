package diagram_test

import (
	"context"
	"log"
	"os"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen/diagram"
)

func ExampleRender() {
	a, err := automaton.New(automaton.Literals("ab"), automaton.Options{})
	if err != nil {
		log.Fatal(err)
	}
	out, err := diagram.Render(context.Background(), a, diagram.Options{Format: diagram.Mermaid})
	if err != nil {
		log.Fatal(err)
	}
	os.Stdout.Write(out)
	// Output:
	// flowchart LR
	//     entry[" "] --> s0
	//     style entry fill:none,stroke:none
	//     s0(("0<br>ε"))
	//     s1(("1<br>a"))
	//     s2((("2<br>ab")))
	//     s0 ==>|"a"| s1
	//     s1 ==>|"b"| s2
	//     s1 -->|"a"| s1
	//     s2 -->|"a"| s1
	//     legend["Any other byte leads to state 0#59; those edges are left out#46;"]
	//     style legend fill:none,stroke:none
}
