"""Finds slips in a ship's data, from what that data says twice."""
