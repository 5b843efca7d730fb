rule Marked { strings: $mark = "MARK" condition: $mark in (0..400) }
