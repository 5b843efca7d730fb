global rule Never { condition: filesize == 0 }
rule Hit { strings: $a = "evil" condition: $a }
