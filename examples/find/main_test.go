package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func TestAgreesWithGrep(t *testing.T) {
	dir := testenv.NewDir(t).With("LC_ALL=C")
	root := strings.TrimSpace(dir.Run("go", "env", "GOROOT"))
	for _, path := range []string{filepath.Join(root, "src", "testdata", "Isaac.Newton-Opticks.txt"), testenv.Tool(t, "go")} {
		var got strings.Builder
		if err := find(&got, path); err != nil {
			t.Fatal(err)
		}
		if want := dir.Run(testenv.Tool(t, "grep"), "-aFob", "light", path); got.String() != want {
			t.Errorf("%s: got\n%.200s\nwant\n%.200s", path, &got, want)
		}
	}
}
