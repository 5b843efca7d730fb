// Package internal holds the source of the search, for the generator to copy from.
package internal

import "embed"

// Source holds the files that generated matchers are made from.
//
//go:embed regex/cache.go regex/classes.go regex/program.go regex/search.go regex/skip.go regex/starts.go
//go:embed regex/cover.go regex/groups.go regex/tagged.go regex/subset.go
//go:embed regex/set/groups.go regex/set/lazy.go regex/set/match.go regex/set/merge.go regex/set/methods.go
//go:embed regex/set/contest.go regex/set/single.go
//go:embed regex/offsets.go regex/set/masked.go regex/set/redact.go regex/set/window.go
//go:embed search/advance.go search/cut.go search/derive.go search/hit.go search/last_index.go search/line.go
//go:embed search/long_literal.go search/masked.go search/methods.go search/minmax.go search/pattern.go
//go:embed search/prefix.go search/prefix_index.go search/replace.go search/rewriter.go search/short_literal.go
//go:embed search/skip*.go search/spans.go search/stream.go search/trie.go search/undecided.go search/which.go
//go:embed search/dfa/derive.go search/dfa/search.go
//go:embed search/fold/search.go
//go:embed search/freq/search.go
//go:embed search/prefilter/*/search.go search/prefilter/chain.go search/prefilter/queue.go search/prefilter/sieve.go
//go:embed search/prefilter/stdindex.go
//go:embed search/vector/*avx512_amd64.go search/vector/cpu_amd64.go search/vector/kernels_*.go
//go:embed search/verify/checks.go search/verify/heads.go search/verify/key.go search/verify/offsets.go search/verify/pieces.go
//go:embed search/verify/unpack.go search/verify/words.go
//go:embed yara/input/elf.go yara/input/entry.go yara/input/input.go yara/input/pe.go
//go:embed yara/pattern/parse.go yara/pattern/endings.go
//go:embed yara/runtime/budget.go yara/runtime/cursor.go yara/runtime/ends.go
//go:embed yara/runtime/engines.go yara/runtime/hits.go
//go:embed yara/runtime/index.go yara/runtime/logic.go yara/runtime/probe.go yara/runtime/regexp.go
//go:embed yara/runtime/scan.go yara/runtime/strings.go yara/runtime/text.go
//go:embed yara/schedule/table.go
//go:embed yara/value/operators.go
var Source embed.FS
