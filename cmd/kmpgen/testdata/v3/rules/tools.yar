import "pe"
include "../common.inc"

// A rule with every kind of string that version 3 reads.
rule Tool : scanner {
    meta:
        note = "strings: $x = \"not one\""
    strings:
        $name = "sqlmap" nocase fullword
        $wide = "probe" wide ascii
        $key  = "beacon" xor(1-3)
        $text = "secret token" base64
        $code = { E8 [1-3] ( 85 C0 | 3? FF ) C3 } private
        $expr = /v[0-9]+/
    condition:
        any of them and pe.is_pe
}
