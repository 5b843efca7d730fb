package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// goFiles returns source, images and an executable from the Go installation.
func goFiles(dir testenv.Dir) []string {
	root := strings.TrimSpace(dir.Run("go", "env", "GOROOT"))
	return []string{filepath.Join(root, "src", "image"), filepath.Join(root, "src", "archive"), filepath.Join(root, "bin", "gofmt")}
}

func sameLines(t *testing.T, got, want string) {
	t.Helper()
	a, b := slices.Sorted(strings.Lines(got)), slices.Sorted(strings.Lines(want))
	if len(b) < 100 || !slices.Equal(a, b) {
		for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		t.Errorf("the lines differ, or are under 100, from %q; want %q", a[:min(len(a), 5)], b[:min(len(b), 5)])
	}
}

func TestScanAgreesWithGrep(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t).With("LC_ALL=C")
	// None of these can overlap another, which grep would not report.
	dir.Write("list", "TODO\npanic(\nif err != nil {\nRGBA\n// #\n")
	sameLines(t,
		dir.Run("kmpgen", append([]string{"scan", "-list", "list"}, goFiles(dir)...)...),
		dir.Run(testenv.Tool(t, "grep"), append([]string{"-raFobH", "-f", "list"}, goFiles(dir)...)...))
}

func TestScanAgreesWithYARA(t *testing.T) {
	t.Parallel()
	dir, yara := testenv.NewDir(t), testenv.Tool(t, "yara")
	const signatures = `
		$png   = { 89 50 4E 47 0D 0A 1A 0A }
		$gif   = { 47 49 46 38 3? 61 }
		$zip   = { 50 4B 0? 0? }
		$mov   = { 48 8B ?4 24 ?? 48 89 }
		$edges = { ?? 49 3B 66 10 ?? }
		$text  = "return nil"
		$again = "nil"
		$run   = "\t\t\t\t\t\t"
	`
	dir.Write("sigs", signatures)
	dir.Write("rule", "rule r { strings:"+signatures+"condition: any of them }")

	var want strings.Builder
	hit := regexp.MustCompile(`^0x([0-9a-f]+):(\$\w+):`)
	for _, path := range goFiles(dir) {
		file := ""
		for line := range strings.Lines(dir.Run(yara, "-w", "-s", "-r", "-p", "1", "rule", path)) {
			if m := hit.FindStringSubmatch(line); m != nil {
				offset, _ := strconv.ParseInt(m[1], 16, 64)
				fmt.Fprintf(&want, "%s:%d:%s\n", file, offset, m[2])
			} else {
				file = strings.TrimSpace(strings.TrimPrefix(line, "r "))
			}
		}
	}
	sameLines(t, dir.Run("kmpgen", append([]string{"scan", "-sigs", "sigs"}, goFiles(dir)...)...), want.String())
}

// TestRandomStringsAgreeWithYARA compares the offsets of seeded strings with modifiers, jumps
// and alternatives. YARA gives one match of a string at an offset, whatever its forms.
func TestRandomStringsAgreeWithYARA(t *testing.T) {
	t.Parallel()
	dir, yara := testenv.NewDir(t), testenv.Tool(t, "yara")
	values, text := oracle.YARAStrings(1, 400, 4000)
	var section strings.Builder
	for i, value := range values {
		fmt.Fprintf(&section, "$s%d = %s\n", i, value)
	}
	dir.Write("sigs", "strings:\n"+section.String())
	dir.Write("rule", "rule r { strings:\n"+section.String()+"condition: any of them }")
	dir.Write("text", string(text))

	var want strings.Builder
	for _, m := range regexp.MustCompile(`(?m)^0x([0-9a-f]+):(\$\w+):`).FindAllStringSubmatch(dir.Run(yara, "-w", "-s", "rule", "text"), -1) {
		offset, _ := strconv.ParseInt(m[1], 16, 64)
		fmt.Fprintf(&want, "text:%d:%s\n", offset, m[2])
	}
	for _, args := range [][]string{{"scan", "-sigs", "sigs", "text"}, {"scan", "-yara", "rule", "text"}} {
		got := slices.Compact(slices.Sorted(strings.Lines(strings.ReplaceAll(dir.Run("kmpgen", args...), ":r.", ":"))))
		sameLines(t, strings.Join(got, ""), want.String())
	}
}
