package matcher

import (
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func TestImportsNoOtherModule(t *testing.T) {
	modules := testenv.Dir{TB: t, Path: testenv.Root()}.Run("go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", "./matcher")
	if modules == "" || strings.TrimSpace(strings.ReplaceAll(modules, "github.com/kmpgen/kmpgen\n", "")) != "" {
		t.Errorf("it imports from %s", modules)
	}
}
