// Package templates holds the text that kmpgen writes whatever the patterns are:
// the matcher's types, the generated test and the HTML page.
package templates

import "embed"

// FS holds the templates for packages gen and diagram. The names and contents of
// its files are internal to kmpgen, and change between releases.
//
//go:embed *.tmpl
var FS embed.FS
