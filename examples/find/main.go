// Find prints where a word occurs in a file, as "grep -aFob light FILE" does.
//
//	go run ./examples/find FILE
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"os"
)

//go:generate go tool kmpgen -name word -pattern light -simd -test

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: find FILE")
	}
	if err := find(os.Stdout, os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func find(w io.Writer, path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	for at, p := range word.All(data) {
		fmt.Fprintf(out, "%d:%s\n", at, p)
	}
	return out.Flush()
}
