"""The mutations, seeds and targets of tools/fuzz.py."""
