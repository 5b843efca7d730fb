// Package split is the prefilter for a set that would saturate any one of the others. It divides the keys into groups
// by their length, and gives each group a prefilter of its own. A few short keys then cannot force short grams on all
// the rest, and long keys take no room in the table of grams.
package split

import (
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/samples"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/shiftor"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/teddy"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// minMediumKey is the length from which a key has a whole gram of four bytes.
const minMediumKey = 4

// These are in the units of [Filter.Cost].
const (
	groupCost = 100 // The candidates of a group are merged with those of the others.
	teddyCost = 150
)

// A Filter has a prefilter for each group that has keys.
type Filter struct {
	HasShort, HasLong bool
	HasFew            bool // The short keys are few enough for Teddy, which goes first if the CPU can run it.

	MinMedium int `doc:"the length from which a key is in the medium group"`
	MinLong   int `doc:"the length from which a key is in the long group"`

	Few    *teddy.Filter
	Short  *shiftor.Copy
	Medium *shiftor.Filter
	Long   *samples.Filter
}

// New returns the cheapest division of some keys, of which the shortest comes first. The keys are left in one group,
// and the result is nil, if no division should cost less than limit.
func New(m *freq.Model, keys []string, kernel bool, limit int64) (best *Filter) {
	if limit <= 2*groupCost+shiftor.LeastCost {
		return nil
	}
	shortCount := sort.Search(len(keys), func(i int) bool { return len(keys[i]) >= minMediumKey })
	for _, wantsLong := range [...]bool{false, true} {
		f := &Filter{MinLong: samples.MinKeyLen}
		var medium, long []string
		for _, key := range keys[shortCount:] {
			if wantsLong && f.isLong(key) {
				long = append(long, key)
			} else {
				medium = append(medium, key)
			}
		}
		f.HasShort, f.HasLong = shortCount > 0, long != nil
		if medium == nil && f.HasShort {
			medium, f.HasShort = keys[:shortCount], false
		}
		if medium == nil || f.HasLong != wantsLong || !f.HasShort && !f.HasLong {
			continue
		}
		f.MinMedium = min(len(medium[0]), samples.MinKeyLen)
		f.Medium = shiftor.New(m, medium, kernel)
		f.Medium.MinKeyLen = len(keys[0])
		if f.HasShort {
			f.addShort(m, keys[:shortCount], kernel)
		}
		if f.HasLong {
			f.Long = samples.New(m, long)
		}
		if f.Cost() < limit {
			best, limit = f, f.Cost()
		}
	}
	return best
}

func (f *Filter) addShort(m *freq.Model, keys []string, kernel bool) {
	f.Short = (*shiftor.Copy)(shiftor.New(m, keys, kernel))
	f.HasFew = kernel && len(keys) <= teddy.MaxKeys
	if f.HasFew {
		f.Few = teddy.New(teddy.NewModel(m, keys))
	}
}

// Cost estimates the picoseconds that a byte of input takes.
func (f *Filter) Cost() int64 {
	cost := groupCost + f.Medium.Cost()
	if f.HasFew {
		cost += groupCost + teddyCost
	} else if f.HasShort {
		cost += groupCost + (*shiftor.Filter)(f.Short).Cost()
	}
	if f.HasLong {
		cost += groupCost + f.Long.Cost()
	}
	return cost
}

// Members returns the prefilters of the groups.
func (f *Filter) Members() (members []prefilter.Batcher) {
	if f.HasFew {
		members = append(members, f.Few)
	}
	if f.HasShort {
		members = append(members, f.Short)
	}
	members = append(members, f.Medium)
	if f.HasLong {
		members = append(members, f.Long)
	}
	return members
}

// AddKernels asks for the kernels of the groups.
func (f *Filter) AddKernels(k *vector.Kernels) {
	f.Medium.AddKernels(k)
	if f.HasFew {
		f.Few.AddKernels(k)
	}
	if f.HasShort && f.Short.Step != f.Medium.Step {
		(*shiftor.Filter)(f.Short).AddKernels(k)
	}
}
