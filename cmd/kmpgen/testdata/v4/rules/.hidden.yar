This is no rule, and is never read.
