package link

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// machine has a part from this package and one from another. Any struct of the project will do.
type machine struct {
	Shared
	Best *oracle.Match
}

type Shared struct {
	Size int `doc:"a constant"`
}

const root = `package link

import "github.com/kmpgen/kmpgen/internal/testkit/oracle"

func (m *machine) Find(q *oracle.Queue) int {
	q.Push(oracle.Twice(m.Size))
	return m.Best.Next(m.Best.Start, m.Shared.Size)
}
`

const part = `package oracle

import "math/bits"

// A Queue is no part.
type Queue struct{ Twice Cell }

// Push is its method.
func (q *Queue) Push(n int) { *q = Queue{Twice: Twice(n)} }

// Twice is a function.
func Twice(n int) int { return bits.Len(2 * n) }

// Next is a method of the part.
func (f *Match) Next(i, j int) int { return f.Start + f.Next(i, Twice(j)) }
`

const want = `package link

import "github.com/kmpgen/kmpgen/internal/testkit/oracle"

func (m *machine) Find(q *bestQueue) int {
	q.push(bestTwice(m.Size))
	return m.bestNext(m.BestStart, m.Size)
}
package oracle

import "math/bits"

// A bestQueue is no part.
type bestQueue struct{ Twice m.Cell }

// push is its method.
func (q *bestQueue) push(n int) { *q = bestQueue{Twice: bestTwice(n)} }

// bestTwice is a function.
func bestTwice(n int) int { return bits.Len(2 * n) }

// bestNext is a method of the part.
func (m *machine) bestNext(i, j int) int { return m.BestStart + m.bestNext(i, bestTwice(j)) }
`

func link(prefix string, sources ...[]byte) (*Linker, string, error) {
	l := &Linker{Prefixes: map[string]string{"oracle": prefix}, Given: map[string]string{"oracle.Cell": "m.Cell"}}
	if err := l.Add(reflect.ValueOf(&machine{Shared: Shared{7}})); err != nil {
		return nil, "", err
	}
	linked, err := l.Link(sources)
	return l, string(bytes.Join(linked, nil)), err
}

func TestLink(t *testing.T) {
	l, got, err := link("best", []byte(root), []byte(part))
	if err != nil || got != want {
		t.Fatalf("got %v:\n%s", err, got)
	}
	if size, start := l.Fields[0], l.Fields[1]; size.Name != "Size" || size.Value.Int() != 7 || start.Name != "BestStart" {
		t.Errorf("the fields start with %+v and %+v", size, start)
	}
}

func TestCollisionsAreRefused(t *testing.T) {
	for source, want := range map[string]string{
		"package oracle\nfunc Size() {}":            "link.Shared.Size and oracle.Size would both be called Size",
		"package oracle\nfunc (f *Match) Find() {}": "link.Find and oracle.Find would both be called Find",
	} {
		if _, _, err := link("", []byte(root), []byte(source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
