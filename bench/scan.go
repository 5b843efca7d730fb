package main

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// scans times kmpgen scan and ripgrep as whole processes, with their input in the
// page cache and their output in a pipe.
func scans(work, kmpgen string, rounds int) error {
	root, err := cases.GoRoot()
	if err != nil {
		return err
	}
	tree, small, large := filepath.Join(root, "src")+string(filepath.Separator), filepath.Join(work, "small"),
		filepath.Join(work, "large")
	for path, size := range map[string]int{small: 45e6, large: 450e6} {
		if err := concatenate(path, tree, size); err != nil {
			return err
		}
	}
	sets, err := cases.RealSets()
	if err != nil {
		return err
	}

	table := [][]string{{"input", "patterns", "matches", "kmpgen (s)", "kmpgen (MiB)", "rg (s)", "rg ÷ kmpgen"}}
	for _, in := range [][2]string{{"a 45 MB file", small}, {"a 450 MB file", large}, {"the Go source tree", tree}} {
		lists := []cases.Set{{Label: "1", Patterns: []string{"Content-Length"}}, {Label: "8", Patterns: cases.Markers}}
		if in[1] == tree {
			lists = append(lists, sets[:2]...)
		}
		for _, s := range lists {
			list := filepath.Join(work, "list")
			if err := os.WriteFile(list, []byte(strings.Join(s.Patterns, "\n")), 0o666); err != nil {
				return err
			}
			ours, theirs := []string{kmpgen, "scan", "-list", list, in[1]},
				[]string{"rg", "--no-config", "-aFob", "-uuu", "-f", list, in[1]}
			if s.Fold {
				ours, theirs = append(ours, "-i"), append(theirs, "-i")
			}
			best, rival, err := duel(rounds, ours, theirs)
			if err != nil {
				return err
			}
			// Rg leaves out the matches that overlap, which only the large sets have.
			if rival.lines > best.lines || !s.Fold && rival.lines >= 0 && rival.lines != best.lines {
				return fmt.Errorf("%s: kmpgen finds %d matches and rg %d", in[0], best.lines, rival.lines)
			}
			table = append(table, []string{in[0], s.Label, fmt.Sprint(best.lines),
				measure.Figure(best.seconds), measure.Figure(best.mib), measure.Figure(rival.seconds),
				measure.Figure(rival.seconds / best.seconds)})
		}
	}
	measure.Table(os.Stdout, "kmpgen scan and rg -aFob", table)
	return nil
}

// duel runs two commands in turns, and returns the best times of each. Those of a rival that
// is not installed are NaN, and its lines -1.
func duel(rounds int, ours, theirs []string) (best, rival cost, err error) {
	best, rival = cost{seconds: math.Inf(1), cpu: math.Inf(1)}, cost{seconds: math.NaN(), cpu: math.NaN(), lines: -1}
	sides := []*cost{&best}
	if _, err := exec.LookPath(theirs[0]); err == nil {
		rival, sides = best, append(sides, &rival)
	}
	for range rounds {
		for i, side := range sides {
			args := [][]string{ours, theirs}[i]
			c, err := timed(".", args[0], args[1:]...)
			if err != nil {
				return best, rival, err
			}
			*side = cost{min(side.seconds, c.seconds), min(side.cpu, c.cpu), max(side.mib, c.mib), c.lines}
		}
	}
	return best, rival, nil
}

// concatenate fills a file with those of a tree, over and over.
func concatenate(path, tree string, size int) error {
	f, err := os.Create(path)
	for err == nil && size > 0 {
		err = filepath.WalkDir(tree, func(path string, d fs.DirEntry, err error) error {
			if err != nil || size == 0 || !d.Type().IsRegular() {
				return err
			}
			data, err := os.ReadFile(path)
			if err == nil {
				data = data[:min(len(data), size)]
				size -= len(data)
				_, err = f.Write(data)
			}
			return err
		})
	}
	if err != nil {
		return err
	}
	return f.Close()
}
