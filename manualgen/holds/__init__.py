"""Volumes, voids and heeling moments of cargo spaces (A 6.3.1, Part B)."""
