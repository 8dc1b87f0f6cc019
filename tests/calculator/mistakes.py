"""Ways to spoil a generated condition. Each is called with the generator and the condition."""

SLACK = {"state": "partly_filled", "stowage_factor": 1.3}
FILLED = {"state": "filled_trimmed", "stowage_factor": 1.3}
SECURED = {"state": "secured", "stowage_factor": 1.3, "sounding": 3}
WEIGHT = {"name": "Stores", "mass": 10, "lcg": 20, "vcg": 5}


def at_the_top(**keys):
    return lambda generator, condition: condition.update(keys)


def without(key):
    return lambda generator, condition: condition.pop(key)


def in_a_hold(load=(), **keys):
    def spoil(generator, condition):
        key = generator.chance.choice(list(condition["holds"] or generator.ship.holds) or ["none"])
        condition["holds"][key] = dict(load, **keys)

    return spoil


def in_a_tank(**keys):
    def spoil(generator, condition):
        key = generator.chance.choice(list(generator.ship.tanks) or ["none"])
        condition["tanks"][key] = keys

    return spoil


def in_a_weight(weight=WEIGHT, **keys):
    return lambda generator, condition: condition["weights"].append(weight | keys)


def unknown_spaces(generator, condition):
    """Their ids are those of properties that every object has in a script."""
    condition["holds"]["constructor"] = FILLED
    condition["tanks"]["toString"] = {"percent": 50}


def loaded_twice(generator, condition):
    holds = generator.ship.holds
    pairs = [(a, b) for a in holds for b in holds if a != b and generator.clash(a, b)]
    for key in generator.chance.choice(pairs) if pairs else ():
        condition["holds"][key] = FILLED


def too_heavy(generator, condition):
    lightship = generator.ship.lightship
    condition["weights"].append(generator.weight(20 * lightship.mass, lightship.lcg, 1))


def down_by_the_head(generator, condition):
    length = generator.particulars.length_bp
    condition["weights"].append(generator.weight(generator.ship.lightship.mass / 2, length, 1))


def two_mistakes(generator, condition):
    in_a_hold(SLACK, mass=1e6)(generator, condition)
    in_a_tank(percent=120)(generator, condition)


MISTAKES = (
    # Against the schema
    without("id"),
    without("stage"),
    at_the_top(id=" "),
    at_the_top(stage="loading"),
    at_the_top(zone="arctic"),
    at_the_top(water_density=1025),
    at_the_top(water_density=0.98),
    at_the_top(density=1.0),
    at_the_top(format=2),
    at_the_top(axes="yard"),
    at_the_top(holds=[]),
    at_the_top(name="x" * 201),
    in_a_hold(FILLED, state="full"),
    in_a_hold(FILLED, mass=100),
    in_a_hold(FILLED, stowage_factor=45),
    in_a_hold(FILLED, stowage_factor="45 bushels"),
    in_a_hold(FILLED, stowage_factor="20 ft3/LT"),
    in_a_hold(FILLED, secured_by="strapping"),
    in_a_hold(FILLED, colour="gold"),
    in_a_hold(state="filled_trimmed"),
    in_a_hold(SLACK),
    in_a_hold(SLACK, mass=100, sounding=2),
    in_a_hold(SLACK, mass=0),
    in_a_hold(SLACK, mass=True),
    in_a_hold(SLACK, ullage=-1),
    in_a_hold(SECURED, secured_by="overstowing"),
    in_a_hold(SECURED, overstow_mass=100),
    in_a_hold(SECURED, overstow_vcg=10),
    in_a_tank(),
    in_a_tank(mass=1, percent=1),
    in_a_tank(percent=-1),
    in_a_tank(percent="half"),
    in_a_tank(percent=50, free_surface="none"),
    in_a_weight({"name": "Stores", "mass": 10}),
    in_a_weight(mass=-1),
    in_a_weight(aft=10),
    in_a_weight(aft=25, forward=30),
    in_a_weight(vcg=5000),
    # Against the ship
    unknown_spaces,
    loaded_twice,
    loaded_twice,
    at_the_top(bulkheads=["nowhere"]),
    at_the_top(bulkheads=[]),
    in_a_hold(SLACK, mass=1e6),
    in_a_hold(SLACK, sounding=50),
    in_a_hold(SLACK, ullage=50),
    in_a_hold(SLACK, state="partly_filled_untrimmed", sounding=0.5),
    in_a_hold(FILLED, state="filled_untrimmed"),
    in_a_hold(SECURED, secured_by="overstowing", overstow_mass=100, overstow_vcg=1),
    in_a_tank(percent=100.3),
    in_a_tank(mass=1e6),
    in_a_tank(sounding=50),
    in_a_weight(lcg=900),
    in_a_weight(vcg=-1),
    in_a_weight(tcg=90),
    in_a_weight(aft=-400, forward=400),
    two_mistakes,
    # Against the hull's tables
    too_heavy,
    down_by_the_head,
    at_the_top(holds={}, tanks={}, weights=[]),
)
