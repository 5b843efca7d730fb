package main

import (
	"strings"
	"testing"
	"testing/iotest"
)

func TestWatch(t *testing.T) {
	const input = "ok\nkey=AKIA...\nghp is fine, ghp_... is not\n"
	const want = "tokenwatch: possible AWSAccessKey at byte 7\ntokenwatch: possible GitHubToken at byte 28\n"
	var out, warnings strings.Builder
	leaks, err := watch(&out, &warnings, iotest.OneByteReader(strings.NewReader(input)))
	if leaks != 2 || err != nil || out.String() != input || warnings.String() != want {
		t.Errorf("got %d leaks, %v, output %q and warnings %q", leaks, err, &out, &warnings)
	}
}
