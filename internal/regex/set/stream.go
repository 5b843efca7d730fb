package set

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// maxOpen is the most bytes that a stream holds for a match which is still open.
const maxOpen = 64 << 20

// maxPiece is the most new bytes that a stream searches at once, and the most that wait for the end of their line.
const maxPiece = 64 << 10

// A Stream searches input that comes in pieces. It holds the bytes from the start of the earliest match that is still
// open, and each expression goes on where it has stopped, so that no byte is searched twice. The offsets in its fields
// and its matches are those of the held bytes.
type Stream struct {
	Held    []byte
	Base    int64 // The held bytes start at this offset of the input.
	Settled int   // Every match that starts before this offset is known.

	m        *Machine
	kind     listing
	searched int     // The expressions have been followed up to this offset.
	tracks   []track // Each expression has one.
	open     []int32 // These expressions have a match under way.
	spanning []int32 // These may have a line feed before their hit.
	pending  []Match // These matches have not been taken yet, and are in order.
	taken    int     // This many of those have.
}

// NewStream returns a stream that finds what Each would.
func (m *Machine) NewStream() *Stream { return m.newStream(ofEach) }

func (m *Machine) newStream(kind listing) *Stream {
	st := &Stream{m: m, kind: kind, tracks: make([]track, len(m.Expressions))}
	for e := range m.Expressions {
		if m.Expressions[e].Prefilter.LeadBytes.Has('\n') {
			st.spanning = append(st.spanning, int32(e))
		}
	}
	return st
}

// Add takes the next piece of the input, of at most 64 KiB.
//
// Within a line, nearly every expression may have begun a match, and has to be asked. After a line feed, few may. So a
// large set leaves the start of a line until the rest has come.
func (st *Stream) Add(piece []byte) {
	const fewExpressions = 16
	st.Held = append(st.Held, piece...)
	if len(st.tracks) > fewExpressions && len(st.Held)-st.searched < maxPiece+len(piece) {
		if n := bytes.LastIndexByte(piece, '\n'); n >= 0 {
			st.search(len(st.Held) - len(piece) + n + 1)
		}
	} else {
		st.CatchUp()
	}
}

// CatchUp searches all the whole characters that have come.
func (st *Stream) CatchUp() {
	limit := len(st.Held)
	if start := characterStart(st.Held, limit-1); start >= 0 && !utf8.FullRune(st.Held[start:]) {
		limit = start
	}
	if limit > st.searched {
		st.search(limit)
	}
}

// Finish ends the input, and so settles every match.
func (st *Stream) Finish() { st.search(len(st.Held) + 1) }

// characterStart returns the start of the character that b[i] may be a part of.
func characterStart(b []byte, i int) int {
	for start := i; start >= 0 && start < len(b) && start > i-utf8.UTFMax; start-- {
		if utf8.RuneStart(b[start]) {
			return start
		}
	}
	return i
}

// search follows every expression up to an offset, which lies past the held bytes if the input has ended.
func (st *Stream) search(limit int) {
	m := st.m
	s := m.acquire()
	defer m.release(s)
	f := follower{st, s, limit}
	if st.taken > len(st.pending)/2 {
		st.pending, st.taken = slices.Delete(st.pending, 0, st.taken), 0
	}
	known, open := len(st.pending), st.open
	st.open = st.open[:0] // An expression that stays open is entered again, in its own place or an earlier one.
	for _, e := range open {
		f.resume(e)
	}
	f.followHits()
	st.Settled = limit
	for _, e := range st.open {
		st.Settled = min(st.Settled, f.openStart(e))
	}
	st.searched = limit

	// The new matches mostly come after the known ones.
	if fresh := st.pending[known:]; len(fresh) > 0 {
		first, _ := slices.BinarySearchFunc(st.pending[st.taken:known], slices.MinFunc(fresh, compareMatches),
			compareMatches)
		slices.SortFunc(st.pending[st.taken+first:], compareMatches)
	}
}

// Next returns the next match that is settled, if there is one.
func (st *Stream) Next() (Match, bool) {
	if st.taken == len(st.pending) || st.pending[st.taken].Start >= st.Settled {
		return Match{}, false
	}
	st.taken++
	return st.pending[st.taken-1], true
}

// HasMatch reports whether a match is still to be taken, even if its end or its turn has not come.
func (st *Stream) HasMatch() bool {
	hasEnd := func(e int32) bool { return st.tracks[e].run.End >= 0 }
	return st.taken < len(st.pending) || slices.ContainsFunc(st.open, hasEnd)
}

// Drop lets go of the bytes before an offset, which must be settled, once the matches before it have been taken. It
// returns by how much the offsets have shrunk.
func (st *Stream) Drop(keep int) (shift int) {
	// A character of context stays. Moving is left until it frees at least as many bytes as it moves.
	shift = characterStart(st.Held, keep-utf8.UTFMax)
	if shift < max(maxPiece/2, len(st.Held)/2) {
		return 0
	}
	context := characterStart(st.Held, keep) - shift
	if cap(st.Held) > 8*maxPiece && len(st.Held)-shift < maxPiece {
		st.Held = slices.Clone(st.Held[shift:]) // A long match has ended.
	} else {
		st.Held = slices.Delete(st.Held, 0, shift)
	}
	st.Base += int64(shift)
	st.Settled -= shift
	st.searched -= shift
	for e := range st.tracks {
		st.tracks[e].move(shift, context)
	}
	for n := range st.pending {
		st.pending[n].Start -= shift
		st.pending[n].End -= shift
	}
	return shift
}

// An OpenError says that a match was still open after 64 MiB.
type OpenError struct {
	Pattern Pattern
	Source  string
	At      int64
}

func (e *OpenError) Error() string {
	return fmt.Sprintf("a match of expression %d, %s, from offset %d on is still open after the limit of 64 MiB",
		e.Pattern, regex.Show(e.Source, 60), e.At)
}

// CheckOpen returns an [*OpenError] if a match has been open for too long.
func (st *Stream) CheckOpen() error {
	for _, e := range st.open {
		if err := st.checkLength(Pattern(e), st.tracks[e].start); err != nil {
			return err
		}
	}
	return nil
}

// checkLength is like CheckOpen for a match of some expression that starts at an offset.
func (st *Stream) checkLength(p Pattern, start int) error {
	if st.searched-start <= maxOpen {
		return nil
	}
	return &OpenError{Pattern: p, Source: st.m.Expressions[p].Source, At: st.Base + int64(start)}
}

// Read passes all of r to the stream, and calls settled after each piece, until that returns false. The function must
// take the matches that are settled.
func (st *Stream) Read(r io.Reader, settled func(isLast bool) bool) error {
	const maxEmptyReads = 100
	buf := make([]byte, maxPiece/2)
	for emptyReads := 0; emptyReads < maxEmptyReads; emptyReads++ {
		n, err := r.Read(buf)
		if n > 0 {
			emptyReads = -1
		}
		st.Add(buf[:n])
		if err == io.EOF {
			st.Finish()
		} else if err != nil {
			st.CatchUp()
		}
		if !settled(err == io.EOF) || err == io.EOF {
			return nil
		}
		if err = cmp.Or(err, st.CheckOpen()); err != nil {
			return err
		}
		st.Drop(st.Settled)
	}
	return io.ErrNoProgress
}

// Scan calls found with what Each would yield for all of r, until found returns false.
func (m *Machine) Scan(r io.Reader, found func(at int64, match []byte, p Pattern) bool) error {
	st := m.NewStream()
	return st.Read(r, func(bool) bool {
		match, ok := st.Next()
		for ok && found(st.Base+int64(match.Start), st.Held[match.Start:match.End:match.End], match.Pattern) {
			match, ok = st.Next()
		}
		return !ok
	})
}
