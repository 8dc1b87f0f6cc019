"""Draws a ship as she was understood, finished or not, and marks what her warnings are about."""
