package set

import "testing"

func compile(t *testing.T, sources ...string) *Machine {
	t.Helper()
	m, err := New(sources)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEarlyMatchListsFewHits(t *testing.T) {
	m := compile(t, `\d`)
	s := m.acquire()
	b := make([]byte, 1<<20)
	for i := range b {
		b[i] = '1'
	}
	if m.nextWindow(s, b); s.window.hitCount > 16 {
		t.Errorf("%d hits are listed before the first match", s.window.hitCount)
	}
}
