"""Reads a solid from a geometry file."""
