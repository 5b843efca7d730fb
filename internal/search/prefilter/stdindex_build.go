package prefilter

// A StdIndex looks for the head of the key with bytes.Index. The head is short enough to keep the time linear.
type StdIndex struct {
	Head string `same:"Head"`
}
