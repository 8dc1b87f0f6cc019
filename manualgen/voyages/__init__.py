"""Plans a real voyage: its ports, its parcels and its consumption.

It builds on `planning`, whose totals, limits and model it uses.

1. `consumption` and `passage` give the ship without cargo or ballast at each moment of the voyage.
2. `loads` lists what may be put aboard on each leg, and `task` the rules and prices among those.
3. `search` chooses the spaces and then the ballast, and `refining` sets the slack levels.
4. `judge` assesses the stages as it would the user's own conditions.
5. `plans` tells what was found, with what `diagnosis` says of its limits, or else the `nearest`.
"""
