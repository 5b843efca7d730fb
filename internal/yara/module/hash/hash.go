// Package hash is YARA's module for digests and checksums.
package hash

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"hash/crc32"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A file keeps the results for its ranges.
type file struct {
	module.Host
	results module.Memo[request, value.Value]
}

type request struct {
	function       string
	offset, length int64
}

// A function starts a computation. The first of its results takes the bytes, and the second then gives the value.
type function func() (write func([]byte), result func() value.Value)

// New returns the module.
func New() *module.Module {
	t := module.NewTable("hash", func(host module.Host) (*file, bool) {
		return &file{host, module.Memo[request, value.Value]{}}, true
	})
	add := func(name string, typ value.Type, start function) {
		t.Add(name+"(s)", typ, func(f *file, a module.Args) value.Value {
			return f.compute(start, module.BytesOf(a[0].Text))
		})
		t.Add(name+"(ii)", typ, func(f *file, a module.Args) value.Value { return f.ofRange(name, start, a) })
	}
	add("md5", value.Text, digest(md5.New))
	add("sha1", value.Text, digest(sha1.New))
	add("sha256", value.Text, digest(sha256.New))
	add("crc32", value.Int, checksum(func(sum uint32, b []byte) uint32 {
		return crc32.Update(sum, crc32.IEEETable, b)
	}))
	add("checksum32", value.Int, checksum(func(sum uint32, b []byte) uint32 {
		for _, c := range b {
			sum += uint32(c)
		}
		return sum
	}))
	return t.Module
}

func digest(newHash func() hash.Hash) function {
	return func() (func([]byte), func() value.Value) {
		h := newHash()
		return func(b []byte) { h.Write(b) }, func() value.Value { return module.Text(hex.EncodeToString(h.Sum(nil))) }
	}
}

func checksum(update func(uint32, []byte) uint32) function {
	return func() (func([]byte), func() value.Value) {
		var sum uint32
		return func(b []byte) { sum = update(sum, b) }, func() value.Value { return module.Int(int64(sum)) }
	}
}

func (f *file) compute(start function, b []byte) value.Value {
	write, result := start()
	if !module.EachPiece(f, b, 2, write) {
		return value.Unknown("")
	}
	return result()
}

func (f *file) ofRange(name string, start function, a module.Args) value.Value {
	b, ok := module.Range(f.File(), a[0], a[1])
	if !ok {
		return value.Undefined
	}
	key := request{name, a[0].Int, int64(len(b))}
	v, isKept := f.results[key]
	if !isKept {
		v = f.compute(start, b)
	}
	if !isKept && v.State == value.IsKnown {
		f.results.Keep(key, v)
	}
	return v
}
