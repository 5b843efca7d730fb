// Regexps races package regexset against package regexp, Hyperscan and PCRE2.
//
// Its first argument is the number of rounds. With no more, it races everyday expressions. Otherwise the next is a file
// of expressions, which it races on the texts that follow.
package main

import (
	"bytes"
	"cmp"
	"log"
	"os"
	"strconv"

	"github.com/kmpgen/kmpgen/bench/internal/hyperscan"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

func main() {
	log.SetFlags(0)
	measure.Rounds, _ = strconv.Atoi(os.Args[1])
	var err error
	if len(os.Args) > 2 {
		err = raceSet(os.Args[2], os.Args[3:])
	} else {
		err = cmp.Or(raceKinds(), raceEveryday(), raceHostile(), raceOpenMatch())
	}
	if err != nil {
		log.Fatal(err)
	}
}

// A text is an input, whole and in lines.
type text struct {
	whole []byte
	lines [][]byte // These have no line ends.
}

func newText(whole []byte) text { return text{whole, bytes.Split(whole, []byte("\n"))} }

// joined returns the lines in one slice, and the size of each.
func (t text) joined() (_ []byte, sizes []int32) {
	for _, line := range t.lines {
		sizes = append(sizes, int32(len(line)))
	}
	return bytes.Join(t.lines, nil), sizes
}

// eachLine returns the job of adding up a function over the lines.
func (t text) eachLine(f func(line []byte) int) func() int {
	return func() (sum int) {
		for _, line := range t.lines {
			sum += f(line)
		}
		return sum
	}
}

// matchingLines returns the job of counting the lines that have a match.
func (t text) matchingLines(matches func(line []byte) bool) func() int {
	return func() (n int) {
		for _, line := range t.lines {
			if matches(line) {
				n++
			}
		}
		return n
	}
}

// hyperscanJobs returns the jobs of Hyperscan on the whole text and on its lines. They are nil if it is missing.
// Hyperscan reports every end of a match and no start, so its answers are not compared with ours.
func (t text) hyperscanJobs(exprs []string) (whole, byLine func() int) {
	count, countLines, err := hyperscan.Compile(exprs, false, false)
	if err != nil {
		log.Print(err)
	}
	if count == nil {
		return nil, nil
	}
	joined, sizes := t.joined()
	return func() int { return count(t.whole) }, func() int { return countLines(joined, sizes) }
}

// race times three jobs on size bytes. It returns our speed in MB/s, and our lead over each of the others. The job
// of package regexp gives the right answer.
func race(size int, ours, standard, other func() int) ([3]float64, error) {
	want := standard()
	rivals := []measure.Rival{{Name: "regexset", Run: ours, Want: want}, {Name: "regexp", Run: standard, Want: want}}
	rivals = append(rivals, measure.Rival{Name: "Hyperscan", Run: other})
	if other != nil {
		rivals[2].Want = other()
	}
	speeds, err := measure.Race(size, rivals)
	speed := speeds["regexset"]
	return [3]float64{1000 * speed, speed / speeds["regexp"], speed / speeds["Hyperscan"]}, err
}

// row returns a row of a table.
func row(label string, figures ...float64) []string {
	cells := []string{label}
	for _, figure := range figures {
		cells = append(cells, measure.Figure(figure))
	}
	return cells
}
