module github.com/kmpgen/kmpgen

go 1.24

tool github.com/kmpgen/kmpgen/cmd/kmpgen

require (
	github.com/bmatcuk/doublestar/v4 v4.10.7
	github.com/dave/jennifer v1.7.1
	github.com/emicklei/dot v1.11.0
	github.com/rivo/uniseg v0.4.7
	github.com/rogpeppe/go-internal v1.14.1
	golang.org/x/term v0.25.0
)

require (
	golang.org/x/sys v0.26.0 // indirect
	golang.org/x/tools v0.26.0 // indirect
)
