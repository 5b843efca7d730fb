// Package all lists the modules that a rule file can import.
package all

import (
	"sync"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/module/console"
	"github.com/kmpgen/kmpgen/internal/yara/module/dotnet"
	"github.com/kmpgen/kmpgen/internal/yara/module/elf"
	"github.com/kmpgen/kmpgen/internal/yara/module/hash"
	"github.com/kmpgen/kmpgen/internal/yara/module/macho"
	"github.com/kmpgen/kmpgen/internal/yara/module/math"
	"github.com/kmpgen/kmpgen/internal/yara/module/pe"
	"github.com/kmpgen/kmpgen/internal/yara/module/text"
)

// tables has the modules that we describe. Each table is built when a rule file first imports its module.
var tables = map[string]func() *module.Module{
	"console": sync.OnceValue(console.New),
	"dotnet":  sync.OnceValue(dotnet.New),
	"elf":     sync.OnceValue(elf.New),
	"hash":    sync.OnceValue(hash.New),
	"macho":   sync.OnceValue(macho.New),
	"math":    sync.OnceValue(math.New),
	"pe":      sync.OnceValue(pe.New),
	"string":  sync.OnceValue(text.New),
}

// Lookup returns the module with a name, or nil if neither YARA nor VirusTotal has one.
func Lookup(name string) *module.Module {
	if table := tables[name]; table != nil {
		return table()
	}
	switch name {
	case "androguard", "cuckoo", "dex", "lnk", "magic", "tests", "time", "vt":
		return &module.Module{Name: name}
	}
	return nil
}
