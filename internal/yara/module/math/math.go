// Package math is YARA's module for statistics of bytes, and for a few operations on numbers.
package math

import (
	"strconv"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A file keeps the histograms of its ranges, by their offsets and lengths.
type file struct {
	module.Host
	histograms module.Memo[[2]int64, *histogram]
}

// A sample is the bytes that a statistic is taken of.
type sample struct {
	*file
	bytes  []byte
	offset int64 // This is -1 if the bytes are a text, and not a part of the file.
}

// A statistic is given a sample, and any arguments besides those that name the sample.
type statistic func(s sample, argument value.Value) value.Value

// New returns the module.
func New() *module.Module {
	t := module.NewTable("math", func(host module.Host) (*file, bool) {
		return &file{host, module.Memo[[2]int64, *histogram]{}}, true
	})
	t.Constant("MEAN_BYTES", value.Float, value.Value{Float: 127.5})
	for name, s := range map[string]statistic{
		"entropy": entropy, "mean": mean, "serial_correlation": serialCorrelation, "monte_carlo_pi": monteCarloPi,
	} {
		t.Add(name+"(ii)", value.Float, s.ofRange(0, 0))
		t.Add(name+"(s)", value.Float, s.ofText)
	}
	t.Add("deviation(iif)", value.Float, statistic(deviation).ofRange(0, 2))
	t.Add("deviation(sf)", value.Float, statistic(deviation).ofText)
	t.Add("count(iii)", value.Int, statistic(count).ofRange(1, 0))
	t.Add("count(i)", value.Int, statistic(count).ofFile)
	t.Add("percentage(iii)", value.Float, statistic(percentage).ofRange(1, 0))
	t.Add("percentage(i)", value.Float, statistic(percentage).ofFile)
	t.Add("mode(ii)", value.Int, statistic(mode).ofRange(0, 0))
	t.Add("mode()", value.Int, statistic(mode).ofFile)

	add := func(path string, typ value.Type, get func(module.Args) value.Value) {
		t.Add(path, typ, func(_ *file, a module.Args) value.Value { return get(a) })
	}
	add("in_range(fff)", value.Int, func(a module.Args) value.Value {
		return value.OfBool(a[1].Float <= a[0].Float && a[0].Float <= a[2].Float)
	})
	// As in YARA, min and max take their arguments for unsigned.
	add("min(ii)", value.Int, func(a module.Args) value.Value {
		return module.Int(int64(min(uint64(a[0].Int), uint64(a[1].Int))))
	})
	add("max(ii)", value.Int, func(a module.Args) value.Value {
		return module.Int(int64(max(uint64(a[0].Int), uint64(a[1].Int))))
	})
	add("abs(i)", value.Int, func(a module.Args) value.Value { return module.Int(max(a[0].Int, -a[0].Int)) })
	add("to_number(b)", value.Int, func(a module.Args) value.Value { return a[0] })
	add("to_string(i)", value.Text, func(a module.Args) value.Value { return toString(a[0].Int, 10) })
	add("to_string(ii)", value.Text, func(a module.Args) value.Value { return toString(a[0].Int, a[1].Int) })
	return t.Module
}

// ofRange returns the function that takes the offset and the length from the argument with the index first on, and the
// statistic's own argument from that with the index own.
func (s statistic) ofRange(first, own int) func(*file, module.Args) value.Value {
	return func(f *file, a module.Args) value.Value {
		b, ok := module.Range(f.File(), a[first], a[first+1])
		if !ok {
			return value.Undefined
		}
		return s(sample{f, b, a[first].Int}, a[own])
	}
}

func (s statistic) ofText(f *file, a module.Args) value.Value {
	return s(sample{f, module.BytesOf(a[0].Text), -1}, a[len(a)-1])
}

func (s statistic) ofFile(f *file, a module.Args) value.Value {
	whole := append(module.Args{module.Int(0), module.Int(f.File().Size())}, a...)
	return s.ofRange(0, len(whole)-1)(f, whole)
}

func toString(n, base int64) value.Value {
	switch base {
	case 10:
		return module.Text(strconv.FormatInt(n, 10))
	case 8, 16:
		return module.Text(strconv.FormatUint(uint64(n), int(base)))
	}
	return value.Undefined
}
