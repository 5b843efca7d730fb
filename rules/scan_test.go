package rules

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
)

func TestNamespaces(t *testing.T) {
	sources := []Source{
		{"one", "a", "rule base { condition: true } rule r1 { condition: true }"},
		{"two", "b", "global rule never { condition: false } rule base { condition: true }"},
		{"one", "c", "rule user { condition: base and all of (r*) }"},
		{"", "d", "rule r2 { condition: true } rule lost { condition: base }"},
	}
	s, err := CompileAll(sources, Options{})
	if err != nil {
		t.Fatal(err)
	}
	got := s.Scan(nil)
	if user := got.Matches[2].Rule; verdicts(got) != "base r1 user r2 lost?base" || user.Namespace != "one" || user.File != "c" {
		t.Errorf("got %s and %+v", verdicts(got), user)
	}
}

func TestErrorsAreDescribed(t *testing.T) {
	var warnings []error
	opts := Options{SkipBroken: true, Warn: func(err error) { warnings = append(warnings, err) }}
	sources := []Source{{Name: "good", Text: "rule a { condition: x }"}, {Name: "bad", Text: "\nrule {"}}
	_, broken := CompileAll(sources, Options{})
	CompileAll(sources, opts)
	_, missing := Load("no such file", opts)
	for i, want := range []Error{{"bad", 2, 6, ""}, {"bad", 2, 6, ""}, {"good", 1, 21, ""}, {"no such file", 0, 0, ""}} {
		err := append(append([]error{broken}, warnings...), missing)[i]
		var got *Error
		if !errors.As(err, &got) || got.File != want.File || got.Line != want.Line || got.Column != want.Column ||
			got.Message == "" || !strings.Contains(err.Error(), got.Error()) {
			t.Errorf("%v is described as %+v, want %+v", err, got, want)
		}
	}
	if !errors.Is(missing, fs.ErrNotExist) {
		t.Errorf("%v has lost its cause", missing)
	}
}

// TestCancellation has rules that would run into the limit on work, which takes far longer than the deadline.
func TestCancellation(t *testing.T) {
	t.Parallel()
	input := bytes.Repeat([]byte("abcdefg"), 1<<20)
	for _, slow := range []string{
		`condition: for all i in (0..1000MB) : (i >= 0)`,
		`condition: for all i in (0..1MB) : (hash.md5(i, filesize) != "")`,
		`strings: $a = /[a-d].{1000}[a-c].{1000}[^z]/ condition: for all i in (0..filesize) : ($a at i or true and i >= 0 and !a[i] != 1)`,
	} {
		s := compile(t, `import "hash" rule first { condition: true } rule slow { `+slow+` } rule last { condition: true }`, Options{})
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		result, err := s.ScanContext(ctx, input)
		cancel()
		got := verdicts(result)
		if !errors.Is(err, context.DeadlineExceeded) || !strings.HasSuffix(got, "slow?more time last?more time") {
			t.Errorf("%s: got %s, %v", slow, got, err)
		}
	}

	s := compile(t, `rule r { strings: $a = "cdefg" condition: $a }`, Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := s.ScanContext(ctx, input); err != context.Canceled || verdicts(result) != "r?more time" {
		t.Errorf("got %s, %v", verdicts(result), err)
	}
	if result, err := s.ScanContext(t.Context(), input); err != nil || verdicts(result) != "r" {
		t.Errorf("after a cancelled scan, got %s, %v", verdicts(result), err)
	}
}

func TestScanFile(t *testing.T) {
	s := compile(t, `rule r { strings: $a = "needle" condition: $a at filesize - 6 and #a == 1 and on }`, Options{Vars: []Var{Bool("on", false)}})
	path := filepath.Join(t.TempDir(), "input")
	for _, size := range []int{0, 256<<10 - 3, 1 << 20} { // In the second, the match spans two pieces of the search.
		if err := os.WriteFile(path, append(make([]byte, size), "needle"...), 0o600); err != nil {
			t.Fatal(err)
		}
		if result, err := s.ScanFile(t.Context(), path, Bool("on", true)); err != nil || verdicts(result) != "r" {
			t.Errorf("%d bytes: got %s, %v", size, verdicts(result), err)
		}
	}
	for want, err := range map[string]error{
		`"off" is not declared`:     second(s.ScanFile(t.Context(), path, Bool("off", true))),
		"in Options.Vars as a text": second(s.ScanContext(t.Context(), nil, String("on", ""))),
		"not a regular file":        second(s.ScanFile(t.Context(), t.TempDir())),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func second(_ Result, err error) error { return err }

func TestImportsStopAtYARAsCap(t *testing.T) {
	const perLibrary, code, address = 9000, 0x400, 0x1000
	s := compile(t, `import "pe" rule r { condition: pe.number_of_imports == 2 and
		pe.number_of_imported_functions == 16384 }`, Options{})
	for _, wordSize := range []int{4, 8} {
		b := append(rulecases.PE(""), make([]byte, 2*wordSize*perLibrary+100)...)
		put := func(at int, values ...int) {
			for i, v := range values {
				binary.LittleEndian.PutUint32(b[at+4*i:], uint32(v))
			}
		}
		extra := 4 * (wordSize - 4) // The header of a program of 64 bits is longer.
		put(0x80+20, 224+extra|0x102<<16, 0x10B+0x40*(wordSize-4))
		put(0x80+116+extra, 16, 0, 0, address, 60)
		put(0x80+248+extra+8, len(b)-code, address, len(b)-code, code)
		copy(b[code+0x40:], "a.dll\x00")
		for library := range 2 {
			list := 0x100 + library*wordSize*(perLibrary+1)
			put(code+20*library, address+list, 0, 0, address+0x40, address+list)
			for n := range perLibrary {
				b[code+list+n*wordSize], b[code+list+(n+1)*wordSize-1] = 1, 0x80 // This is the ordinal 1.
			}
		}
		if got := verdicts(s.Scan(b)); got != "r" {
			t.Errorf("with words of %d bytes, got %q", wordSize, got)
		}
	}
}

// TestLongTexts has texts of several pieces, between which the evaluator looks at the deadline.
func TestLongTexts(t *testing.T) {
	const piece = 1 << 18
	long := strings.Repeat("a", 3*piece-2) + "Needle" + strings.Repeat("b", 2*piece)
	vars := []Var{String("x", long), String("upper", strings.ToUpper(long)), String("more", long+"c"), String("tail", long[1:])}
	for condition, want := range map[string]bool{
		`x contains "aNeedleb"`: true, `x contains "needle"`: false, `x icontains "needle"`: true, `x icontains "ba"`: false,
		`x iequals upper`: true, `x == upper`: false, `x == x`: true, `x < more`: true, `x > upper`: true,
		`more startswith x`: true, `x startswith more`: false, `more istartswith upper`: true, `x iequals more`: false,
		`x endswith tail`: true, `upper iendswith tail`: true, `more endswith tail`: false, `tail endswith x`: false,
		`x matches /dleb+$/`: true,
	} {
		s := compile(t, "rule r { condition: "+condition+" }", Options{Vars: vars})
		if got := verdicts(s.Scan(nil)); got != map[bool]string{true: "r"}[want] {
			t.Errorf("%s gives %q", condition, got)
		}
	}
}
