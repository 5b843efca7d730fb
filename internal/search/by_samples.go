package search

import "encoding/binary"

// bySamples is the filter for a set of long keys.
type bySamples struct{ *Machine }

// seek queues candidates from i up to end. It hashes a sample of eight bytes in every stride.
// Any key covers one of those, so if no key has that sample, none starts in the stride before it.
func (m bySamples) seek(c *cursor, b []byte, i, end, arg int) int {
	q, count := &c.queue, 0
	b = b[:min(end+m.SampleStride+6, len(b))]
	for want := q.Want(end - i); count < want; i += m.SampleStride {
		if i = m.nextSample(b, i+m.SampleStride-1) + 1 - m.SampleStride; i >= end {
			break
		}
		q.Put(count, i, 1<<m.SampleStride-1)
		count++
	}
	q.Filled(count, i)
	return again
}

// nextSample returns the first place, in strides from i on, that has the sample of a key, or is too
// near the end to have any.
func (m *Machine) nextSample(b []byte, i int) int {
	for table, shift := m.SampleBits[:], (m.SampleShift-12)&63; i < len(b)-7; i += m.SampleStride {
		h := m.Case.Blur(binary.LittleEndian.Uint64(b[i:i+8:i+8])) * m.SampleHash >> shift
		if both := uint64(1)<<(h&63) | 1<<(h>>6&63); table[h>>12]&both == both {
			break
		}
	}
	return i
}

// derive enters the samples at the first offsets of each key.
func (m bySamples) derive() {
	for p := range m.Patterns {
		var w window
		copy(w[:], m.keyOf(p))
		for at := 0; at < m.SampleStride; at++ {
			h := m.Case.Blur(w.word(at)) * m.SampleHash >> (m.SampleShift - 12)
			m.SampleBits[h>>12] |= 1<<(h&63) | 1<<(h>>6&63)
		}
	}
}
