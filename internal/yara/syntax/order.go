package syntax

import (
	"maps"
	"slices"
	"sort"
	"strings"
)

// The files of a folder are read in order of name, except that a file which another includes waits for that one. A
// third file may still use a waiting file without including it, and the waiting file is then read for that use.

// includedByOthers returns the files that any of some files includes, directly or not.
func (l *Loader) includedByOthers(files []*File) map[*File]bool {
	included := map[*File]bool{}
	for queue := slices.Clone(files); len(queue) > 0; queue = queue[1:] {
		for _, item := range queue[0].Items {
			directive, isInclude := item.(*Include)
			if !isInclude {
				continue
			}
			if f, err := l.resolve(queue[0], directive); err == nil && f != queue[0] && !included[f] {
				included[f] = true
				queue = append(queue, f)
			}
		}
	}
	return included
}

// postpone notes the names that a waiting file declares.
func (l *Loader) postpone(f *File) {
	if l.waiting == nil {
		l.waiting = map[string]*File{}
	}
	for _, item := range f.Items {
		switch item := item.(type) {
		case *Import:
			_ = l.consumer.Import(f, item, l.newScope(f)) // An error is reported when the file is read.
		case *Rule:
			l.waiting[item.Name] = f
		}
	}
}

// loadMentioned reads the waiting files that declare a name which a rule uses and its own scope lacks.
func (l *Loader) loadMentioned(r *Rule) (err error) {
	if len(l.waiting) == 0 {
		return nil
	}
	var names []string
	Inspect(r.Condition, func(e Expr) bool {
		switch e := e.(type) {
		case *Ident:
			names = append(names, e.Name)
		case *OfRules:
			names = append(names, l.expand(e.Names)...)
		}
		return true
	})
	for _, name := range names {
		if f := l.waiting[name]; f != nil && l.state[f] == unread && err == nil {
			err = l.loadRoot(f)
		}
	}
	return err
}

// expand replaces each wildcard among some names by the waiting names that it stands for.
func (l *Loader) expand(names []string) (all []string) {
	for _, name := range names {
		prefix, isWildcard := strings.CutSuffix(name, "*")
		if !isWildcard {
			all = append(all, name)
			continue
		}
		maps.DeleteFunc(l.waiting, func(_ string, f *File) bool { return l.state[f] != unread })
		for waiting := range l.waiting {
			if strings.HasPrefix(waiting, prefix) {
				all = append(all, waiting)
			}
		}
	}
	sort.Slice(all, func(i, j int) bool { return all[i] < all[j] })
	return all
}
