// Tokenwatch copies a log from standard input to standard output, and warns on
// standard error of each credential in it. It exits 1 if it warned.
//
//	your-server | go run ./examples/tokenwatch
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"os"
)

//go:generate go tool kmpgen -name token -regexps tokens.txt -methods Each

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

// watch passes the log on as it arrives, and searches each line once that is complete.
func watch(out, warnings io.Writer, in io.Reader) (leaks int, err error) {
	lines := bufio.NewReader(io.TeeReader(in, out))
	for number := 1; err == nil; number++ {
		var line []byte
		line, err = lines.ReadBytes('\n')
		for m := range token.Each(line) {
			leaks++
			fmt.Fprintf(warnings, "tokenwatch: %s in line %d, bytes %d to %d\n", m.Pattern, number, m.Start, m.End)
		}
	}
	if err == io.EOF {
		return leaks, nil
	}
	return leaks, err
}
