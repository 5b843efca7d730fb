package rulecases

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A world is what a condition is evaluated in.
type world struct {
	input  string
	starts [][]int // Each string of the rule has its matches here.
	holds  []bool  // Each earlier rule has its verdict here.
	member int     // A loop over strings is at this string.
	index  int64   // A loop over numbers is at this number.
}

// A number is the value of a term. A boolean is 0 or 1.
type number struct {
	n         int64
	isDefined bool
}

func (x number) isTrue() bool { return x.isDefined && x.n != 0 }

func defined(n int) number { return number{int64(n), true} }

func boolean(b bool) number {
	if b {
		return defined(1)
	}
	return defined(0)
}

// A term is a part of a condition, with the function that gives its value.
type term struct {
	source string
	of     func(world) number
}

func constant(n int) term { return term{strconv.Itoa(n), func(world) number { return defined(n) }} }

var (
	fileSize   = term{"filesize", func(w world) number { return defined(len(w.input)) }}
	loopIndex  = term{"i", func(w world) number { return number{w.index, true} }}
	entryPoint = term{"pe.entry_point", func(w world) number {
		return number{0x400, strings.HasPrefix(w.input, "MZ\x00\x00\x00\x00")}
	}}
)

// member stands for the string that a loop is at.
const member = -1

func nameOf(s int) string {
	if s == member {
		return ""
	}
	return fmt.Sprint("s", s)
}

func (w world) startsOf(s int) []int {
	if s == member {
		s = w.member
	}
	return w.starts[s]
}

func count(s int) term {
	return term{"#" + nameOf(s), func(w world) number { return defined(len(w.startsOf(s))) }}
}

func found(s int) term {
	return term{"$" + nameOf(s), func(w world) number { return boolean(len(w.startsOf(s)) > 0) }}
}

func offset(s int, index term) term {
	return term{"@" + nameOf(s) + "[" + index.source + "]", func(w world) number {
		if i := int(index.of(w).n); 1 <= i && i <= len(w.startsOf(s)) {
			return defined(w.startsOf(s)[i-1])
		}
		return number{}
	}}
}

func foundIn(s int, low, high term) term {
	return term{fmt.Sprintf("$%s in (%s..%s)", nameOf(s), low.source, high.source), func(w world) number {
		first, last := low.of(w), high.of(w)
		result := boolean(slices.ContainsFunc(w.startsOf(s), func(at int) bool {
			return first.n <= int64(at) && int64(at) <= last.n
		}))
		result.isDefined = first.isDefined && last.isDefined
		return result
	}}
}

func foundAt(s int, at term) term {
	return term{"$" + nameOf(s) + " at " + at.source, foundIn(s, at, at).of}
}

func read(kind string, at term) term {
	return term{kind + "(" + at.source + ")", func(w world) number {
		size := map[string]int64{"uint8": 1, "int16": 2, "uint32be": 4}[kind]
		i := at.of(w)
		if !i.isDefined || i.n < 0 || i.n+size > int64(len(w.input)) {
			return number{}
		}
		b := []byte(w.input[i.n : i.n+size])
		switch kind {
		case "int16":
			return number{int64(int16(binary.LittleEndian.Uint16(b))), true}
		case "uint32be":
			return number{int64(binary.BigEndian.Uint32(b)), true}
		}
		return number{int64(b[0]), true}
	}}
}

func infix(left term, op string, right term) term {
	return term{"(" + left.source + " " + op + " " + right.source + ")", func(w world) number {
		x, y := left.of(w), right.of(w)
		if !x.isDefined || !y.isDefined || y.n == 0 && (op == `\` || op == "%") {
			return number{}
		}
		comparisons := map[string]bool{
			"<": x.n < y.n, ">": x.n > y.n, "==": x.n == y.n, "!=": x.n != y.n, ">=": x.n >= y.n,
		}
		if result, ok := comparisons[op]; ok {
			return boolean(result)
		}
		switch {
		case op == `\`:
			x.n /= y.n
		case op == "%":
			x.n %= y.n
		case op == ">>" && y.n < 64:
			x.n >>= y.n
		default:
			x.n = map[string]int64{
				"+": x.n + y.n, "-": x.n - y.n, "*": x.n * y.n, "&": x.n & y.n, "|": x.n | y.n, "^": x.n ^ y.n,
			}[op]
		}
		return x
	}}
}

// logical joins two terms with "and" or "or". As in YARA, "or" passes on a first operand that is true.
func logical(left term, op string, right term) term {
	return term{"(" + left.source + " " + op + " " + right.source + ")", func(w world) number {
		x, y := left.of(w), right.of(w)
		if op == "or" && x.isTrue() {
			return x
		}
		return boolean(y.isTrue() && (op == "or" || x.isTrue()))
	}}
}

func not(x term) term {
	return term{"not (" + x.source + ")", func(w world) number {
		value := x.of(w)
		return number{boolean(value.n == 0).n, value.isDefined}
	}}
}

// meets adds up the values of the rounds of a loop, as YARA 4.5 does, and compares the sum with a quantifier.
func meets(quantifier string, rounds []number) number {
	least, _ := strconv.ParseInt(strings.Replace(quantifier, "any", "1", 1), 10, 64)
	var sum, tried int64
	for _, x := range rounds {
		tried++
		if !x.isDefined {
			continue
		}
		sum += x.n
		if quantifier == "all" && x.n == 0 || quantifier == "none" && x.n == 1 || least > 0 && sum >= least {
			break
		}
	}
	switch quantifier {
	case "all":
		return boolean(tried > 0 && sum == tried)
	case "none":
		return boolean(tried > 0 && sum == 0)
	case "50%":
		return boolean(2*sum >= tried)
	}
	return boolean(sum >= least)
}

func forStrings(quantifier string, body term) term {
	return term{fmt.Sprintf("for %s of them : (%s)", quantifier, body.source), func(w world) number {
		var rounds []number
		for w.member = range w.starts {
			rounds = append(rounds, body.of(w))
		}
		return meets(quantifier, rounds)
	}}
}

func forRange(quantifier string, last, body term) term {
	return term{fmt.Sprintf("for %s i in (1..%s) : (%s)", quantifier, last.source, body.source), func(w world) number {
		var rounds []number
		for w.index = 1; w.index <= last.of(w).n; w.index++ {
			rounds = append(rounds, body.of(w))
		}
		return meets(quantifier, rounds)
	}}
}

func (m *maker) pickTerm(choices ...term) term { return choices[m.IntN(len(choices))] }

func (m *maker) smallNumber() term { return constant([]int{0, 1, 2, 4, 9, -1, -3}[m.IntN(7)]) }

func (m *maker) number(depth int) term {
	s := m.IntN(m.strings)
	if depth == 0 {
		return m.pickTerm(m.smallNumber(), m.smallNumber(), fileSize, count(s), offset(s, constant(1+m.IntN(2))))
	}
	x := m.number(depth - 1)
	switch m.IntN(4) {
	case 0:
		return read(m.pick("uint8", "int16", "uint32be"), x)
	case 1:
		return infix(x, m.pick("+", "-", "*", `\`, "%", "&", "|", "^", ">>"), count(s))
	}
	return x
}

// condition returns a condition for rule n.
func (m *maker) condition(n, depth int) term {
	s, quantifier := m.IntN(m.strings), m.pick("any", "all", "1", "2")
	comparison := m.pick("<", ">", ">", "==", "!=", ">=")
	switch choice := m.IntN(12 + 9*min(depth, 1)); choice {
	case 0, 1:
		return found(s)
	case 2:
		return m.pickTerm(foundAt(s, constant(m.IntN(6))), foundIn(s, constant(m.IntN(9)), fileSize))
	case 3:
		return m.nearEntry(s)
	case 4:
		quantifier = m.pick(quantifier, "none", "50%")
		return term{quantifier + " of them", forStrings(quantifier, found(member)).of}
	case 5:
		return infix(m.number(2), comparison, m.number(1))
	case 6:
		return forStrings(quantifier, m.pickTerm(infix(count(member), ">", constant(1)), found(member),
			foundIn(member, constant(0), constant(20)), foundAt(member, entryPoint)))
	case 7:
		lowBit := infix(read("uint8", infix(offset(s, loopIndex), "+", loopIndex)), "&", constant(1))
		return forRange("any", count(s), infix(lowBit, "==", constant(0)))
	case 8:
		if n == 0 {
			return infix(fileSize, "<", constant(4096))
		}
		rule := m.IntN(n)
		return term{fmt.Sprint("r", rule), func(w world) number { return boolean(w.holds[rule]) }}
	case 9, 10:
		return infix(count(s), comparison, m.smallNumber())
	case 11:
		return m.sumLoop(s)
	case 12, 13:
		return not(m.condition(n, depth-1))
	case 14:
		return logical(infix(fileSize, m.pick("<", ">"), constant(4096)), "and", m.condition(n, depth-1))
	}
	return logical(m.condition(n, depth-1), m.pick("and", "or"), m.condition(n, depth-1))
}

// nearEntry returns the condition that string s stands at the entry point, or soon after it.
func (m *maker) nearEntry(s int) term {
	near := m.pickTerm(foundAt(s, entryPoint), foundIn(s, entryPoint, infix(entryPoint, "+", constant(20))))
	if m.isPortable {
		return logical(near, "and", constant(1)) // At an undefined offset, YARA 4.2 gives false and 4.5 no value.
	}
	return near
}

// sumLoop returns a loop whose body is an integer.
func (m *maker) sumLoop(s int) term {
	if m.isPortable {
		return forStrings(m.pick("any", "2", "3"), count(member))
	}
	quantifier := m.pick("any", "all", "none", "2", "3")
	addend := m.pickTerm(loopIndex, infix(loopIndex, "-", count(s)), offset(s, loopIndex))
	body := m.pickTerm(addend, logical(addend, "or", found(s)), logical(found(s), "or", addend))
	return m.pickTerm(forStrings(quantifier, count(member)), forRange(quantifier, constant(1+m.IntN(3)), body))
}
