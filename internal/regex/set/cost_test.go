package set

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"
)

func compile(t *testing.T, sources ...string) *Machine {
	t.Helper()
	m, err := New(sources)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEarlyMatchListsFewHits(t *testing.T) {
	m := compile(t, `\d`, `-`)
	s := m.acquire()
	b := make([]byte, 1<<20)
	for i := range b {
		b[i] = '1'
	}
	if m.nextWindow(s, b); s.window.hitCount > 64 {
		t.Errorf("%d hits are listed before the first match", s.window.hitCount)
	}
}

// bytesRead returns how many matches a set has in a text, and how many bytes its DFAs read to find their ends.
func bytesRead(m *Machine, text string, kind listing) (matches, read int) {
	s := m.acquire()
	m.merge(s, []byte(text), kind, func(Match) bool {
		matches++
		return true
	})
	return matches, s.read
}

func TestAlternationIsLinear(t *testing.T) {
	const count = 10_000
	for _, sources := range [][]string{{`\w+`, `[a-z].*`}, {`b.*`, `\w+`}, {`ab`, `b(.*Q)?`}, {`b.*`, `b +.*`, `ab`}} {
		text := strings.Repeat(" ab", count)
		if matches, read := bytesRead(compile(t, sources...), text, ofAlternation); matches < count || read > 100*count {
			t.Errorf("%q reads %d bytes for %d matches", sources, read, matches)
		}
	}
}

func TestEachRunsNoDFAWithoutALiteral(t *testing.T) {
	sources := []string{`found`}
	for n := range 20 {
		sources = append(sources, fmt.Sprint(`\w+_key`, n))
	}
	hex := strings.Repeat("0123456789abcdef", 1<<10)
	for _, text := range []string{strings.Repeat(hex, 64), strings.Repeat(hex+"found", 64)} {
		if _, read := bytesRead(compile(t, sources...), text, ofEach); read > len(text) {
			t.Errorf("the DFAs read %d bytes of %d", read, len(text))
		}
	}
}

func TestOneSearchIsKeptForEachCore(t *testing.T) {
	m := compile(t, `a+`)
	var searches []weak.Pointer[search]
	var busy []*search
	for range 100 {
		busy = append(busy, m.acquire())
	}
	for _, s := range busy {
		searches = append(searches, weak.Make(s))
		m.release(s)
	}
	runtime.GC()
	runtime.GC()
	alive := slices.DeleteFunc(searches, func(p weak.Pointer[search]) bool { return p.Value() == nil })
	if len(alive) != min(runtime.GOMAXPROCS(0), maxKept) {
		t.Errorf("%d searches are left", len(alive))
	}
	runtime.KeepAlive(m)
}

func TestStrategies(t *testing.T) {
	for sources, want := range map[string]strategy{
		`cat|dogs? (?i)sky`: byLiterals, `^GET`: byLiterals, `\bcat`: byOneDFA, `cat|`: byOneDFA, `\x{FFFD}`: byOneDFA,
		`\w+ \s+ ==`: byUnion, `AKIA\w+ ghp_\w+`: byWindows,
	} {
		if got := compile(t, strings.Fields(sources)...).strategy; got != want {
			t.Errorf("%s has the strategy %d, want %d", sources, got, want)
		}
	}
}

func TestSharedLiteralIsAvoided(t *testing.T) {
	m, _, _ := Plan(strings.Fields(`Mozilla.*Mobile.*Alpha Mozilla.*Mobile.*Bravo Mozilla.*Mobile.*Delta Mozilla.*Mobile`))
	var got []string
	for _, p := range m.Literals {
		got = append(got, string(p.Bytes))
	}
	if want := strings.Fields("Alpha Bravo Delta Mobile"); !slices.Equal(got, want) {
		t.Errorf("the literals are %q, want %q", got, want)
	}
}
