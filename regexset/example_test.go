package regexset_test

import (
	"fmt"

	"github.com/kmpgen/kmpgen/regexset"
)

func ExampleSet_Each() {
	secrets := regexset.MustCompile([]string{`AKIA[0-9A-Z]{16}`, `(?i)password=(\S+)`}, regexset.Options{})
	line := []byte("SLOVAKIA Password=hunter2 AKIA0123456789ABCDEF")
	for m := range secrets.Each(line) {
		fmt.Printf("%d %s\n", m.Pattern, line[m.Start:m.End])
	}
	// Output:
	// 1 Password=hunter2
	// 0 AKIA0123456789ABCDEF
}

func ExampleSet_First() {
	browsers := regexset.MustCompile([]string{`Edge/(\d+)`, `Chrome/(\d+)`}, regexset.Options{})
	const agent = "Mozilla/5.0 Chrome/120 Edge/18"
	if m, ok := browsers.FirstString(agent); ok {
		groups := browsers.GroupsString(nil, agent, m)
		fmt.Println(m.Pattern, agent[groups[2]:groups[3]])
	}
	// Output: 0 18
}
