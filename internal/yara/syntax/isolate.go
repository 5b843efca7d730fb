package syntax

import "errors"

// With the option Isolate, a file that is named or found in a folder is a namespace, together with what it includes. A
// file that another includes is not also loaded alone, so nothing is handed over until all files are known.

// Finish hands over the files that have waited for the option Isolate. It is called after the last path.
func (l *Loader) Finish() error {
	var errs []error
	isIncluded := l.includedByOthers(l.isolated)
	isLoaded := map[*File]bool{}
	for _, skipsIncluded := range [...]bool{true, false} { // The second round is for cycles, and for broken includers.
		for _, f := range l.isolated {
			if isLoaded[f] || skipsIncluded && isIncluded[f] || len(errs) == maxErrors {
				continue
			}
			l.Namespace = f.Name
			if err := l.load(f, l.newScope(f), 0); err != nil {
				errs = append(errs, err)
			}
			isLoaded[f] = true
			for _, loaded := range l.history {
				isLoaded[loaded] = true
				if l.state[loaded] == handedOver {
					l.state[loaded] = unread // Another namespace may include it too.
				}
			}
			l.history = l.history[:0]
		}
	}
	l.isolated = nil
	return errors.Join(errs...)
}
