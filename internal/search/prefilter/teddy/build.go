// Package teddy is the prefilter for a small set in vector instructions.
package teddy

import (
	"encoding/binary"
	"slices"

	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// MaxKeys is the most keys that Teddy is tried for. With far fewer, the chain may already fall back from it.
const MaxKeys = 64

// A Filter follows the idea of Hyperscan's Teddy. The keys are dealt into eight buckets, one for each bit of a byte.
// A column is an offset into the keys. For each of three columns, two tables give the buckets in which some key has a
// given nibble there. An offset is a candidate if one bucket survives all the columns.
//
// In text, the high nibble of a letter says next to nothing. If the keys are long enough, a column therefore takes the
// low nibble of another byte in its place, and six bytes are tested for the price of three.
type Filter struct {
	shape vector.TeddyShape

	// Params has the three columns as 32-bit numbers, then the tables of the two nibbles for each, and then the shape.
	Params []byte `doc:"has three offsets, the buckets of keys that accept two nibbles at each, and a shape."`
}

// New returns the prefilter in the shape that should pass the fewest offsets.
func New(t *Model) *Filter {
	const minLow = 4 // With a shorter key, the low nibbles alone say too little.
	shape, l := vector.BothNibbles, t.bestLayout(bothNibbles)
	all, rate := t.deal(l)
	if len(t.keys[0]) >= minLow {
		other := t.bestLayout(lowNibbles)
		if buckets, otherRate := t.deal(other); otherRate < rate {
			shape, l, all = vector.LowNibbles, other, buckets
		}
	}
	params := make([]byte, numColumns*(4+32), numColumns*(4+32)+1)
	for i := range numColumns {
		binary.LittleEndian.PutUint32(params[4*i:], uint32(l.offsets[2*i]))
	}
	eachEntry(all, func(table, entry int, bit byte) { params[4*numColumns+16*table+entry] |= bit })
	return &Filter{shape, append(params, byte(shape))}
}

// AddKernels asks for the Teddy kernel in the shape of this prefilter.
func (f *Filter) AddKernels(k *vector.Kernels) {
	if !slices.Contains(k.Teddy, f.shape) {
		k.Teddy = append(k.Teddy, f.shape)
	}
}

// A Wide is Teddy for AVX-512, in which one register holds a table for six bits of a byte. It has five columns.
type Wide struct {
	// Params has the columns in the bytes of its first number, and then a table of 64 bytes for each column.
	Params []uint64 `doc:"has five offsets, and the buckets of keys that accept the low six bits of a byte at each."`
}

// NewWide returns the prefilter for AVX-512, and an estimate of how often an offset passes, out of freq.One.
func NewWide(t *Model) (*Wide, int64) {
	l := t.bestLayout(sixBits)
	all, rate := t.deal(l)
	params := make([]uint64, 1+8*wideColumns)
	for i, at := range l.offsets[:wideColumns] {
		params[0] |= uint64(at) << (8 * i)
	}
	eachEntry(all, func(table, entry int, bit byte) { params[1+8*table+entry/8] |= uint64(bit) << (entry % 8 * 8) })
	return &Wide{params}, rate
}

// AddKernels asks for Teddy's kernel for AVX-512.
func (f *Wide) AddKernels(k *vector.Kernels) { k.WideTeddy = true }
