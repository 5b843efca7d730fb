package elf

// constants returns the numbers of the ELF format, by the prefix of their names.
func constants() map[string]map[string]int64 {
	return map[string]map[string]int64{
		"DT_": {
			"NULL": 0, "NEEDED": 1, "PLTRELSZ": 2, "PLTGOT": 3, "HASH": 4, "STRTAB": 5, "SYMTAB": 6, "RELA": 7,
			"RELASZ": 8, "RELAENT": 9, "STRSZ": 10, "SYMENT": 11, "INIT": 12, "FINI": 13, "SONAME": 14, "RPATH": 15,
			"SYMBOLIC": 16, "REL": 17, "RELSZ": 18, "RELENT": 19, "PLTREL": 20, "DEBUG": 21, "TEXTREL": 22,
			"JMPREL": 23, "BIND_NOW": 24, "INIT_ARRAY": 25, "FINI_ARRAY": 26, "INIT_ARRAYSZ": 27, "FINI_ARRAYSZ": 28,
			"RUNPATH": 29, "FLAGS": 30, "ENCODING": 32,
		},
		"EM_": {
			"NONE": 0, "M32": 1, "SPARC": 2, "386": 3, "68K": 4, "88K": 5, "860": 7, "MIPS": 8, "MIPS_RS3_LE": 10,
			"PPC": 20, "PPC64": 21, "ARM": 40, "X86_64": 62, "AARCH64": 0xB7,
		},
		"ET_": {
			"NONE": 0, "REL": 1, "EXEC": 2, "DYN": 3, "CORE": 4,
		},
		"PF_": {
			"X": 1, "W": 2, "R": 4,
		},
		"PT_": {
			"NULL": 0, "LOAD": 1, "DYNAMIC": 2, "INTERP": 3, "NOTE": 4, "SHLIB": 5, "PHDR": 6, "TLS": 7,
			"GNU_EH_FRAME": 0x6474E550, "GNU_STACK": 0x6474E551,
		},
		"SHF_": {
			"WRITE": 1, "ALLOC": 2, "EXECINSTR": 4,
		},
		"SHT_": {
			"NULL": 0, "PROGBITS": 1, "SYMTAB": 2, "STRTAB": 3, "RELA": 4, "HASH": 5, "DYNAMIC": 6, "NOTE": 7,
			"NOBITS": 8, "REL": 9, "SHLIB": 10, "DYNSYM": 11,
		},
		"STB_": {
			"LOCAL": 0, "GLOBAL": 1, "WEAK": 2,
		},
		"STT_": {
			"NOTYPE": 0, "OBJECT": 1, "FUNC": 2, "SECTION": 3, "FILE": 4, "COMMON": 5, "TLS": 6,
		},
	}
}
