//go:build long

package main

import "testing"

// TestLongScripts runs the scripts that spend their time in the go command.
func TestLongScripts(t *testing.T) { runScripts(t, "testdata/long") }
