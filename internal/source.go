// Package internal holds the source of the search, for the generator to copy from.
package internal

import "embed"

// Source holds the files that generated matchers are made from.
//
//go:embed search/prefilter/queue.go search/prefilter/stdindex.go search/dfa/derive.go search/dfa/search.go search/prefilter/chain.go search/fold/search.go search/freq/search.go search/prefilter/sieve.go search/prefilter/*/search.go search/vector/kernels_*.go search/vector/cpu_amd64.go search/vector/*avx512_amd64.go
//go:embed search/advance.go search/line.go search/long_literal.go search/derive.go search/short_literal.go search/hit.go
//go:embed search/masked.go search/methods.go search/minmax.go search/cut.go search/last_index.go search/prefix_index.go
//go:embed search/prefix.go
//go:embed search/pattern.go search/replace.go search/rewriter.go search/skip*.go search/spans.go
//go:embed search/stream.go search/trie.go search/undecided.go search/which.go
//go:embed search/verify/checks.go search/verify/key.go search/verify/offsets.go search/verify/pieces.go search/verify/unpack.go search/verify/words.go
//go:embed yara/runtime/budget.go yara/runtime/cursor.go yara/runtime/engines.go yara/runtime/hits.go
//go:embed yara/runtime/index.go yara/runtime/logic.go yara/runtime/regexp.go yara/runtime/scan.go
//go:embed yara/runtime/strings.go yara/runtime/text.go yara/runtime/probe.go yara/runtime/trigrams.go yara/schedule/table.go yara/value/operators.go
//go:embed yara/input/elf.go yara/input/entry.go yara/input/input.go yara/input/pe.go yara/pattern/parse.go yara/pattern/variants.go
//go:embed regex/starts.go
//go:embed regex/cache.go regex/classes.go regex/program.go regex/search.go regex/skip.go regex/subset.go
//go:embed regex/set/groups.go regex/set/lazy.go regex/set/match.go regex/set/merge.go regex/set/methods.go
//go:embed regex/set/window.go
var Source embed.FS
