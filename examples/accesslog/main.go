// Accesslog adds up the bytes that a web server has sent for each path, from a log in the Common Log Format on standard
// input. Its expressions are compiled to Go by kmpgen compile.
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"slices"
	"strconv"
)

//go:generate go tool kmpgen compile

// entryExpr matches a line of the log.
//
//kmpgen:regexp entry
const entryExpr = `^\S+ \S+ \S+ \[[^\]]+\] "[A-Z]+ (?P<path>[^ ?]+)\S* [^"]*" \d{3} (?P<size>\d+|-)`

// numberExpr matches a part of a path that is only a number.
//
//kmpgen:regexp number
const numberExpr = `/\d+\b`

func main() {
	if err := summarize(os.Stdout, os.Stdin); err != nil {
		log.Fatal(err)
	}
}

// summarize prints the bytes sent for each path. Paths that differ only in numbers count as one.
func summarize(out io.Writer, in io.Reader) error {
	sent := map[string]int{}
	lines := bufio.NewScanner(in)
	for n := 1; lines.Scan(); n++ {
		e, ok := entry.Parse(lines.Text())
		if !ok {
			return fmt.Errorf("line %d is not in the Common Log Format", n)
		}
		size, _ := strconv.Atoi(e.Size) // A dash stands for 0.
		sent[number.ReplaceAllLiteralString(e.Path, "/N")] += size
	}
	for _, path := range slices.Sorted(maps.Keys(sent)) {
		fmt.Fprintf(out, "%d %q\n", sent[path], path)
	}
	return lines.Err()
}
