//go:build gc && !purego

package vector

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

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
		{"linux", all &^ (1 << 8), all, all, levelAVX2},  // no BMI2
		{"linux", all, 0, all, levelAVX2},                // no VBMI
		{"linux", all &^ (1 << 5), all, all, levelPlain}, // no AVX2
	} {
		if !allowsAVX512 {
			tt.want = min(tt.want, levelAVX2)
		}
		if got := levelFor(tt.system, tt.b, tt.c, tt.saved); got != tt.want {
			t.Errorf("%+v: level %d", tt, got)
		}
	}
}

// TestInstructionsAreAskedFor fails when a kernel gains an instruction, until someone has
// checked that levelFor asks for the feature that brings it.
func TestInstructionsAreAskedFor(t *testing.T) {
	const (
		base = "ADDQ ANDL ANDQ BSFL CMOVQGT CMOVQHI CMOVQNE CMPB CMPL CMPQ CPUID DECQ JCC JCS JEQ JGE JHI JLS JLT JMP JNE LEAQ MOVB MOVBLZX MOVL " +
			"MOVQ NOTQ ORL ORQ PAND PCALIGN PCMPEQB PMOVMSKB POR PREFETCHT0 POPQ PSHUFD PUSHQ MOVOU MOVSS RET SHLQ SHRL SHRQ SUBQ TESTL TESTQ XGETBV XORL "
		avx2 = base + "VBROADCASTI128 VINSERTI128 VMOVD VMOVDQU VMOVQ VPAND VPBROADCASTB VPBROADCASTD VPCMPEQB VPINSRQ VPMOVMSKB VPMULLD VPOR " +
			"VPSHUFB VPSRLVD VPSRLW VPXOR VZEROUPPER "
		avx512 = avx2 + "BZHIQ KMOVQ VMOVDQA64 VMOVDQU64 VPANDQ VPERMB VPERMT2B VPORQ VPTERNLOGD VPTESTMB VPXORQ " // BMI2, and AVX-512 F, BW and VBMI
	)
	source, _ := filepath.Abs("kernels_amd64.s")
	dir := testenv.NewDir(t)
	listing := dir.Run("go", "tool", "asm", "-S", "-p", "k", "-I", filepath.Join(strings.TrimSpace(dir.Run("go", "env", "GOROOT")), "pkg", "include"),
		"-o", "k.o", source)
	known, seen := base, 0
	for _, m := range regexp.MustCompile(`(?m)^\t0x\w+ \d+ \(.*?\)\t(\w+)\t?(\S*)`).FindAllStringSubmatch(listing, -1) {
		switch op := m[1]; {
		case op == "TEXT" && strings.Contains(m[2], "AVX512"):
			known = avx512
		case op == "TEXT" && strings.Contains(m[2], "AVX2"):
			known = avx2
		case op == "TEXT":
			known = base
		case op != "FUNCDATA" && op != "PCDATA" && op != "NOP" && !strings.Contains(" "+known, " "+op+" "):
			t.Errorf("levelFor is not known to ask for %s", op)
			known += op + " "
		}
		seen++
	}
	if seen < 100 {
		t.Errorf("only %d instructions were found in:\n%.500s", seen, listing)
	}
}
