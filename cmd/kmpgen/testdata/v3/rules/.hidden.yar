rule Hidden { strings: $a = "hidden" condition: $a }
