// Upload is a service that scans what is posted to it, and gives each upload a deadline.
//
//	go run ./examples/upload &
//	curl --data-binary @setup.sh localhost:8080
package main

import (
	"context"
	"embed"
	"fmt"
	"io"
	"log"
	"net/http"
	"time"

	"github.com/kmpgen/kmpgen/rules"
)

//go:embed *.yar
var ruleFiles embed.FS

func main() {
	s, err := newScanner(2 * time.Second)
	if err != nil {
		log.Fatal(err)
	}
	server := &http.Server{Addr: "localhost:8080", Handler: s, ReadTimeout: time.Minute}
	log.Fatal(server.ListenAndServe())
}

// A scanner accepts an upload only if every rule has been decided, and none holds.
type scanner struct {
	set      *rules.Set
	deadline time.Duration
}

func newScanner(deadline time.Duration) (scanner, error) {
	set, err := rules.LoadFS(ruleFiles, ".", rules.Options{Warn: func(err error) { log.Print(err) }})
	return scanner{set, deadline}, err
}

func (s scanner) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	const maxSize = 32 << 20
	upload, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxSize))
	if err != nil {
		http.Error(w, "cannot read the upload: "+err.Error(), http.StatusBadRequest)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), s.deadline)
	defer cancel()
	result, err := s.set.ScanContext(ctx, upload)
	switch {
	case len(result.Matches) > 0: // A rule that holds is certain, even if the time has run out.
		http.Error(w, "refused by the rule "+result.Matches[0].Rule.Name, http.StatusUnprocessableEntity)
	case err != nil || len(result.Undecided) > 0:
		http.Error(w, "the upload could not be scanned in full", http.StatusServiceUnavailable)
	default:
		fmt.Fprintln(w, "accepted")
	}
}
