package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
)

// version prints what the go command recorded when it built kmpgen.
func version(args []string) error {
	if len(args) > 0 {
		return errors.New("version takes no arguments")
	}
	v := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		v = info.Main.Version
		if info.Main.Replace != nil {
			v = info.Main.Replace.Version
		}
	}
	_, err := fmt.Printf("kmpgen %s %s %s/%s\n", cmp.Or(v, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}
