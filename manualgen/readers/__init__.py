"""Turns users' files into tables and shapes, one format to a module."""
