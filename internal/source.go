// Package internal holds the source of the search, for the generator to copy from.
package internal

import "embed"

// Source holds the files that generated matchers are made from.
//
//go:embed batch/search.go dfa/derive.go dfa/search.go ladder/search.go fold/search.go freq/search.go sieve/search.go filter/*/search.go vector/kernels_*.go vector/cpu_amd64.go vector/*avx512_amd64.go
//go:embed search/advance.go search/line.go search/chain.go search/derive.go search/direct.go search/hit.go
//go:embed search/masked.go search/methods.go search/minmax.go search/cut.go search/last_index.go search/openings.go
//go:embed search/pattern.go search/replace.go search/rewriter.go search/skip*.go search/spans.go
//go:embed search/stream.go search/trie.go search/undecided.go search/which.go
//go:embed verify/checks.go verify/key.go verify/offsets.go verify/pieces.go verify/unpack.go verify/words.go
//go:embed yara/state/entry.go yara/state/forms.go yara/state/headers.go yara/state/loops.go yara/state/regexp.go
//go:embed yara/state/hex.go yara/state/scan.go yara/state/strings.go yara/state/values.go
var Source embed.FS
