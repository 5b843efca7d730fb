package templates_test

import (
	"fmt"
	"io/fs"

	"github.com/kmpgen/kmpgen/templates"
)

func Example() {
	names, _ := fs.Glob(templates.FS, "test_*")
	fmt.Println(names)
	// Output: [test_methods.go.tmpl test_naive.go.tmpl]
}
