import "math"
import "pe"

rule Downloader {
    strings:
        $fetch = /(curl|wget) [^|]{1,200}\| ?(ba)?sh/
    condition:
        $fetch
}

rule PackedProgram {
    condition:
        for any section in pe.sections : (
            section.characteristics & pe.SECTION_MEM_EXECUTE and
            math.entropy(section.raw_data_offset, section.raw_data_size) > 7.5)
}
