package main

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"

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
	tree, small, large := filepath.Join(root, "src")+string(filepath.Separator), filepath.Join(work, "small"), filepath.Join(work, "large")
	for path, size := range map[string]int{small: 45e6, large: 450e6} {
		if err := concatenate(path, tree, size); err != nil {
			return err
		}
	}
	_, noRipgrep := exec.LookPath("rg")

	table := [][]string{{"input", "patterns", "matches", "kmpgen (s)", "kmpgen (MiB)", "rg (s)", "rg ÷ kmpgen"}}
	for _, in := range [][2]string{{"a 45 MB file", small}, {"a 450 MB file", large}, {"the Go source tree", tree}} {
		for _, patterns := range [][]string{{"Content-Length"}, cases.Markers} {
			ours, theirs := []string{"scan", in[1]}, []string{"--no-config", "-aFob", in[1]}
			if in[1] == tree {
				theirs = append(theirs, "-uuu")
			}
			for _, p := range patterns {
				ours, theirs = append(ours, "-pattern", p), append(theirs, "-e", p)
			}
			best, rival := cost{seconds: math.Inf(1)}, math.NaN()
			for range rounds {
				c, err := timed(".", kmpgen, ours...)
				if err != nil {
					return err
				}
				best = cost{min(best.seconds, c.seconds), max(best.mib, c.mib), c.lines}
				if noRipgrep != nil {
					continue
				}
				if c, err = timed(".", "rg", theirs...); err != nil {
					return err
				} else if c.lines != best.lines {
					return fmt.Errorf("%s: kmpgen finds %d matches and rg %d", in[0], best.lines, c.lines)
				} else if !(rival < c.seconds) {
					rival = c.seconds
				}
			}
			table = append(table, []string{in[0], fmt.Sprint(len(patterns)), fmt.Sprint(best.lines),
				measure.Figure(best.seconds), measure.Figure(best.mib), measure.Figure(rival), measure.Figure(rival / best.seconds)})
		}
	}
	measure.Table(os.Stdout, "kmpgen scan and rg -aFob", table)
	return nil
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
