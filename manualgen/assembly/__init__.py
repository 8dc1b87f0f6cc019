"""Puts a ship together from her files.

Each table is the imported one if there is one, and else comes from geometry.
"""
