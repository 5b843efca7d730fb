package runtime_test

import (
	"bytes"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
)

// FuzzHeaders wants no panic, and the entry point of module pe to lie within the input.
func FuzzHeaders(f *testing.F) {
	f.Add(rulecases.PE("code"))
	f.Add(rulecases.PE("code")[:0x190])
	f.Add(append([]byte("\x7fELF\x02"), bytes.Repeat([]byte{1, 0, 0, 0}, 40)...))
	f.Add(append([]byte("\x7fELF\x01"), bytes.Repeat([]byte{0, 0, 0, 2}, 40)...))
	f.Fuzz(func(t *testing.T, data []byte) {
		s := runtime.Scan{Data: data}
		if s.HasEntryPoint() {
			s.EntryPoint()
		}
		if s.IsPE() {
			if at := s.EntryPointOfPE(); at < -1 || at >= s.Size() {
				t.Errorf("the entry point is %d of %d", at, s.Size())
			}
		}
	})
}
