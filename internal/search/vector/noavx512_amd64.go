//go:build gc && !purego && noavx512

package vector

// allowsAVX512 is false, since this build has the tag noavx512.
const allowsAVX512 = false
