// Package prefixes is the prefilter for a large set in which a few very short keys leave the other
// prefilters only short grams.
package prefixes

import (
	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// It pays from MinKeys on, if some key has at most ShortKey bytes. Shift-or then passes most offsets
// of an executable, as the benchmark's largest set of YARA strings shows.
const (
	MinKeys  = 200
	ShortKey = 2
)

// A Filter looks keys up by their first two, four or eight bytes, each by as many as it has.
type Filter struct {
	Case  fold.Bits
	Table []uint8 `doc:"+is 1 at the entry for the prefix of each key."`
}

// New returns an empty prefilter. It folds only ASCII letters.
func New(m *freq.Model) *Filter { return &Filter{m.Bits, make([]uint8, len(entries{}))} }
