package main

import (
	"debug/elf"
	"errors"
	"fmt"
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

// yaraScans times kmpgen scan and YARA on the executables of the Go installation, with seeded rule
// files and the user's. Each reads the rules from their source, and the time that it takes on an
// empty file counts as its start.
func yaraScans(work, kmpgen string, own []string, rounds int) error {
	root, err := cases.GoRoot()
	if err != nil {
		return err
	}
	sets, err := cases.RealSets()
	if err != nil {
		return err
	}
	tools, _ := filepath.Glob(filepath.Join(root, "pkg", "tool", "*"))
	if len(tools) == 0 {
		return errors.New("the Go installation has no pkg/tool")
	}
	code, empty := machineText(filepath.Join(root, "bin", "go")), filepath.Join(work, "empty")
	files := [][2]string{{"", empty}}
	for i, s := range []struct {
		label  string
		values []string
	}{
		{"", nil},
		{"1,500 of machine code, with wildcards", longSignatures(code, 1500)},
		{"1,000 strings with mixed modifiers", withModifiers(append(sets[0].Patterns, sets[1].Patterns[:700]...))},
		{"23,400 like a published collection", collection(code, sets)},
	} {
		var rules strings.Builder
		for n, group := range slices.Collect(slices.Chunk(s.values, 8)) {
			fmt.Fprintf(&rules, "rule Seeded_Family_%d {\n  strings:\n", n)
			for j, value := range group {
				fmt.Fprintf(&rules, "    $s%d = %s\n", j, value)
			}
			rules.WriteString("  condition:\n    all of them\n}\n")
		}
		if i > 0 {
			files = append(files, [2]string{s.label, filepath.Join(work, fmt.Sprint(i, ".yar"))})
		}
		if err := os.WriteFile(files[i][1], []byte(rules.String()), 0o666); err != nil {
			return err
		}
	}
	for _, path := range own {
		files = append(files, [2]string{filepath.Base(path), path})
	}

	table := [][]string{{"strings", "kmpgen starts", "YARA starts", "YARA ÷ kmpgen", "kmpgen searches", "YARA searches", "YARA ÷ kmpgen", "source ÷ rules"}}
	for _, f := range files[1:] {
		var ours, theirs [2]cost
		for i, input := range []string{empty, tools[0]} {
			read := []string{kmpgen, "scan", "-count", "-skip-unsupported", "-yara", f[1], input}
			if ours[i], theirs[i], err = duel(rounds, read, []string{"yara", "-w", "-p", "1", f[1], input}); err != nil {
				return err
			}
		}
		source, err := exec.Command(kmpgen, "-name", "M", "-skip-unsupported", "-yara", f[1], "-o", "-").Output()
		rules, readErr := os.ReadFile(f[1])
		if err = errors.Join(err, readErr); err != nil {
			return err
		}
		row, search, rival := []string{f[0]}, ours[1].cpu-ours[0].cpu, theirs[1].cpu-theirs[0].cpu
		for _, v := range []float64{ours[0].cpu, theirs[0].cpu, theirs[0].cpu / ours[0].cpu, search, rival, rival / search, float64(len(source)) / float64(len(rules))} {
			row = append(row, measure.Figure(v))
		}
		table = append(table, row)
	}
	measure.Table(os.Stdout, "kmpgen scan -yara and YARA (CPU s)", table)
	folders := []string{tools[0], filepath.Join(root, "src", "crypto")}
	if err := compiledRules(work, kmpgen, files[1:], folders, rounds); err != nil {
		return err
	}
	return verdicts(kmpgen, files[1:], append([]string{empty}, folders...), rounds)
}

// verdicts times scan -rules and YARA on an empty file, on executables and on many small files.
func verdicts(kmpgen string, files [][2]string, inputs []string, rounds int) error {
	table := [][]string{{"rules", "starting", "executables", "small files"}}
	for _, f := range files {
		row, start := []string{f[0]}, [2]float64{}
		for i, input := range inputs {
			ours, theirs, err := duel(rounds, []string{kmpgen, "scan", "-rules", f[1], input}, []string{"yara", "-w", "-r", "-p", "1", f[1], input})
			if err != nil {
				return err
			} else if theirs.lines >= 0 && ours.lines != theirs.lines {
				return fmt.Errorf("%s on %s: %d rules hold for kmpgen, and %d for YARA", f[0], input, ours.lines, theirs.lines)
			}
			// What is left of a time once the start is taken off may be within the noise.
			if row = append(row, measure.Figure((theirs.cpu-start[1])/max(ours.cpu-start[0], ours.cpu/10))); i == 0 {
				start = [2]float64{ours.cpu, theirs.cpu}
			}
		}
		table = append(table, row)
	}
	measure.Table(os.Stdout, "YARA ÷ kmpgen scan -rules (CPU time)", table)
	return nil
}

// collection returns strings in the proportions of a large published set: 13,500 plain texts, 4,900
// wide, 600 nocase, and 4,400 in hex, of which 1,900 have ranges or alternatives. As in
// published sets, one string in a hundred is weak, and a few of the ranges are wide.
func collection(code []byte, sets []cases.Set) (values []string) {
	rng := rand.New(rand.NewPCG(2, 0))
	text := func() string {
		var words []string
		for range 1 + rng.IntN(3) {
			s := sets[rng.IntN(len(sets))]
			words = append(words, s.Patterns[rng.IntN(len(s.Patterns))])
		}
		if len(words) == 1 {
			words = append(words, fmt.Sprint(rng.IntN(1000), ".dll"))
		}
		return strconv.QuoteToASCII(strings.Map(func(r rune) rune { return min(r, '~') }, strings.Join(words, []string{" ", "_", `\`}[rng.IntN(3)])))
	}
	for i := range 19_000 {
		modifier := []string{"", " fullword ascii"}[i%2]
		if i >= 18_400 {
			modifier = " nocase"
		} else if i >= 13_500 {
			modifier = []string{" wide", " fullword wide", " ascii wide"}[i%3]
		}
		values = append(values, text()+modifier)
	}
	for i, value := range longSignatures(code, 4400) {
		value = value[:min(len(value)-2, 1+3*60)] + " c3 }"
		if i < 20 {
			value = strings.Replace(value, " ?? ", fmt.Sprintf(" [0-%d] ", 100+i*20), 1)
		} else if i < 1900 {
			value = strings.Replace(value, " ?? ", []string{" [1-4] ", " [0-30] ", " ( 74 | 0f 84 ?? ) "}[i%3], 1+i%2)
		}
		values = append(values, value)
	}
	for i := range 230 {
		values[i*80] = weakString(rng, code, i)
	}
	rng.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	return values
}

// weakString returns one with no good key: a few bytes of text, pairs of fixed bytes between
// wildcards, padding, or a common run of machine code.
func weakString(rng *rand.Rand, code []byte, kind int) string {
	run := code[rng.IntN(len(code)-16):]
	switch kind % 5 {
	case 0:
		return fmt.Sprintf(`"%c%c%s" fullword`, 'a'+rng.IntN(26), 'A'+rng.IntN(26), []string{"", "=", ":"}[rng.IntN(3)])
	case 1, 2:
		return fmt.Sprintf("{ % x ?? ?? % x ?? % x ?? %02x }", run[:2], run[4:6], run[7:9], rng.IntN(256))
	case 3:
		return fmt.Sprintf("{ %02x ?? 00 00 00 00 ?? %02x ?? 00 00 }", 1+rng.IntN(255), 1+rng.IntN(255))
	}
	return fmt.Sprintf("{ % x ?? %02x }", run[:4], rng.IntN(256))
}

// machineText returns the code of an executable.
func machineText(path string) []byte {
	code, _ := os.ReadFile(path)
	if f, err := elf.Open(path); err == nil {
		defer f.Close()
		code, _ = f.Section(".text").Data()
	}
	return code
}

// longSignatures cuts signatures of 24 to 300 bytes from the code of an executable, with runs
// of 2 to 9 fixed bytes between gaps of 1 or 4.
func longSignatures(code []byte, n int) (values []string) {
	rng := rand.New(rand.NewPCG(1, 0))
	for len(values) < n && len(code) > 1000 {
		value, rest := "{", code[rng.IntN(len(code)-320):][:24+rng.IntN(277)]
		for {
			run := min(2+rng.IntN(8), len(rest))
			value += fmt.Sprintf(" % x", rest[:run])
			gap := 1 + 3*rng.IntN(2)
			if len(rest) < run+gap+2 {
				break
			}
			value, rest = value+strings.Repeat(" ??", gap), rest[run+gap:]
		}
		values = append(values, value+" }")
	}
	return values
}

// withModifiers returns texts as YARA strings, which take turns at the common modifiers.
func withModifiers(texts []string) (values []string) {
	modifiers := []string{"", " fullword", " nocase", " wide", " ascii wide", " ascii wide nocase", " fullword ascii wide"}
	for i, text := range texts {
		values = append(values, `"`+text+`"`+modifiers[i%len(modifiers)])
	}
	return values
}
