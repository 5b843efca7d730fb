// Package manual draws the manual's figures, and tests its commands and snippets.
package manual

//go:generate go tool kmpgen graph -pattern ababac -o ../../../docs/img/ababac.svg
//go:generate go tool kmpgen graph -pattern ababac -view fail -text abababac -o ../../../docs/img/ababac-fail.svg
//go:generate go tool kmpgen graph -pattern ababac -view both -o ../../../docs/img/ababac-both.svg
//go:generate go tool kmpgen graph -pattern he -pattern she -pattern his -pattern hers -view fail -o ../../../docs/img/set.svg
//go:generate go tool kmpgen graph -pattern колокол -chars -alphabet кол -o ../../../docs/img/kolokol.svg
//go:generate go tool kmpgen graph -regexp ^[0-9]+(\.[0-9]+)?${DOLLAR} -text 3.14 -o ../../../docs/img/number.svg
//go:generate go tool kmpgen graph -regexp ^(a|b)*abb${DOLLAR} -view nfa -bare -o ../../../docs/img/abb-nfa.svg
//go:generate go tool kmpgen graph -regexp ^(a|b)*abb${DOLLAR} -bare -o ../../../docs/img/abb.svg
//go:generate go tool kmpgen graph -regexp ^v(\d+)\.(\d+)${DOLLAR} -view code -bare -o ../../../docs/img/version.svg
