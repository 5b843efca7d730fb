package scan

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// A format writes lines of text or of JSON.
type format struct {
	json    bool
	tails   []string // what follows the offset, for each pattern
	longest int      // of those
}

// describe prepares to print the matches of a given number of patterns.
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

// appendData adds the bytes of a match to what appendMatch has just added, as for the strings of a rule.
func (f format) appendData(out []byte, at position, pattern int, match []byte) []byte {
	if f.json {
		return fmt.Appendf(bytes.TrimSuffix(out, []byte("}\n")), `,"data":%s}`+"\n", quote.JSON(shown(match)))
	}
	return fmt.Appendf(out, "  %d%s: %s\n", at.offset, strings.TrimSuffix(f.tails[pattern], "\n"), shown(match))
}

// shown returns the start of a match, with escapes for all but printable ASCII.
func shown(match []byte) string {
	const maxShownBytes = 64
	return quote.Escaped(match[:min(len(match), maxShownBytes)])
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
