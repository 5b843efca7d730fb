package suite

import (
	"fmt"
	"io"
	"slices"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A target is a ratio that one tier should reach over a group.
type target struct {
	group, tier string
	over        []string // the best of these rivals
	worst       bool     // in every case, and not on the geometric mean
	goal        float64
}

var goLibraries = []string{"BobuSumisu", "petar"}

var targets = []target{
	{"everyday", "portable", []string{"bytes.Count"}, false, 3},
	{"everyday", "simd", []string{"bytes.Count"}, false, 8},
	{"everyday", "simd", []string{"Hyperscan"}, false, 1.25},
	{"everyday", "portable", []string{"bytes.Count"}, true, 0.9},
	{"everyday", "simd", []string{"bytes.Count"}, true, 1},
	{"fold", "portable", []string{"regexp"}, false, 20},
	{"fold", "simd", []string{"simd, exact case"}, false, 0.6},
	{"short", "portable", []string{"bytes.Index"}, false, 1},
	{"short", "simd", []string{"bytes.Index"}, false, 1},
	{"hostile", "portable", []string{"table DFA"}, true, 0.8},
	{"hostile", "simd", []string{"table DFA"}, true, 0.8},
	{"hostile", "portable", []string{"bytes.Count"}, true, 0.5},
	{"hostile", "simd", []string{"bytes.Count"}, true, 0.5},
	{"streams", "portable, stream", []string{"portable"}, false, 0.85},
	{"streams", "simd, stream", []string{"simd"}, false, 0.85},
	{"small sets", "portable", goLibraries, false, 4},
	{"small sets", "simd", []string{"Hyperscan"}, false, 1},
	{"word sets", "portable", goLibraries, false, 3},
	{"word sets", "simd", []string{"Hyperscan"}, false, 1},
}

func printTargets(w io.Writer, results map[string][]row) {
	table := [][]string{{"group", "ours", "against", "taken over", "ratio", "target", "met"}}
	for _, t := range targets {
		ratios := each(results[t.group], func(s measure.Speeds) float64 {
			return s[t.tier] / max(s[t.over[0]], s[t.over[len(t.over)-1]])
		})
		if len(ratios) == 0 {
			continue
		}
		ratio, how, against, met := measure.Mean(ratios), "geometric mean", t.over[0], "unknown"
		if t.worst {
			ratio, how = slices.Min(ratios), "worst case"
		}
		if len(t.over) > 1 {
			against = "best Go library"
		}
		if ratio >= t.goal {
			met = "yes"
		} else if ratio < t.goal {
			met = "no"
		}
		table = append(table, []string{t.group, t.tier, against, how, measure.Figure(ratio), fmt.Sprint(t.goal), met})
	}
	if len(table) > 1 {
		measure.Table(w, "Ratios and targets", table)
	}
}
