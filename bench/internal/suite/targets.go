package suite

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A target is a ratio that both tiers should reach over a group. In the names of rivals, "*"
// stands for the tier.
type target struct {
	group, ours    string
	over           []string // the best of these rivals
	worst          bool     // in every case, and not on the geometric mean
	portable, simd float64  // 0 if that tier has no such target
}

func over(rivals ...string) []string { return rivals }

var goRivals = over("BobuSumisu", "petar", "coregx")

const mean, worst = false, true

var targets = []target{
	{"everyday", "*", over("bytes.Count"), mean, 3, 8},
	{"everyday", "*", over("Hyperscan"), mean, 0, 1.25},
	{"everyday", "*", over("bytes.Count"), worst, 0.7, 0.9},
	{"fold", "*", over("regexp"), mean, 20, 0},
	{"fold", "*", over("*, plain"), mean, 0, 0.6},
	{"lines", "*", over("bytes.Contains"), mean, 1, 1.4},
	{"short", "*", over("bytes.Index"), mean, 1, 1},
	{"hostile", "*", over("table DFA"), worst, 0.7, 0.7},
	{"hostile", "*", over("bytes.Count"), worst, 0.5, 0.5},
	{"streams", "*, stream", over("*"), mean, 0.85, 0.85},
	{"small sets", "*", goRivals, mean, 4, 0},
	{"word sets", "*", goRivals, mean, 3, 0},
	{"word sets", "*", over("Hyperscan"), mean, 0, 1},
	{"huge sets", "*", over("Hyperscan"), mean, 1.5, 2},
	{"huge sets", "*", over("Hyperscan"), worst, 0, 0.75},
	{"huge lines", "*", over("Hyperscan"), mean, 1.5, 2},
	{"huge lines", "*", over("Hyperscan"), worst, 0, 0.75},
	{"real sets", RunTime, over("*"), mean, 0, 0.8},
	{"real lines", RunTime, over("*"), mean, 0, 0.8},
	{"real sets", RunTime, goRivals, worst, 0, 1},
	{"real lines", RunTime, goRivals, worst, 0, 1},
	{"everyday", RunTime, over("bytes.Count"), mean, 0, 1},
	{"lines", RunTime, over("bytes.Contains"), mean, 0, 1},
	{"building", RunTime, over("petar"), worst, 0, 1},
	{"building", RunTime, over("regexp"), worst, 0, 0.2},
	{"scripts", "*", over("*, plain"), mean, 0.5, 0.5},
	{"scripts", "*", over("*, lowered"), mean, 3, 3},
	{"first", "*", over("*, plain"), mean, 0.9, 0.9},
	{"first lines", "*", over("*, plain"), mean, 0.9, 0.9},
	{"which", "*", over("*, every"), mean, 0.8, 0.8},
	{"which lines", "*", over("*, every"), mean, 0.8, 0.8},
	{"holding", "*", over("*, append"), mean, 0.5, 0.5},
	{"real sets", "*, stream", over("*"), mean, 0.85, 0.85},
	{"real lines", "*", over("table DFA"), worst, 0.9, 0},
	{"hostile sets", "*", over("table DFA"), worst, 0.8, 0.8},
	{"everyday, other, fold, small sets, shared byte, word sets, short words, real sets", "*", over("portable"), worst,
		0, 0.9},
	{"conditions", "*", over("*, plain"), mean, 0.8, 0.8},
	{"nocase", "*", over("*, plain"), mean, 0.8, 0.8},
	{"offsets", "*, 1 GiB", over("*"), mean, 0.8, 0.8},
	{"replace", "*", over("strings.Replacer"), mean, 3, 3},
	{"replace", "*, writer", over("*, append"), mean, 0.8, 0.8},
	{"redact", "*", over("strings.Replacer"), mean, 3, 3},
	{"redact", "*, writer", over("*, append"), mean, 0.8, 0.8},
	{"last", "*", over("bytes.LastIndex"), mean, 3, 3},
	{"split", "*", over("bytes.Index"), mean, 2, 2},
	{"prefix", "*", over("map"), mean, 1.2, 1.2},
}

// setTargets are the targets that differ with the CPU: with AVX-512, and without.
var setTargets = map[bool][]target{
	false: {{"real sets", "*", over("Hyperscan"), mean, 1, 2.5}, {"real sets", "*", over("Hyperscan"), worst, 0, 0.9},
		{"real lines", "*", over("Hyperscan"), mean, 0, 2}, {"small sets", "*", over("Hyperscan"), mean, 0, 1.5},
		{"small sets, small scripts", "*", over("Hyperscan"), worst, 0, 1}},
	true: {{"real sets", "*", over("Hyperscan"), mean, 1, 1.5}, {"real sets", "*", over("Hyperscan"), worst, 0, 0.9},
		{"real lines", "*", over("Hyperscan"), mean, 0, 1.7}, {"small sets", "*", over("Hyperscan"), mean, 0, 1}},
}

// allTargets also has one for each group against another build of kmpgen, if that takes part.
func allTargets(avx2 bool) []target {
	all := slices.Concat(setTargets[avx2], targets)
	for _, g := range Groups {
		if g.Compared {
			all = append(all, target{g.Name, "*", over(Other + "*"), mean, 1, 1})
		}
	}
	return append(all, target{"streams", "*, stream", over(Other + "*, stream"), mean, 1, 1})
}

// ratios returns the ratio of each case in which the rivals took part.
func (t target) ratios(tier string, results map[string][]row) (ratios []float64) {
	speed := func(r row, name string) float64 { return r.Speeds[strings.ReplaceAll(name, "*", tier)] }
	for group := range strings.SplitSeq(t.group, ", ") {
		for _, r := range results[group] {
			best := 0.0
			for _, name := range t.over {
				best = max(best, speed(r, name))
			}
			if best > 0 {
				ratios = append(ratios, speed(r, t.ours)/best)
			}
		}
	}
	return ratios
}

func printTargets(w io.Writer, results map[string][]row, avx2 bool) {
	table := [][]string{{"group", "ours", "against", "taken over", "ratio", "target", "met"}}
	for _, t := range allTargets(avx2) {
		for i, goal := range []float64{t.portable, t.simd} {
			ratios := t.ratios(Tiers[i], results)
			if len(ratios) == 0 || goal == 0 {
				continue
			}
			group, ratio, how, against, met := t.group, measure.Mean(ratios), "geometric mean", t.over[0], "unknown"
			if t.worst {
				ratio, how = slices.Min(ratios), "worst case"
			}
			if len(t.over) > 1 {
				against = "best Go library"
			}
			if strings.Contains(group, ",") {
				group = "ordinary cases"
			}
			if ratio >= goal {
				met = "yes"
			} else if ratio < goal {
				met = "no"
			}
			named := strings.NewReplacer("*", Tiers[i]).Replace
			table = append(table, []string{group, named(t.ours), named(against), how, measure.Figure(ratio),
				fmt.Sprint(goal), met})
		}
	}
	if len(table) > 1 {
		measure.Table(w, "Ratios and targets", table)
	}
}
