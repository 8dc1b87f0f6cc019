"""The validated ship, as data."""
