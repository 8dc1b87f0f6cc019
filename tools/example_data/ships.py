"""What is invented for each example: her items of machinery and outfit, and her read-out points."""

from dataclasses import dataclass

from tools.example_data.lightship import Item, evenly


@dataclass(frozen=True)
class Example:
    folder: str
    stern: float
    bow: float
    summer_displacement: float
    items: list[Item]
    read_out_points: list[float]


BULK_CARRIER = Example(
    folder="bulk-carrier",
    stern=-3.6,
    bow=174.4,
    summer_displacement=41809.0,
    items=[
        evenly("Rudder and stern gear", -2.0, 12.0, 110.0),
        evenly("Mooring gear aft", -3.0, 7.0, 50.0),
        evenly("Main engine", 12.0, 22.0, 230.0),
        evenly("Other machinery", 7.0, 29.0, 420.0),
        evenly("Deckhouse and funnel", 8.0, 27.0, 380.0),
        evenly("Hatch 5", 33.6, 51.2, 95.0),
        evenly("Crane 4", 53.0, 57.0, 65.0),
        evenly("Hatch 4", 58.8, 77.2, 100.0),
        evenly("Crane 3", 79.0, 83.0, 65.0),
        evenly("Hatch 3", 84.8, 103.2, 100.0),
        evenly("Crane 2", 105.0, 109.0, 65.0),
        evenly("Hatch 2", 110.8, 129.2, 100.0),
        evenly("Crane 1", 131.0, 135.0, 65.0),
        evenly("Hatch 1", 137.4, 154.2, 80.0),
        evenly("Forecastle and anchor gear", 161.0, 174.0, 190.0),
    ],
    read_out_points=[7.0, 29.0, 55.0, 81.0, 107.0, 133.0, 159.0],
)
COASTER = Example(
    folder="coaster",
    stern=-2.4,
    bow=86.2,
    summer_displacement=5588.0,
    items=[
        evenly("Rudder and stern gear", -1.0, 5.0, 15.0),
        evenly("Machinery", 5.0, 14.5, 75.0),
        evenly("Deckhouse and funnel", 1.0, 13.0, 70.0),
        evenly("Hatch 3", 17.5, 37.5, 42.0),
        evenly("Hatch 2", 38.0, 56.5, 39.0),
        evenly("Hatch 1", 57.0, 74.0, 32.0),
        evenly("Forecastle and anchor gear", 77.0, 86.0, 50.0),
    ],
    read_out_points=[5.0, 17.0, 27.5, 37.75, 47.25, 56.75, 65.5, 74.5, 79.5],
)
EXAMPLES = BULK_CARRIER, COASTER
