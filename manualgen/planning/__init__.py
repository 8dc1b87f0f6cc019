"""Finds typical conditions (A 6.3.6): the stow that carries most, and the stages of its voyage.

A ship's state is a row of totals, so that the parts of a loading can simply be added. `totals`
names the columns.

A stow is a mass of grain for each hold. The excess of a state is by how much it breaks the limits
of a plan, in tonnes of cargo or thereabouts; it is zero where the state keeps them all.
"""
