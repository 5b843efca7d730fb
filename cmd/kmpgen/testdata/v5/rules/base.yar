global rule Small { condition: filesize < 1MB }
rule Hit { strings: $a = /beacon \w+/ condition: $a }
