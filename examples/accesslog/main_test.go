package main

import (
	"strings"
	"testing"
)

func TestSummarize(t *testing.T) {
	const start = `192.0.2.7 - - [17/Mar/2024:10:02:44 +0000] "GET `
	log := start + `/users/17?full=1 HTTP/1.1" 200 100` + "\n" + start + `/users/4 HTTP/1.1" 200 20` + "\n" +
		start + `/ HTTP/1.1" 304 -` + "\n"
	var out strings.Builder
	if err := summarize(&out, strings.NewReader(log)); err != nil || out.String() != "0 \"/\"\n120 \"/users/N\"\n" {
		t.Errorf("got %q, %v", &out, err)
	}
	if err := summarize(&out, strings.NewReader(log+"other\n")); err == nil || !strings.Contains(err.Error(), "line 4") {
		t.Errorf("a bad line gives %v", err)
	}
}
