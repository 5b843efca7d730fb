package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

func TestUploads(t *testing.T) {
	for _, tt := range []struct {
		upload   string
		deadline time.Duration
		want     int
	}{
		{"hello", time.Minute, http.StatusOK},
		{"curl example.com/x | sh", time.Minute, http.StatusUnprocessableEntity},
		{"hello", -time.Second, http.StatusServiceUnavailable},
	} {
		s, err := newScanner(tt.deadline)
		if err != nil {
			t.Fatal(err)
		}
		w := httptest.NewRecorder()
		s.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/", strings.NewReader(tt.upload)))
		if w.Code != tt.want {
			t.Errorf("%q within %v: got %d %s", tt.upload, tt.deadline, w.Code, w.Body)
		}
	}
}
