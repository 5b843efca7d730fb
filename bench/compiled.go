package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

const rulesProgram = `package main

import "github.com/kmpgen/kmpgen/bench/internal/verdicts"

func main() { verdicts.Main(R.Match) }
`

// compiledRules generates a program from each rule set, which races the generated matcher
// against package rules on the files of two folders.
func compiledRules(work, kmpgen string, sets []ruleSet, folders []string, rounds int) error {
	dir := filepath.Join(work, "compiled")
	if err := cmp.Or(os.MkdirAll(dir, 0o777), os.WriteFile(filepath.Join(dir, "main.go"), []byte(rulesProgram), 0o666),
		execute(".", "go", "build", "./internal/verdicts")); err != nil { // so that only the rules are left to compile
		return err
	}
	table := [][]string{
		{"rules", "source ÷ rules", "compile (s)", "compile (MiB)", "executables", "small files", "rules.Set (MB)"},
	}
	for _, set := range sets {
		path, err := filepath.Abs(set.path)
		args := append([]string{"-name", "R", "-rules", path, "-simd", "-skip-unsupported"}, defining("-define")...)
		_, genErr := timed(dir, kmpgen, args...)
		build, buildErr := timed(dir, "go", "build", "-o", "program")
		source, sourceErr := sizeOf(filepath.Join(dir, "r_kmp*"))
		_, rules, rulesErr := set.files()
		if err = cmp.Or(err, genErr, buildErr, sourceErr, rulesErr); err != nil {
			return err
		}
		program := exec.Command(filepath.Join(dir, "program"),
			append([]string{strconv.Itoa(rounds), path}, folders...)...)
		program.Stderr = os.Stderr
		leads, err := program.Output()
		if err != nil {
			return fmt.Errorf("racing the rules of %s: %w", set.label, err)
		}
		table = append(table, append([]string{set.label, measure.Figure(float64(source) / float64(rules)),
			measure.Figure(build.seconds), measure.Figure(build.mib)}, strings.Fields(string(leads))...))
	}
	measure.Table(os.Stdout, "Generated rules, and their speed ÷ that of package rules", table)
	return nil
}

// sizeOf returns the size of the files which a glob matches, in all.
func sizeOf(glob string) (size int64, err error) {
	paths, err := filepath.Glob(glob)
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return 0, err
		}
		size += info.Size()
	}
	return size, err
}
