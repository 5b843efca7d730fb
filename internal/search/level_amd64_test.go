//go:build gc && !purego

package search

import "testing"

// eachLevel calls test with each kernel that this CPU can run, and with none.
func eachLevel(test func()) {
	defer cpuLevel.Store(0)
	for level := detectLevel(); level >= levelPlain; level-- {
		cpuLevel.Store(level)
		test()
	}
}

func TestLevelFor(t *testing.T) {
	const all = ^uint32(0)
	for _, tt := range []struct {
		system      string
		b, c, saved uint32
		want        int32
	}{
		{"linux", all, all, all, levelAVX512},
		{"windows", all, all, all, levelAVX512},
		{"netbsd", all, all, all, levelPlain},
		{"darwin", all, all, all, levelAVX2},
		{"linux", all, all, 0x07, levelAVX2},             // the system saves no ZMM registers
		{"linux", all, all, 0xe3, levelPlain},            // nor YMM ones
		{"linux", all &^ (1 << 30), all, all, levelAVX2}, // no AVX-512BW
		{"linux", all, 0, all, levelAVX2},                // no VBMI
		{"linux", all &^ (1 << 5), all, all, levelPlain}, // no AVX2
	} {
		if got := levelFor(tt.system, tt.b, tt.c, tt.saved); got != tt.want {
			t.Errorf("%+v: level %d", tt, got)
		}
	}
}
