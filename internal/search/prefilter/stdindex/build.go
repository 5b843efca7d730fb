// Package stdindex is the last prefilter for one literal.
package stdindex

// A Filter looks for the head of the key with bytes.Index. The head is short enough to keep the time linear.
type Filter struct {
	Head string `same:"Head"`
}
