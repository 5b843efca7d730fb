package main

import (
	"strings"
	"testing"
	"testing/iotest"
)

func TestWatch(t *testing.T) {
	const input = "SLOVAKIA is a country\nkey=AKIAIOSFODNN7EXAMPLE\nghp_short is fine, xoxb-1-2-abc is not"
	const want = "tokenwatch: AWSAccessKey in line 2, bytes 4 to 24\ntokenwatch: SlackBotToken in line 3, bytes 19 to 31\n"
	var out, warnings strings.Builder
	leaks, err := watch(&out, &warnings, iotest.OneByteReader(strings.NewReader(input)))
	if leaks != 2 || err != nil || out.String() != input || warnings.String() != want {
		t.Errorf("got %d leaks, %v, output %q and warnings %q", leaks, err, &out, &warnings)
	}
}
