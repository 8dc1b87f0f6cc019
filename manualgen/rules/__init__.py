"""What the regulations ask: numbers in, numbers out."""
