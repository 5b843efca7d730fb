package patterns

import (
	"regexp"
	"sync"
)

// A lazyRegexp is compiled at its first use. So a program that reads no pattern file does no
// work when it starts, and is linked without package regexp.
type lazyRegexp struct {
	source   string
	once     sync.Once
	compiled *regexp.Regexp
}

func (r *lazyRegexp) get() *regexp.Regexp {
	r.once.Do(func() { r.compiled = regexp.MustCompile(r.source) })
	return r.compiled
}
