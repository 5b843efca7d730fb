package automaton_test

import (
	"fmt"
	"log"

	"github.com/kmpgen/kmpgen/automaton"
)

func ExampleFail() {
	p := []byte("ababac")
	fmt.Println(automaton.Fail(p))
	fmt.Println(automaton.Border(p))
	fmt.Println(automaton.Next(p))
	// Output:
	// [0 0 1 2 3 0]
	// [-1 0 0 1 2 3 0]
	// [-1 0 -1 0 -1 3 0]
}

func ExampleIndex() {
	fmt.Println(automaton.Index([]byte("This is a test"), []byte("is a")))
	// Output: 5
}

func ExampleAutomaton_Overlapping() {
	a, err := automaton.New(automaton.Literals("he", "she", "his", "hers"), automaton.Options{FoldCase: true})
	if err != nil {
		log.Fatal(err)
	}
	for start, p := range a.Overlapping([]byte("USHERS")) {
		fmt.Println(start, a.Pattern(p))
	}
	// Output:
	// 1 she
	// 2 he
	// 2 hers
}

func ExampleAutomaton_DFA() {
	a, err := automaton.New(automaton.Literals("ababac"), automaton.Options{})
	if err != nil {
		log.Fatal(err)
	}
	d, err := a.DFA()
	if err != nil {
		log.Fatal(err)
	}
	s := d.Step(5, 'b')
	fmt.Printf("%s + b falls back to %s\n", a.Prefix(5), a.Prefix(s))
	fmt.Println(d.Find([]byte("abababac")))
	// Output:
	// ababa + b falls back to abab
	// 2 0
}
