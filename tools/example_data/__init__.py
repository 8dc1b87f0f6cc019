"""Derives the strength data of the example ships. examples/README.md states the method."""
