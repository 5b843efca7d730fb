private rule Common { strings: $mz = "MZ" condition: $mz at 0 }
