package pe

import (
	"crypto/md5"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// maxImports is YARA's cap on the libraries of a file, and on the functions of all of them together.
const maxImports = 16384

// An importTable lists what a program imports when it is loaded.
type importTable struct {
	libraries []library
	functions int64
	imphash   value.Value // This has no text until it is first asked for.
}

type library struct {
	name      string
	functions []function
}

// A function has no name if YARA would take one from its own lists of ordinals, which we do not have.
type function struct {
	name    string
	ordinal int64 // This is -1 if the function is imported by name.
}

// An importQuery selects some imported functions.
type importQuery struct {
	library  func(f *file, a module.Args, name string) bool
	function func(f *file, a module.Args, fn function) bool
	usesName bool
	counts   bool // The result is their number, and not just whether there is one.
}

func addImports(t *table) {
	isNamed := func(name string, wanted value.Value) bool {
		return value.EqualFolded(name, module.BeforeZero(wanted.Text[:min(len(wanted.Text), len(name)+1)]))
	}
	named := func(_ *file, a module.Args, name string) bool { return isNamed(name, a[0]) }
	hasOrdinal := func(_ *file, a module.Args, fn function) bool { return fn.ordinal >= 0 && fn.ordinal == a[1].Int }
	for types, q := range map[string]importQuery{
		"s":  {named, func(*file, module.Args, function) bool { return true }, false, true},
		"ss": {named, func(_ *file, a module.Args, fn function) bool { return isNamed(fn.name, a[1]) }, true, false},
		"si": {named, hasOrdinal, false, false},
		"rr": {
			func(f *file, a module.Args, name string) bool { return f.host.Matches(name, a[0].Text) },
			func(f *file, a module.Args, fn function) bool { return f.host.Matches(fn.name, a[1].Text) }, true, true,
		},
	} {
		t.Add("imports("+types+")", value.Int, q.run)
		t.Add("imports(i"+types+")", value.Int, q.runWithFlags)
	}
	t.Add("number_of_imports", value.Int, func(f *file, _ module.Args) value.Value {
		return f.withImports(func(all *importTable) value.Value { return module.Int(int64(len(all.libraries))) })
	})
	t.Add("number_of_imported_functions", value.Int, func(f *file, _ module.Args) value.Value {
		return f.withImports(func(all *importTable) value.Value { return module.Int(all.functions) })
	})
	t.Add("imphash()", value.Text, func(f *file, _ module.Args) value.Value {
		return f.withImports((*importTable).hash)
	})
	t.AddAll((*file).noDelayedImports, "number_of_delayed_", "imports imported_functions")

	unknown := module.Unknown[*file]
	t.AddAll(unknown, "", "import_rva(ss) import_rva(si) delayed_import_rva(ss) delayed_import_rva(si)")
	for _, details := range []string{"import_details[].", "delayed_import_details[]."} {
		t.AddAll(unknown, details, `library_name:text number_of_functions functions[].name:text functions[].ordinal
			functions[].rva`)
	}
}

// noDelayedImports returns 0 if the file has no table of imports that are loaded later, and otherwise an unknown.
func (f *file) noDelayedImports(module.Args) value.Value {
	const delayedImports = 13
	if f.Uint32(f.DataDirectory(delayedImports)) != 0 {
		return value.Unknown("")
	}
	return module.Int(0)
}

// runWithFlags is like run, where the first argument says which kinds of import count.
func (q importQuery) runWithFlags(f *file, a module.Args) value.Value {
	const standard, delayed = 1, 2
	var result value.Value
	if a[0].Int&standard != 0 {
		result = q.run(f, a[1:])
	}
	if a[0].Int&delayed != 0 && (q.counts || !result.IsTrue()) {
		return value.Worse(result, f.noDelayedImports(nil))
	}
	return result
}

func (q importQuery) run(f *file, a module.Args) value.Value {
	const nameSteps = 20
	return f.withImports(func(all *importTable) value.Value {
		count, mayBeMore := int64(0), false
		for _, l := range all.libraries {
			if !f.host.Spend(nameSteps) || !q.library(f, a, l.name) {
				continue
			}
			for i := 0; i < len(l.functions) && f.host.Spend(nameSteps); i++ {
				if q.usesName && l.functions[i].name == "" {
					mayBeMore = true
				} else if q.function(f, a, l.functions[i]) {
					count++
				}
			}
		}
		switch {
		case count > 0 && !q.counts:
			return module.Int(1)
		case mayBeMore:
			return value.Unknown("")
		}
		return module.Int(count)
	})
}

// hash returns the MD5 of a list of all imports, such as "kernel32.exitprocess,user32.messageboxa".
func (all *importTable) hash() value.Value {
	if all.imphash.Text != "" || all.imphash.State != value.IsKnown {
		return all.imphash
	}
	h, separator := md5.New(), ""
	for _, l := range all.libraries {
		name := strings.ToLower(l.name)
		dot := max(strings.LastIndexByte(name, '.'), 0)
		if slices.Contains([]string{".dll", ".ocx", ".sys"}, name[dot:min(dot+4, len(name))]) {
			name = name[:dot]
		}
		for _, fn := range l.functions {
			if fn.name == "" {
				all.imphash = value.Unknown("")
				return all.imphash
			}
			h.Write([]byte(separator + name + "." + strings.ToLower(fn.name)))
			separator = ","
		}
	}
	all.imphash = module.Text(hex.EncodeToString(h.Sum(nil)))
	return all.imphash
}

// withImports returns what a function makes of the imports. They are unknown if a limit stops the parsing.
func (f *file) withImports(use func(*importTable) value.Value) value.Value {
	const directory, descriptorSize, maxNameSize = 1, 20, 256
	if f.imports != nil {
		return use(f.imports)
	}
	all := new(importTable)
	address := f.Uint32(f.DataDirectory(directory))
	at := f.offsetOf(address)
	for n := 0; address != 0 && n < maxImports && f.CanRead(at, descriptorSize) && f.Uint32(at+12) != 0; n++ {
		if nameAt := f.offsetOf(f.Uint32(at + 12)); nameAt >= 0 {
			name, isTerminated := module.CString(f.File, nameAt, maxNameSize)
			isForbidden := func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`"*<>?|`, r) }
			if isTerminated && name != "" && !strings.ContainsFunc(name, isForbidden) {
				all.add(f, name, at)
			}
		}
		if !f.host.Spend(maxNameSize) {
			return value.Unknown("")
		}
		at += descriptorSize
	}
	f.imports = all
	return use(all)
}

// add enters a library with the functions that its descriptor at some offset lists, unless there are none.
func (all *importTable) add(f *file, name string, descriptor int64) {
	at := f.offsetOf(f.Uint32(descriptor))
	if at <= 0 {
		at = f.offsetOf(f.Uint32(descriptor + 16))
	}
	l, w := library{name: name}, f.wordSize()
	for n := 0; f.CanRead(at, w) && f.number(at, w) != 0 && f.host.Spend(1); n++ {
		if n == maxImports || all.functions == maxImports {
			break
		}
		if fn, ok := f.imported(name, f.number(at, w)); ok {
			l.functions = append(l.functions, fn)
			all.functions++
		}
		at += w
	}
	if l.functions != nil {
		all.libraries = append(all.libraries, l)
	}
}

// imported returns the function that an entry of a library's list stands for, and whether YARA takes it for sound.
func (f *file) imported(library string, entry int64) (function, bool) {
	const maxNameSize = 512
	if byOrdinal := int64(1) << (8*f.wordSize() - 1); entry&byOrdinal != 0 {
		fn := function{ordinal: entry &^ byOrdinal}
		isListed := func(listed string) bool { return value.StartsFolded(library, listed) }
		if !slices.ContainsFunc([]string{"ws2_32.dll", "wsock32.dll", "oleaut32.dll"}, isListed) {
			fn.name = "ord" + strconv.FormatInt(fn.ordinal, 10)
		}
		return fn, fn.ordinal <= 0xFFFF
	}
	at := f.offsetOf(entry)
	if !f.CanRead(at, 3) {
		return function{}, false
	}
	name, _ := module.CString(f.File, at+2, maxNameSize)
	f.host.Spend(2 * int64(len(name)))
	const allowed = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._?@$()<>"
	return function{name, -1}, name != "" && strings.TrimLeft(name, allowed) == ""
}
