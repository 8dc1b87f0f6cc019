"""A manual's words and numbers in each language."""
