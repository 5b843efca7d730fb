rule Beacon {
    strings:
        $hex = { C0 DE ?? [1-4] ( 0A 0B | 0C ) ~00 }
        $far = { 4B 45 59 [-] 45 4E 44 }
        $key = "beacon" xor(1-8)
        $name = "Agent" wide nocase fullword
        $coded = "password" base64
    condition:
        3 of them and for any i in (1..#hex) : (uint16be(@hex[i]) == 0xC0DE and !hex[i] > 5)
}

rule Both { condition: all of (Drop*, Beacon) and Marked }

rule Level { condition: level >= 3 and owner icontains "OPS" }
