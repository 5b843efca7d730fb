// Package dotnet is YARA's module for .NET programs. It decides only what YARA gives on other files.
package dotnet

import (
	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// New returns the module.
func New() *module.Module {
	t := module.NewTable("dotnet", func(host module.Host) (input.File, bool) { return host.File(), host.File().IsPE() })
	otherwise := func(v value.Value) func(input.File, module.Args) value.Value {
		return func(f input.File, _ module.Args) value.Value {
			if hasRuntimeHeader(f) {
				return value.Unknown("")
			}
			return v
		}
	}
	t.Add("is_dotnet", value.Int, otherwise(module.Int(0)))
	rest := otherwise(value.Undefined)
	const version = "version.major version.minor version.build_number version.revision_number "
	t.AddAll(rest, "", `version:text module_name:text typelib:text guids[]:text modulerefs[]:text user_strings[]:text
		constants[]:text field_offsets[] streams[].name:text streams[].offset streams[].size
		resources[].name:text resources[].offset resources[].length`)
	t.AddAll(rest, "number_of_", `streams guids resources classes assembly_refs modulerefs user_strings constants
		field_offsets`)
	t.AddAll(rest, "assembly.", version+"name:text culture:text")
	t.AddAll(rest, "assembly_refs[].", version+"name:text public_key_or_token:text")
	const member = "name:text visibility:text abstract generic_parameters[]:text number_of_generic_parameters "
	t.AddAll(rest, "classes[].", member+`fullname:text namespace:text type:text sealed base_types[]:text
		number_of_base_types number_of_methods`)
	t.AddAll(rest, "classes[].methods[].", member+`parameters[].name:text parameters[].type:text number_of_parameters
		return_type:text final virtual static`)
	return t.Module
}

// hasRuntimeHeader reports whether a Windows program has the header that .NET requires.
func hasRuntimeHeader(f input.File) bool {
	const directory, headerSize = 14, 72
	at := f.OffsetOfRVA(f.Uint32(f.DataDirectory(directory)))
	return f.CanRead(at, 4) && f.Uint32(at) == headerSize
}
