"""`Results` holds every figure of a manual: immutable, unrounded and free of any language."""
