package main

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

const rulesProgram = `package main

import "os"

func main() {
	for _, path := range os.Args[1:] {
		b, _ := os.ReadFile(path)
		R.Match(nil, b)
	}
}
`

// compiledRules generates a program from each rule file, and times it against scan -rules on some files.
func compiledRules(work, kmpgen string, files [][2]string, inputs []string, rounds int) error {
	dir := filepath.Join(work, "compiled")
	if err := cmp.Or(os.MkdirAll(dir, 0o777), os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module compiled\n\ngo 1.21\n"), 0o666),
		os.WriteFile(filepath.Join(dir, "main.go"), []byte(rulesProgram), 0o666)); err != nil {
		return err
	}
	table := [][]string{{"rules", "source ÷ rules", "compile (s)", "compile (MiB)", "scan -rules ÷ generated"}}
	for _, f := range files {
		path, err := filepath.Abs(f[1])
		_, genErr := timed(dir, kmpgen, "-name", "R", "-rules", path, "-simd", "-skip-unsupported")
		build, buildErr := timed(dir, "go", "build", "-o", "program")
		source, sourceErr := os.Stat(filepath.Join(dir, "r_kmp.go"))
		rules, rulesErr := os.Stat(path)
		if err = cmp.Or(err, genErr, buildErr, sourceErr, rulesErr); err != nil {
			return err
		}
		ours, theirs, err := duel(rounds, append([]string{filepath.Join(dir, "program")}, inputs...), append([]string{kmpgen, "scan", "-rules", path}, inputs...))
		if err != nil {
			return err
		}
		table = append(table, []string{f[0], measure.Figure(float64(source.Size()) / float64(rules.Size())),
			measure.Figure(build.seconds), measure.Figure(build.mib), measure.Figure(theirs.cpu / ours.cpu)})
	}
	measure.Table(os.Stdout, "Generated rules (CPU time of whole processes)", table)
	return nil
}
