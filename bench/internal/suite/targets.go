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
	{"small sets", "*", over("BobuSumisu", "petar"), mean, 4, 0},
	{"small sets", "*", over("Hyperscan"), mean, 0, 1},
	{"word sets", "*", over("BobuSumisu", "petar"), mean, 3, 0},
	{"word sets", "*", over("Hyperscan"), mean, 0, 1},
	{"real sets", "*", over("Hyperscan"), mean, 0.85, 1.2},
	{"real sets", "*", over("Hyperscan"), worst, 0, 0.7},
	{"real sets", "*, stream", over("*"), mean, 0.85, 0.85},
	{"real lines", "*", over("table DFA"), worst, 0.9, 0},
	{"real lines", "*", over("Hyperscan"), mean, 0, 1.25},
	{"hostile sets", "*", over("table DFA"), worst, 0.7, 0.7},
	{"everyday, other, fold, small sets, shared byte, word sets, short words, real sets", "*", over("portable"), worst, 0, 0.9},
	{"conditions", "*", over("*, plain"), mean, 0.8, 0.8},
	{"nocase", "*", over("*, plain"), mean, 0.8, 0.8},
	{"offsets", "*, 1 GiB", over("*"), mean, 0.8, 0.8},
	{"replace", "*", over("strings.Replacer"), mean, 3, 3},
	{"replace", "*, writer", over("*, append"), mean, 0.8, 0.8},
	{"redact", "*", over("strings.Replacer"), mean, 3, 3},
	{"redact", "*, writer", over("*, append"), mean, 0.8, 0.8},
	{"last", "*", over("bytes.LastIndex"), mean, 3, 3},
	{"split", "*", over("bytes.Index"), mean, 2, 2},

	// These count only where another build of kmpgen takes part.
	{"everyday", "*", over(Other + "*"), mean, 0.95, 0.95},
	{"fold", "*", over(Other + "*"), mean, 0.95, 0.95},
	{"streams", "*, stream", over(Other + "*, stream"), mean, 0.95, 0.95},
	{"small sets", "*", over(Other + "*"), mean, 0.95, 0.95},
	{"word sets", "*", over(Other + "*"), mean, 0.9, 0.9},
}

// ratios returns that of each case in which the rivals took part.
func (t target) ratios(tier string, results map[string][]row) (ratios []float64) {
	speed := func(r row, name string) float64 { return r.Speeds[strings.ReplaceAll(name, "*", tier)] }
	for group := range strings.SplitSeq(t.group, ", ") {
		for _, r := range results[group] {
			if best := max(speed(r, t.over[0]), speed(r, t.over[len(t.over)-1])); best != 0 {
				ratios = append(ratios, speed(r, t.ours)/best)
			}
		}
	}
	return ratios
}

func printTargets(w io.Writer, results map[string][]row) {
	table := [][]string{{"group", "ours", "against", "taken over", "ratio", "target", "met"}}
	for _, t := range targets {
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
			table = append(table, []string{group, named(t.ours), named(against), how, measure.Figure(ratio), fmt.Sprint(goal), met})
		}
	}
	if len(table) > 1 {
		measure.Table(w, "Ratios and targets", table)
	}
}
