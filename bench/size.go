package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// An input is a pattern file. Its text is made only when it is needed.
type input struct {
	label, flag string
	text        func() string
}

func sizeInputs() []input {
	inputs := []input{
		{"one ordinary pattern", "-list", func() string { return "Content-Length" }},
		{"200 signatures, a third wildcards", "-sigs", func() string { return machineCode(200) }},
		{"2,000 signatures", "-sigs", func() string { return machineCode(2000) }},
		{"500 words", "-list", func() string { return strings.Join(cases.Words(500, 7), "\n") }},
		{"5,000 words", "-list", func() string { return strings.Join(cases.Words(5000, 7), "\n") }},
		{"50,000 words", "-list", func() string { return strings.Join(cases.Words(50000, 7), "\n") }},
		{"all of wamerican", "-list", func() string { data, _ := os.ReadFile(cases.Dictionary); return string(data) }},
	}
	sets, _ := cases.RealSets()
	for _, s := range sets {
		inputs = append(inputs, input{strings.TrimSuffix(s.Label, ", -i"), "-list",
			func() string { return strings.Join(s.Patterns, "\n") }})
	}
	for _, n := range []int{100_000, 1_000_000} {
		inputs = append(inputs, input{fmt.Sprint("one pattern of ", n/1000, " kB"), "-list",
			func() string { return letters(n) }})
	}
	for _, n := range []int{1000, 10_000, 100_000} {
		inputs = append(inputs, input{fmt.Sprint(n/1000, "k random patterns of 16 bytes"), "-list", func() string {
			return string(bytes.Join(slices.Collect(slices.Chunk([]byte(letters(16*n)), 16)), []byte("\n")))
		}})
	}
	for _, n := range []int{500, 1600, 5000} {
		inputs = append(inputs, input{fmt.Sprintf("a, aa, ... up to %d (%d kB)", n, n*(n+1)/2000), "-list",
			func() string {
				var b strings.Builder
				for i := range n {
					b.WriteString(strings.Repeat("a", i+1) + "\n")
				}
				return b.String()
			}})
	}
	return inputs
}

func letters(n int) string {
	rng := rand.New(rand.NewPCG(1, 0))
	b := make([]byte, n)
	for i := range b {
		b[i] = 'a' + byte(rng.IntN(26))
	}
	return string(b)
}

// machineCode returns signatures of 10 to 24 bytes cut from this program.
func machineCode(n int) string {
	self, _ := os.Executable()
	code, _ := os.ReadFile(self)
	rng := rand.New(rand.NewPCG(1, 0))
	var b strings.Builder
	for i := 0; i < n && len(code) > 1<<20; i++ {
		fmt.Fprintf(&b, "S%d =", i)
		for j, c := range code[4096+rng.IntN(500_000):][:10+rng.IntN(15)] {
			if j != 5 && rng.IntN(3) == 0 {
				b.WriteString(" ??")
			} else {
				fmt.Fprintf(&b, " %02x", c)
			}
		}
		b.WriteString("\n")
	}
	return b.String()
}

// firstSearch is a program that prints how long its matcher's first search takes.
const firstSearch = `package main

import "time"

func main() {
	start := time.Now()
	M.CountString("a line of text")
	println(time.Since(start))
}
`

// sizes measures what it costs to generate a matcher, to build it, and to search once.
func sizes(work, kmpgen string) error {
	table := [][]string{{"patterns", "generate (s)", "generate (MiB)", "source (kB)", "compile (s)", "compile (MiB)",
		"first search (ms)"}}
	for i, in := range sizeInputs() {
		text := in.text()
		if text == "" {
			table = append(table, []string{in.label, "missing", "", "", "", "", ""})
			continue
		}
		dir := filepath.Join(work, fmt.Sprint("size", i))
		if err := os.Mkdir(dir, 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, "patterns"), []byte(text), 0o666); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, "main.go"), []byte(firstSearch), 0o666); err != nil {
			return err
		}
		generate, err := timed(dir, kmpgen, "-name", "M", in.flag, "patterns", "-simd")
		if err != nil {
			return err
		}
		// The folder's name is new, so the build cache does not have this package.
		compile, err := timed(dir, "go", "build", "-o", "first.exe", ".")
		if err != nil {
			return err
		}
		info, err := os.Stat(filepath.Join(dir, "m_kmp.go"))
		if err != nil {
			return err
		}
		first := math.Inf(1)
		for range 3 {
			out, err := exec.Command(filepath.Join(dir, "first.exe")).CombinedOutput()
			ns, bad := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
			if err := cmp.Or(err, bad); err != nil {
				return fmt.Errorf("the first search of %s: %w", in.label, err)
			}
			first = min(first, ns/1e6)
		}
		row := []string{in.label}
		for _, v := range []float64{generate.seconds, generate.mib, float64(info.Size()) / 1000, compile.seconds,
			compile.mib, first} {
			row = append(row, measure.Figure(v))
		}
		table = append(table, row)
	}
	measure.Table(os.Stdout, "Generating, compiling and the first search", table)
	return nil
}
