package math

import (
	"math"
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// The conversions to float64 in this file keep a product from being fused with a sum, which would round differently.

// A histogram counts each byte of a sample.
type histogram [256]int64

// add counts the bytes of a piece. In a run of one byte, each increment would wait for the one before, so a long piece
// is counted in four tables.
func (h *histogram) add(b []byte) {
	const minLong = 1 << 10
	if len(b) >= minLong {
		var tables [4][256]int32
		for ; len(b) >= len(tables); b = b[len(tables):] {
			tables[0][b[0]]++
			tables[1][b[1]]++
			tables[2][b[2]]++
			tables[3][b[3]]++
		}
		for c := range h {
			h[c] += int64(tables[0][c] + tables[1][c] + tables[2][c] + tables[3][c])
		}
	}
	for _, c := range b {
		h[c]++
	}
}

// number returns what a byte stands for. As in YARA on most machines, those of a text are signed.
func (s sample) number(c byte) float64 {
	if s.offset < 0 {
		return float64(int8(c))
	}
	return float64(c)
}

// withHistogram returns what a function makes of the sample's histogram.
func (s sample) withHistogram(use func(*histogram) value.Value) value.Value {
	const useSteps = 2000
	key := [2]int64{s.offset, int64(len(s.bytes))}
	h := s.histograms[key]
	if h == nil {
		h = new(histogram)
		isWhole := module.EachPiece(s, s.bytes, 1, h.add)
		if !isWhole {
			return value.Unknown("")
		}
		if s.offset >= 0 {
			s.histograms.Keep(key, h)
		}
	}
	s.Spend(useSteps)
	return use(h)
}

// float returns the value of a result. What is not a number is undefined.
func float(x float64) value.Value {
	if math.IsNaN(x) {
		return value.Undefined
	}
	return value.Value{Float: x}
}

func entropy(s sample, _ value.Value) value.Value {
	return s.withHistogram(func(h *histogram) value.Value {
		sum := 0.0
		for _, n := range h {
			if share := float64(n) / float64(len(s.bytes)); n > 0 {
				sum -= float64(share * math.Log2(share))
			}
		}
		return float(sum)
	})
}

// average returns the mean of a function of each byte.
func (s sample) average(of func(float64) float64) value.Value {
	return s.withHistogram(func(h *histogram) value.Value {
		sum := 0.0
		for c, n := range h {
			sum += float64(of(s.number(byte(c))) * float64(n))
		}
		return float(sum / float64(len(s.bytes)))
	})
}

func mean(s sample, _ value.Value) value.Value {
	return s.average(func(x float64) float64 { return x })
}

func deviation(s sample, centre value.Value) value.Value {
	return s.average(func(x float64) float64 { return math.Abs(x - centre.Float) })
}

func count(s sample, c value.Value) value.Value {
	if c.Int < 0 || c.Int > 255 {
		return value.Undefined
	}
	return s.withHistogram(func(h *histogram) value.Value { return module.Int(h[c.Int]) })
}

// percentage returns the share of a byte, from 0 to 1, with the precision that YARA gives it.
func percentage(s sample, c value.Value) value.Value {
	n := count(s, c)
	if n.State != value.IsKnown {
		return n
	}
	return float(float64(float32(n.Int) / float32(len(s.bytes))))
}

func mode(s sample, _ value.Value) value.Value {
	return s.withHistogram(func(h *histogram) value.Value {
		return module.Int(int64(slices.Index(h[:], slices.Max(h[:]))))
	})
}

// serialCorrelation says how much each byte depends on the one before it. The first byte follows the last.
func serialCorrelation(s sample, _ value.Value) value.Value {
	const ofEqualBytes = -100_000
	var last, products, sum, squares float64
	if len(s.bytes) > 0 {
		last = s.number(s.bytes[len(s.bytes)-1])
	}
	isWhole := module.EachPiece(s, s.bytes, 2, func(b []byte) {
		for _, c := range b {
			x := s.number(c)
			products += last * x
			sum += x
			squares += x * x
			last = x
		}
	})
	if !isWhole {
		return value.Unknown("")
	}
	n, squaredSum := float64(len(s.bytes)), float64(sum*sum)
	divisor := float64(n*squares) - squaredSum
	if divisor == 0 {
		return float(ofEqualBytes)
	}
	return float((float64(n*products) - squaredSum) / divisor)
}

// monteCarloPi takes each six bytes for a point in a square, estimates π from the share of points within a circle, and
// returns the relative error.
func monteCarloPi(s sample, _ value.Value) value.Value {
	const radius = 1<<24 - 1
	coordinate := func(b []byte) (x float64) {
		for _, c := range b {
			x = 256*x + float64(uint32(int32(s.number(c))))
		}
		return x
	}
	inside := 0.0
	isWhole := module.EachPiece(s, s.bytes, 2, func(b []byte) {
		for ; len(b) >= 6; b = b[6:] {
			if x, y := coordinate(b[:3]), coordinate(b[3:6]); x*x+y*y <= radius*radius {
				inside++
			}
		}
	})
	if !isWhole {
		return value.Unknown("")
	}
	estimate := float64(4 * (inside / float64(len(s.bytes)/6)))
	return float(math.Abs((estimate - math.Pi) / math.Pi))
}
