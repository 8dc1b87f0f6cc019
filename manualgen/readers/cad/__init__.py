"""Shapes from STEP and IGES files."""
