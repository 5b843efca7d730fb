package main

import (
	"debug/elf"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// yaraScans times kmpgen scan and compiled YARA rules on the executables of the Go
// installation. Each signature is a rule of its own.
func yaraScans(work, kmpgen, root string, rounds int) error {
	sets, err := cases.RealSets()
	if err != nil {
		return err
	}
	tools, _ := filepath.Glob(filepath.Join(root, "pkg", "tool", "*"))
	if len(tools) == 0 {
		return errors.New("the Go installation has no pkg/tool")
	}
	table := [][]string{{"signatures", "matches", "kmpgen (CPU s)", "YARA (CPU s)", "kmpgen ÷ YARA", "target"}}
	for _, s := range []struct {
		label  string
		values []string
	}{
		{"1,500 of machine code, with wildcards", longSignatures(filepath.Join(root, "bin", "go"), 1500)},
		{"1,000 strings with mixed modifiers", withModifiers(append(sets[0].Patterns, sets[1].Patterns[:700]...))},
	} {
		var sigs, rules strings.Builder
		for i, value := range s.values {
			fmt.Fprintf(&sigs, "$s%d = %s\n", i, value)
			fmt.Fprintf(&rules, "rule r%d { strings: $s = %s condition: $s }\n", i, value)
		}
		path := filepath.Join(work, "rules")
		if err := errors.Join(os.WriteFile(path+".sigs", []byte(sigs.String()), 0o666), os.WriteFile(path+".yar", []byte(rules.String()), 0o666)); err != nil {
			return err
		}
		if _, err := exec.LookPath("yarac"); err == nil {
			if err := execute(work, "yarac", "-w", path+".yar", path); err != nil {
				return err
			}
		}
		best, rival, err := duel(rounds, []string{kmpgen, "scan", "-sigs", path + ".sigs", tools[0]}, []string{"yara", "-w", "-s", "-C", path, tools[0]})
		if err != nil {
			return err
		}
		table = append(table, []string{s.label, fmt.Sprint(best.lines), measure.Figure(best.cpu), measure.Figure(rival.cpu), measure.Figure(best.cpu / rival.cpu), "0.5"})
	}
	measure.Table(os.Stdout, "kmpgen scan and compiled YARA rules", table)
	return nil
}

// longSignatures cuts signatures of 24 to 300 bytes from the code of an executable, with runs
// of 2 to 9 fixed bytes between gaps of 1 or 4.
func longSignatures(path string, n int) (values []string) {
	code, _ := os.ReadFile(path)
	if f, err := elf.Open(path); err == nil {
		defer f.Close()
		code, _ = f.Section(".text").Data()
	}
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
