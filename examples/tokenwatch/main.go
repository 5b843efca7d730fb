// Tokenwatch copies a log from standard input to standard output, and warns on
// standard error wherever a credential seems to begin. It exits 1 if it warned.
//
//	your-server | go run ./examples/tokenwatch
package main

import (
	"fmt"
	"io"
	"log"
	"os"
)

//go:generate go tool kmpgen -name token -sigs tokens.sigs

func main() {
	log.SetFlags(0)
	leaks, err := watch(os.Stdout, os.Stderr, os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	if leaks > 0 {
		os.Exit(1)
	}
}

// watch holds nothing back, and finds a prefix even if two writes share it.
func watch(out, warnings io.Writer, in io.Reader) (leaks int, err error) {
	watcher := token.NewWriter(func(at int64, kind tokenPattern) {
		leaks++
		fmt.Fprintf(warnings, "tokenwatch: possible %s at byte %d\n", kind, at)
	})
	_, err = io.Copy(io.MultiWriter(out, watcher), in)
	return leaks, err
}
