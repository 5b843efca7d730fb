package check

import (
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A nameIndex numbers names as they are added, and finds them whole or by a prefix. It indexes the prefixes of a length
// when that length is first asked for, so that its time and memory stay linear in the names.
type nameIndex struct {
	names    []string
	whole    map[string][]int
	byPrefix map[int]map[string][]int
}

// fewNames is how many names are searched faster than a map of them is made.
const fewNames = 32

func (x *nameIndex) add(name string) {
	x.names = append(x.names, name)
	x.update(name, func(numbers []int) []int { return append(numbers, len(x.names)-1) })
}

func (x *nameIndex) removeLast() {
	x.update(x.names[len(x.names)-1], func(numbers []int) []int { return slices.Clip(numbers[:len(numbers)-1]) })
	x.names = x.names[:len(x.names)-1]
}

// update changes each list that has a name in it.
func (x *nameIndex) update(name string, change func([]int) []int) {
	if x.whole != nil {
		x.whole[name] = change(x.whole[name])
	}
	for length, index := range x.byPrefix {
		if length <= len(name) {
			index[name[:length]] = change(index[name[:length]])
		}
	}
}

// exactly returns the numbers of a name.
func (x *nameIndex) exactly(name string) (numbers []int) {
	if len(x.names) <= fewNames {
		for i, other := range x.names {
			if other == name {
				numbers = append(numbers, i)
			}
		}
		return numbers
	}
	if x.whole == nil {
		x.whole = map[string][]int{}
		for i, other := range x.names {
			x.whole[other] = append(x.whole[other], i)
		}
	}
	return slices.Clip(x.whole[name])
}

// startingWith returns the numbers of the names that have a prefix.
func (x *nameIndex) startingWith(prefix string) []int {
	length := len(prefix)
	if x.byPrefix == nil {
		x.byPrefix = map[int]map[string][]int{}
	}
	if x.byPrefix[length] == nil {
		index := map[string][]int{}
		for i, name := range x.names {
			if length <= len(name) {
				index[name[:length]] = append(index[name[:length]], i)
			}
		}
		x.byPrefix[length] = index
	}
	return slices.Clip(x.byPrefix[length][prefix])
}

// A namespace has the rules and the modules that a condition can name.
type namespace struct {
	modules map[string]*module.Module
	rules   []*Rule
	index   nameIndex

	// Once a wildcard has been used, no later rule may have its prefix.
	wildcards map[string]*wildcard
}

// A wildcard is a prefix that has been used in a set of rules.
type wildcard struct {
	user    *Rule
	group   *Group
	files   []*syntax.File // These have the rules of the group.
	isOwned bool           // Some files have rules of one name, so the group suits only its last user's file.
	owner   *syntax.File
}

func newNamespace() *namespace {
	return &namespace{modules: map[string]*module.Module{}, wildcards: map[string]*wildcard{}}
}

func (n *namespace) add(r *Rule) {
	n.rules = append(n.rules, r)
	n.index.add(r.Name)
}

// remove takes back the last rule.
func (n *namespace) remove(r *Rule) {
	n.rules = n.rules[:len(n.rules)-1]
	n.index.removeLast()
	for _, prefix := range r.prefixes {
		delete(n.wildcards, prefix)
	}
}

// lookup returns the rule that a name means to a user, or nil. The user's own file comes first, then the files of its
// scope, and then the rest. Among equals, the latest rule wins.
func (n *namespace) lookup(name string, user *Rule) (best *Rule) {
	for _, i := range n.index.exactly(name) {
		r := n.rules[i]
		if best == nil || r.File == user.File ||
			best.File != user.File && (user.scope.Files[r.File] || !user.scope.Files[best.File]) {
			best = r
		}
	}
	return best
}

// closedPrefix returns a prefix of a name that a wildcard has used, and the rule of that wildcard, or nil.
func (n *namespace) closedPrefix(name string) (string, *Rule) {
	for length := 1; length <= len(name) && len(n.wildcards) > 0; length++ {
		if w := n.wildcards[name[:length]]; w != nil {
			return name[:length], w.user
		}
	}
	return "", nil
}

// wildcard returns the rules that a prefix stands for.
func (n *namespace) wildcard(prefix string, user *Rule) *wildcard {
	w := n.wildcards[prefix]
	if w == nil {
		w = &wildcard{user: user}
		n.wildcards[prefix] = w
		user.prefixes = append(user.prefixes, prefix)
	} else if !w.isOwned || w.owner == user.File {
		return w
	}
	w.group, w.files = &Group{Name: prefix + "*"}, nil
	w.owner = user.File
	for _, i := range n.index.startingWith(prefix) {
		r := n.rules[i]
		if n.lookup(r.Name, user) != r {
			w.isOwned = true
			continue
		}
		w.group.Rules = append(w.group.Rules, r)
		if len(w.files) == 0 || w.files[len(w.files)-1] != r.File {
			w.files = append(w.files, r.File)
		}
	}
	return w
}
