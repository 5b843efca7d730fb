package scan

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
)

// A format writes lines of text or of JSON.
type format struct {
	json    bool
	tails   []string // what follows the offset, for each pattern
	longest int      // of those
}

// describe prepares to print the matches of so many patterns.
func (f *format) describe(patterns int, nameOf func(p int) string) {
	f.tails = make([]string, patterns)
	for p := range f.tails {
		if f.json {
			f.tails[p] = fmt.Sprintf(`,"pattern":%d,"name":%s}`+"\n", p, f.quote(nameOf(p)))
		} else {
			f.tails[p] = ":" + f.quote(nameOf(p)) + "\n"
		}
		f.longest = max(f.longest, len(f.tails[p]))
	}
}

func (f format) quote(s string) string {
	if f.json {
		return quote.JSON(s)
	}
	return quote.Line(s)
}

// appendMatch takes a path that is already quoted.
func (f format) appendMatch(out []byte, path string, at position, length, pattern int) []byte {
	number := func(key string, n int64) {
		if !f.json {
			key = ":"
		}
		out = strconv.AppendInt(append(out, key...), n, 10)
	}
	if f.json {
		out = append(out, `{"path":`...)
	}
	if out = append(out, path...); f.json || at.line == 0 {
		number(`,"offset":`, at.offset)
	}
	if at.line > 0 {
		number(`,"line":`, at.line)
		number(`,"column":`, at.column)
	}
	if f.json {
		number(`,"length":`, int64(length))
	}
	return append(out, f.tails[pattern]...)
}

// appendVerdict adds the line for a rule that holds or is undecided.
func (f format) appendVerdict(out []byte, path string, o eval.Outcome) []byte {
	r := o.Rule
	if !f.json {
		if out = fmt.Appendf(out, "%s:%s", f.quote(path), r.Name); o.Needs != "" {
			out = append(append(out, ":undecided: needs "...), f.quote(o.Needs)...)
		}
		return append(out, '\n')
	}
	closing := func(bracket string) []byte { return append(bytes.TrimSuffix(out, []byte(",")), bracket...) }
	out = fmt.Appendf(out, `{"path":%s,"rule":%s,"file":%s,"tags":[`, f.quote(path), f.quote(r.Name), f.quote(r.File.Path))
	for _, tag := range r.Tags {
		out = append(append(out, f.quote(tag)...), ',')
	}
	out = closing(`],"meta":{`)
	values := map[string][]string{} // a key may be repeated
	for _, m := range r.Meta {
		values[m.Key] = append(values[m.Key], m.Value)
	}
	for _, m := range r.Meta {
		if all := values[m.Key]; all != nil {
			out, values[m.Key] = fmt.Appendf(out, "%s:%s,", f.quote(m.Key), f.quote(strings.Join(all, "\n"))), nil
		}
	}
	if out = closing(`},"strings":[`); o.Needs != "" {
		return fmt.Appendf(out, `],"undecided":%s}`+"\n", f.quote(o.Needs))
	}
	for found := range o.Occurrences {
		if out = fmt.Appendf(out, `{"name":%s,"offset":%d,"length":%d`, f.quote(found.Name), found.Offset, found.Length); found.XORKey != 0 {
			out = fmt.Appendf(out, `,"xor":%d`, found.XORKey)
		}
		out = append(out, "},"...)
	}
	return closing("]}\n")
}

func (f format) appendFile(out []byte, path string, count int64, withCount bool) []byte {
	switch path = f.quote(path); {
	case f.json && withCount:
		return fmt.Appendf(out, `{"path":%s,"count":%d}`+"\n", path, count)
	case f.json:
		return fmt.Appendf(out, `{"path":%s}`+"\n", path)
	case withCount:
		return fmt.Appendf(out, "%s:%d\n", path, count)
	}
	return append(append(out, path...), '\n')
}

// outputs holds buffers that have been written out, so that output makes no garbage.
var outputs sync.Pool

func newOutput() *[]byte {
	if out, ok := outputs.Get().(*[]byte); ok {
		return out
	}
	return new([]byte)
}

func recycle(out *[]byte) {
	*out = (*out)[:0]
	outputs.Put(out)
}
