module github.com/kmpgen/kmpgen

go 1.24
