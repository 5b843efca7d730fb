import "pe"
include "../shared.inc"

global private rule Small { condition: filesize < 1MB }

private rule IsScript {
    strings:
        $ = "#!/bin/"
    condition:
        for all of them : ($ at 0)
}

rule Dropper : shell net {
    meta:
        note = "fetches a script"
        note = "and runs it"
        score = 70
        final = true
    strings:
        $fetch = /(curl|wget) [^|]{1,200}\| ?sh/
        $quiet = "2>/dev/null" private
    condition:
        IsScript and $fetch and #quiet >= 1
}

rule Program { condition: pe.is_pe and pe.entry_point > 0 }
