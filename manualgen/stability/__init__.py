"""The ship without her grain: flotation, and the tables of A 6.2."""
