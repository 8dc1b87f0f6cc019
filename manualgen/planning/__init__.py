"""Finds typical conditions (A 6.3.6): the stow that carries most, and the stages of its voyage.

A ship's state is a row of totals, so that the parts of a loading can simply be added. `totals`
names the columns. The excess of a state is by how much it breaks a limit, in tonnes of cargo or
thereabouts; it is negative where the state keeps the limit.

A stow is found in three steps:

1. `model` chooses the spaces, tanks and bulkheads, with the limits taken as straight lines.
2. `refining` sets the levels in those that are slack, by the limits as the tables give them.
3. `judge` assesses the conditions as it would the user's own, and tightens any limit that fails.

`model` knows only a list of stages and what may be aboard in each. `options` and `voyage` state the
typical voyage in those terms.
"""
