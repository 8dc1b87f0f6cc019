"""Checks of how a printed document looks, made on its PDF alone."""
