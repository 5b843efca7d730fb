package input_test

import (
	"bytes"
	"encoding/binary"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/yara/input"
)

func TestEntryPointOfPE(t *testing.T) {
	const entry, virtualSize, rawOffset = 0x80 + 40, 0x80 + 248 + 8, 0x80 + 248 + 20
	for name, tt := range map[string]struct {
		changes map[int]uint32
		want    int64
	}{
		"plain":                 {nil, 0x400},
		"past the virtual size": {map[int]uint32{entry: 0x1100, virtualSize: 0x10}, 0x500},
		"past the raw size":     {map[int]uint32{entry: 0x1200, virtualSize: 0x1000}, -1},
		"not aligned":           {map[int]uint32{entry: 0x1008, rawOffset: 0x455}, 0x408},
		"within the headers":    {map[int]uint32{entry: 0x33}, 0x33},
	} {
		f := input.File(rulecases.PE(""))
		for at, n := range tt.changes {
			binary.LittleEndian.PutUint32(f[at:], n)
		}
		if got := f.EntryPointOfPE(); got != tt.want {
			t.Errorf("%s: got %#x, want %#x", name, got, tt.want)
		}
	}
}

// FuzzHeaders wants no panic, and the entry point of module pe to lie within the input.
func FuzzHeaders(f *testing.F) {
	f.Add(rulecases.PE("code"))
	f.Add(rulecases.PE("code")[:0x190])
	f.Add(append([]byte("\x7fELF\x02"), bytes.Repeat([]byte{1, 0, 0, 0}, 40)...))
	f.Add(append([]byte("\x7fELF\x01"), bytes.Repeat([]byte{0, 0, 0, 2}, 40)...))
	f.Fuzz(func(t *testing.T, data []byte) {
		file := input.File(data)
		if file.HasEntryPoint() {
			file.EntryPoint()
		}
		if file.IsPE() {
			if at := file.EntryPointOfPE(); at < -1 || at >= file.Size() {
				t.Errorf("the entry point is %d of %d", at, file.Size())
			}
		}
	})
}
