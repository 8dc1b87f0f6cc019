"""Reads a hull's form, with the deck that bounds it."""
