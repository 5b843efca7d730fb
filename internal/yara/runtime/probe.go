package runtime

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// A probe is one byte of a form's text. Its value and its mask fill a word each, so that eight offsets of the input are
// tested at once.
type probe struct {
	offset      int
	value, mask uint64
}

// lowBits has the lowest bit of each byte set.
const lowBits = 0x0101010101010101

// probeText returns the first offset from from to to where a form that has no automaton matches, or -1. It reads the
// input itself, and not the hits of a search.
func (s *Scan) probeText(f *schedule.Form, from, to int) int {
	const minSkip, maxSkip = 16, 1 << 20
	const offsetsPerStep = 8
	to = min(to, len(s.File)-len(f.Text))
	var probes [3]probe
	if to-from >= minSkip {
		chooseProbes(&probes, f)
	}
	for at := from; at <= to && s.Spend(1); at++ {
		if to-at >= minSkip {
			skipped := skipByProbes(s.File[at:], min(to-at, maxSkip), &probes, f)
			s.budget.spent += int64(skipped / offsetsPerStep)
			if hasDeferred {
				const probesPerStop = 128
				s.noteProbes(skipped + probesPerStop)
			}
			at += skipped
		}
		if s.isTextAt(f, at) {
			return at
		}
	}
	return -1
}

// chooseProbes picks three bytes of a form's text that rule out many offsets. Bytes that lie far apart are less likely
// to agree together by chance, so each probe is the best byte that comes after a start of its own.
func chooseProbes(probes *[3]probe, f *schedule.Form) {
	const fullScore = 7
	length := len(f.Text)
	for n, start := range [...]int{length - 1, 0, length / 2} {
		best := -1
		for i := start; i < start+length && best < fullScore; i++ {
			offset := i
			if i >= length {
				offset -= length
			}
			value, mask := f.Text[offset], byte(0xFF)
			if hasFolds {
				const caseBit = 0x20
				if f.Folds {
					mask &^= caseBit
				}
			}
			if hasMasks {
				if f.Mask != "" {
					mask = f.Mask[offset]
				}
			}
			score := bits.OnesCount8(mask)
			if freq.IsPadding(value) {
				score /= 2
			}
			if n > 0 && offset == probes[0].offset || n > 1 && offset == probes[1].offset {
				score = 0
			}
			if score > best {
				best = score
				probes[n] = probe{offset: offset, value: uint64(value) * lowBits, mask: uint64(mask) * lowBits}
			}
		}
	}
}

// skipByProbes returns an offset of b before which some probe always fails. The result is at most limit, and the form's
// text must fit in b at that offset.
func skipByProbes(b []byte, limit int, probes *[3]probe, f *schedule.Form) int {
	const leapEvery = 256
	p, q, r := probes[0], probes[1], probes[2]
	xs, ys, zs := b[p.offset:][:limit], b[q.offset:][:limit], b[r.offset:][:limit]
	i := 0
	if hasKeys {
		// With a key, the three probes must differ from the input in the same bits.
		for ; f.LastKey > 0 && i <= limit-8; i += 8 {
			key := p.differences(xs[i : i+8])
			if found := zeroBytes(q.differences(ys[i:i+8]) ^ key | (r.differences(zs[i:i+8]) ^ key)); found != 0 {
				return i + bits.TrailingZeros64(found)/8
			}
		}
	}
	for leapAt := 0; i <= limit-16; i += 16 {
		if i >= leapAt {
			// Where the byte of a probe is rare, bytes.IndexByte gets much further than this loop would in that time.
			i = r.next(zs, q.next(ys, p.next(xs, i)))
			leapAt = i + leapEvery
			if i > limit-16 {
				break
			}
		}
		x, y, z := (*[16]byte)(xs[i:i+16]), (*[16]byte)(ys[i:i+16]), (*[16]byte)(zs[i:i+16])
		first := zeroBytes(p.differences(x[:]) | q.differences(y[:]) | r.differences(z[:]))
		second := zeroBytes(p.differences(x[8:]) | q.differences(y[8:]) | r.differences(z[8:]))
		if first != 0 {
			return i + bits.TrailingZeros64(first)/8
		}
		if second != 0 {
			return i + 8 + bits.TrailingZeros64(second)/8
		}
	}
	return i
}

// next returns the first offset of b from i on that has the probe's byte, or len(b). If the probe has several bytes,
// next returns i.
func (p probe) next(b []byte, i int) int {
	if byte(p.mask) != 0xFF {
		return i
	}
	if skipped := bytes.IndexByte(b[i:], byte(p.value)); skipped >= 0 {
		return i + skipped
	}
	return len(b)
}

// differences returns the bits in which each of the first eight bytes of b differs from the probe.
func (p probe) differences(b []byte) uint64 {
	return (binary.LittleEndian.Uint64(b) ^ p.value) & p.mask
}

// zeroBytes returns a word whose lowest set bit is in the first byte of w that is zero. Taking 1 from each byte sets
// the high bit of that byte, and of no byte before it.
func zeroBytes(w uint64) uint64 { return (w - lowBits) &^ w & (lowBits << 7) }
