"""From a ship to the files that are handed over."""
