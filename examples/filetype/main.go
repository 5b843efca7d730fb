// Filetype says what kind each of some files is, by the YARA rules in types.yar. They are compiled to Go,
// so the program has no dependency and parses nothing when it starts.
//
//	go run ./examples/filetype "$(go env GOROOT)/src/image/testdata/video-001.png"
package main

import (
	"fmt"
	"log"
	"os"
)

//go:generate go tool kmpgen -name kind -rules types.yar -test

func main() {
	for _, path := range os.Args[1:] {
		data, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		mime, err := mimeType(data)
		if err != nil {
			log.Fatalf("%s: %v", path, err)
		}
		fmt.Printf("%s: %s\n", path, mime)
	}
}

// mimeType returns the MIME type of the first rule that holds.
func mimeType(data []byte) (string, error) {
	rules, err := kind.Match(nil, data)
	if len(rules) == 0 {
		return "application/octet-stream", err
	}
	return rules[0].Meta("mime"), nil
}
