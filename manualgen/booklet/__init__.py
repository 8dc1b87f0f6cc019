"""Prints results. It formats figures and computes none."""
