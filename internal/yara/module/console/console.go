// Package console is YARA's module for logging. Its functions are true, and print nothing.
package console

import (
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// New returns the module.
func New() *module.Module {
	t := module.NewTable("console", func(host module.Host) (module.Host, bool) { return host, true })
	isTrue := func(module.Host, module.Args) value.Value { return module.Int(1) }
	t.AddAll(isTrue, "", "log(s) log(ss) log(i) log(si) log(f) log(sf) hex(i) hex(si)")
	return t.Module
}
