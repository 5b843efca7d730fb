package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A ruleSet is a rule file or a folder of them.
type ruleSet struct{ label, path string }

// variables are the names that published sets expect their scanners to define.
var variables = []string{"filename=x", "filepath=x", "extension=x", "filetype=x", "owner=x"}

// yaraScans times kmpgen scan and YARA, with the user's rule sets and one of our own. The inputs are the executables of
// the Go installation, and the source of some of its packages.
func yaraScans(work, kmpgen string, paths []string, rounds int) error {
	root, err := cases.GoRoot()
	if err != nil {
		return err
	}
	tools, _ := filepath.Glob(filepath.Join(root, "pkg", "tool", "*"))
	if len(tools) == 0 {
		return errors.New("the Go installation has no pkg/tool")
	}
	// The tiny input is not empty, since scan builds its tables only when there is something to search.
	tiny, waiting := filepath.Join(work, "tiny"), filepath.Join(work, "waiting.yar")
	err = cmp.Or(os.WriteFile(tiny, []byte("A line of text.\n"), 0o666),
		os.WriteFile(waiting, waitingRules(300), 0o666))
	if err != nil {
		return err
	}
	sets := []ruleSet{{"300 rules that wait for a short string", waiting}}
	for _, path := range paths {
		sets = append(sets, ruleSet{filepath.Base(path), path})
	}
	folders := []string{tools[0], filepath.Join(root, "src", "crypto")}

	table := [][]string{{"rules", "flag", "starting", "executables", "small files"}}
	for _, set := range sets {
		for _, flag := range []string{"-rules", "-yara"} {
			row, err := set.race(kmpgen, flag, append([]string{tiny}, folders...), rounds)
			if err != nil {
				return err
			}
			table = append(table, append([]string{set.label, flag}, row...))
		}
	}
	measure.Table(os.Stdout, "YARA ÷ kmpgen scan (CPU time)", table)
	return compiledRules(work, kmpgen, sets, folders, rounds)
}

// waitingRules returns rules that are all triggered in every executable, and that each then need a string of their own.
func waitingRules(n int) (text []byte) {
	const format = "rule r%d { strings: $a = \"runtime.main\" $b = \"q%c%c\" nocase condition: $a and #b > 1000 }\n"
	for i := range n {
		text = fmt.Appendf(text, format, i, 'a'+i/26, 'a'+i%26)
	}
	return text
}

// race returns how many times as fast scan is as YARA on each input. Both read the rules from their source. The first
// input is tiny, and its time is taken off the others.
func (set ruleSet) race(kmpgen, flag string, inputs []string, rounds int) (ratios []string, err error) {
	ourArgs := []string{kmpgen, "scan", "-count", "-skip-unsupported", "-yara", set.path}
	if flag == "-rules" {
		ourArgs = append([]string{kmpgen, "scan", "-isolate", "-rules", set.path}, defining("-define")...)
	}
	theirArgs := append([]string{cmp.Or(os.Getenv("YARA"), "yara"), "-w", "-r", "-p", "1"}, defining("-d")...)
	files, _, err := set.files()
	if err != nil {
		return nil, err
	}
	for i, file := range files {
		theirArgs = append(theirArgs, fmt.Sprintf("n%d:%s", i, file))
	}

	var ourStart, theirStart float64
	for i, input := range inputs {
		ours, theirs, err := duel(rounds, append(slices.Clip(ourArgs), input), append(slices.Clip(theirArgs), input))
		if err != nil {
			return nil, err
		}
		if flag == "-rules" && theirs.lines >= 0 && ours.lines != theirs.lines {
			const format = "%s on %s: %d rules hold for kmpgen, and %d for YARA"
			return nil, fmt.Errorf(format, set.label, input, ours.lines, theirs.lines)
		}
		// What is left of a time once the start is taken off may be within the noise.
		ratios = append(ratios, measure.Figure((theirs.cpu-theirStart)/max(ours.cpu-ourStart, ours.cpu/10)))
		if i == 0 {
			ourStart, theirStart = ours.cpu, theirs.cpu
		}
	}
	return ratios, nil
}

// defining returns the arguments that define the variables with some flag.
func defining(flag string) (args []string) {
	for _, v := range variables {
		args = append(args, flag, v)
	}
	return args
}

// files returns the rule files of the set, and their size in all.
func (set ruleSet) files() (paths []string, size int64, err error) {
	err = filepath.WalkDir(set.path, func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || path != set.path && !strings.HasPrefix(filepath.Ext(path), ".yar") {
			return err
		}
		info, err := d.Info()
		if err == nil {
			paths = append(paths, path)
			size += info.Size()
		}
		return err
	})
	return paths, size, err
}
