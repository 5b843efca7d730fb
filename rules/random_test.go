package rules

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/internal/yara/input"
)

// firstDifference returns the rule at which two listings part.
func firstDifference(source, got, want string) string {
	x, y, name := strings.Split(got, "\n"), strings.Split(want, "\n"), ""
	i := 0
	for ; i < min(len(x), len(y))-1 && x[i] == y[i]; i++ {
		if strings.HasPrefix(x[i], "r") {
			name = strings.TrimSuffix(x[i], " input")
		}
	}
	return fmt.Sprintf("%q, want %q, in %s", x[i], y[i], regexp.MustCompile(fmt.Sprintf(`(?m)rule (%s|%s|%s) .*$`, name, regexp.QuoteMeta(x[i]), regexp.QuoteMeta(y[i]))).FindAllString(source, -1))
}

func TestRandomRulesAgreeWithTheOracle(t *testing.T) {
	t.Parallel()
	for seed := range uint64(testenv.Seeds(36)) {
		set := rulecases.Random(seed, 80+70*int(seed%2)) // A set of over 200 strings has a second search.
		s := compile(t, set.Source, Options{})
		for _, input := range set.Inputs {
			got := strings.ReplaceAll(verdicts(s.Scan([]byte(input))), " ", "\n") + "\n"
			if want := strings.Join(set.Holding(input), "\n") + "\n"; got != want {
				t.Fatalf("seed %d, %.300q: %s", seed, input, firstDifference(set.Source, got, want))
			}
		}
	}
}

// TestEntryPointsAgreeWithYARA runs on this test, and on small programs for Windows, whole and cut short.
func TestEntryPointsAgreeWithYARA(t *testing.T) {
	t.Parallel()
	dir, yara := testenv.NewDir(t), testenv.Tool(t, "yara")
	self, err := os.Executable()
	program, readErr := os.ReadFile(self)
	if err != nil || readErr != nil {
		t.Fatal(err, readErr)
	}
	moved := rulecases.PE("")
	moved[0x80+40] = 0x33
	for _, data := range [][]byte{program, program[:70], rulecases.PE(""), moved, moved[:0x400], moved[:0x100]} {
		scan := input.File(data)
		condition := "not defined entrypoint"
		if scan.HasEntryPoint() {
			condition = fmt.Sprint("entrypoint == ", scan.EntryPoint())
		}
		if scan.IsPE() {
			condition += fmt.Sprint(" and pe.entry_point == ", scan.EntryPointOfPE())
		} else {
			condition += " and not pe.is_pe"
		}
		dir.Write("rules", `import "pe" rule r { condition: `+condition+" }")
		if dir.Write("input", string(data)); dir.Run(yara, "-w", "rules", "input") == "" {
			t.Errorf("YARA denies, of %d bytes from %q: %s", len(data), data[:4], condition)
		}
	}
}
