"""Finds typical conditions (A 6.3.6): the stow that carries most, and the stages of its voyage.

A ship's state is a row of totals, so that the parts of a loading can simply be added. `totals` names the columns.
"""
