//go:build gc && !purego

package search

// fill has the kernel look at the places from i up to end, of which there are at
// least 128. Every arm64 CPU can run it.
func (m *Machine) fill(f *filter, b []byte, i, end int) bool {
	want := 1
	if f.ahead {
		want = len(f.blocks)
	}
	if m.OneKey {
		f.count, f.scanned = probeNEON(b, i, end, m.Params, &f.blocks[0], want)
	} else {
		f.count, f.scanned = bucketNEON(b, i, end, m.Params, &f.blocks[0], want)
	}
	f.head = 0
	return true
}

// probeNEON writes blocks of candidates to out until it has want of them, and
// returns their number and the place where it stopped.
//
//go:noescape
func probeNEON(b []byte, i, end int, params string, out *block, want int) (count, scanned int)

// bucketNEON writes blocks of candidates to out until it has want of them, and
// returns their number and the place where it stopped.
//
//go:noescape
func bucketNEON(b []byte, i, end int, params string, out *block, want int) (count, scanned int)
