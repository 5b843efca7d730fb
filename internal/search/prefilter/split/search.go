package split

import (
	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

// A bitmap has a bit for each of 512 offsets.
type bitmap [8]uint64

// Fill queues candidates from i up to end. The keys are in groups by their length, and each group has a prefilter of
// its own. They all look at one stretch of the input, and their candidates are merged.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	var merged bitmap
	end = i + min(end-i, 512)
	if f.HasShort {
		for at := i; at < end; at = merged.take(q, i, end) {
			if !f.HasFew || !f.Few.Fill(q, b, at, end) {
				f.Short.Fill(q, b, at, end)
			}
		}
	}
	for at, stop := i, min(end, len(b)-f.MinMedium+1); at < stop; at = merged.take(q, i, stop) {
		f.Medium.Fill(q, b, at, stop)
	}
	if f.HasLong {
		for at, stop := i, min(end, len(b)-f.MinLong+1); at < stop; at = merged.take(q, i, stop) {
			f.Long.Fill(q, b, at, stop)
		}
	}
	count := 0
	for n, offsets := range merged {
		if offsets != 0 {
			q.Put(count, i+64*n, offsets)
			count++
		}
	}
	q.Filled(count, end)
	return true
}

// take moves the candidates before end from q to a bitmap that starts at origin. It returns the first offset that the
// prefilter has not looked at.
func (w *bitmap) take(q *prefilter.Queue, origin, end int) int {
	for q.Pending() {
		first, offsets := q.PopBlock()
		if first < origin {
			offsets >>= uint(origin - first)
			first = origin
		}
		if first < end {
			offsets &= 1<<uint(end-first) - 1
			word, shift := uint(first-origin)/64%8, uint(first-origin)%64
			w[word] |= offsets << shift
			w[(word+1)%8] |= offsets >> (64 - shift)
		}
	}
	return q.Scanned()
}

// isLong reports whether a key is in the long group. Its samples must not be padding, which would match too often.
func (f *Filter) isLong(key string) bool {
	if len(key) < f.MinLong {
		return false
	}
	for at := 0; at <= len(key)-8 && at < 16; at++ {
		if freq.IsPadded(key[at:]) {
			return false
		}
	}
	return true
}

// Derive enters each key in the prefilter of its group.
func (f *Filter) Derive(keys int, keyOf func(int) string) {
	var short []string
	var medium []string
	var long []string
	for k := 0; k < keys; k++ {
		key := keyOf(k)
		if f.HasShort && len(key) < f.MinMedium {
			short = append(short, key)
		} else if f.HasLong && f.isLong(key) {
			long = append(long, key)
		} else {
			medium = append(medium, key)
		}
	}
	if f.HasShort {
		f.Short.Derive(len(short), func(k int) string { return short[k] })
	}
	f.Medium.Derive(len(medium), func(k int) string { return medium[k] })
	if f.HasLong {
		f.Long.Derive(len(long), func(k int) string { return long[k] })
	}
}
