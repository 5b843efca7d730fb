package main

import (
	"bytes"
	"os"
	"runtime"
	"slices"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/regexset"
)

// A counter counts the bytes that are written to it.
type counter int

func (c *counter) Write(b []byte) (int, error) {
	*c += counter(len(b))
	return len(b), nil
}

// redacting returns the job of writing some pieces to a redactor, which gives the length of the output.
func redacting(set *regexset.Set, pieces [][]byte) func() int {
	return func() int {
		var out counter
		w := set.NewRedactor(&out, "***")
		for _, piece := range pieces {
			w.Write(piece)
		}
		w.Close()
		return int(out)
	}
}

// raceStreams times the streams of a set against its methods for whole inputs.
func raceStreams(set *regexset.Set, name string, t text) error {
	room := make([]byte, 0, 2*len(t.whole))
	lines := slices.Collect(bytes.Lines(t.whole))
	redact := func(b []byte) int { return len(set.Redact(room, b, "***")) }
	byLine := text{lines: lines}.eachLine(redact)
	sum, length := sumOfEnds(set, t.whole), redact(t.whole)
	speeds, err := measure.Race(len(t.whole), []measure.Rival{
		{Name: "Each", Run: func() int { return sumOfEnds(set, t.whole) }, Want: sum},
		{Name: "Scan", Want: sum, Run: func() (sum int) {
			set.Scan(bytes.NewReader(t.whole), func(at int64, match []byte, _ int) bool {
				sum += int(at) + len(match)
				return true
			})
			return sum
		}},
		{Name: "Redact", Run: func() int { return redact(t.whole) }, Want: length},
		{Name: "large", Run: redacting(set, slices.Collect(slices.Chunk(t.whole, 32<<10))), Want: length},
		{Name: "by line", Run: byLine, Want: byLine()},
		{Name: "lines", Run: redacting(set, lines), Want: length},
	})
	measure.Table(os.Stdout, "Streams on "+name, [][]string{
		{"stream", "MB/s", "÷ the same without a stream"},
		row("Scan", 1000*speeds["Scan"], speeds["Scan"]/speeds["Each"]),
		row("a redactor, with writes of 32 KiB", 1000*speeds["large"], speeds["large"]/speeds["Redact"]),
		row("a redactor, a line at a time", 1000*speeds["lines"], speeds["lines"]/speeds["by line"]),
	})
	return err
}

// raceOpenMatch writes a byte at a time to a redactor, at two sizes, while a match is open and while none is.
func raceOpenMatch() error {
	set := regexset.MustCompile([]string{`(?s)BEGIN.*?END`, `\w{8}=`}, regexset.Options{})
	table := [][]string{{"input", "MB/s at 200 kB", "at 2 MB", "kB allocated at 200 kB", "at 2 MB"}}
	for _, c := range [][2]string{{"one match", "BEGIN"}, {"no match", "begin"}} {
		var speeds, allocated []float64
		for _, size := range []int{200_000, 2_000_000} {
			input := slices.Concat([]byte(c[1]), bytes.Repeat([]byte("x"), size), []byte("END"))
			job := redacting(set, slices.Collect(slices.Chunk(input, 1)))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			want := job()
			runtime.ReadMemStats(&after)
			speed, err := measure.Race(size, []measure.Rival{{Name: "ours", Run: job, Want: want}})
			if err != nil {
				return err
			}
			speeds, allocated = append(speeds, 1000*speed["ours"]),
				append(allocated, float64(after.TotalAlloc-before.TotalAlloc)/1000)
		}
		table = append(table, row(c[0], append(speeds, allocated...)...))
	}
	measure.Table(os.Stdout, "A redactor that is written a byte at a time", table)
	return nil
}
