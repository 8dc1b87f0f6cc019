"""Holds imported tables against the geometry and against themselves."""
