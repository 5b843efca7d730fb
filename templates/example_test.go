package templates_test

import (
	"fmt"
	"io/fs"

	"github.com/kmpgen/kmpgen/templates"
)

func Example() {
	kernels, _ := fs.Glob(templates.FS, "probe_*")
	fmt.Println(kernels)
	// Output: [probe_amd64.s.tmpl probe_arm64.s.tmpl]
}
