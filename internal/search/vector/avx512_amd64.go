//go:build gc && !purego && !noavx512

package vector

// allowsAVX512 is false only under the build tag noavx512.
const allowsAVX512 = true
