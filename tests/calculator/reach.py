"""What a batch of generated conditions has tried, so that a test can insist on variety."""

from collections import Counter

from manualgen.rules.assessment import RULE_SETS


def reach(ship, conditions, answers):
    """How many conditions have each feature. Only those that get a verdict count for an input."""
    counts = Counter()
    for condition, answer in zip(conditions, answers, strict=True):
        if answer.result:
            counts.update({*_inputs(ship, condition), *_outcomes(answer.result)})
        else:
            counts.update({"refused", *(_kind(*fault) for fault in answer.faults)})
    return counts


def _kind(place, problem):
    if not place and " is outside the " in problem:
        return "outside the tables"
    for words in ("does not fit", "overfilled", "loaded twice", "both grain and ballast"):
        if words in problem:
            return words
    return "schema" if "missing" in problem or "is not clear" in problem else "other refusal"


def _inputs(ship, condition):
    yield from (key for key, value in condition.items() if value)
    yield condition.get("zone", "summer")
    yield f"axes {condition.get('axes')}"
    for key, load in condition["holds"].items():
        hold = ship.holds[key]
        yield from (f"hold {key}" for key in load)
        yield load["state"]
        yield load.get("secured_by")
        yield str(load["stowage_factor"]).partition(" ")[2]
        kinds = {
            "combination": hold.members,
            "arrangement": hold.fitted_in,
            "compartment": hold.compartment,
        }
        yield from (kind for kind, applies in kinds.items() if applies)
    for key, load in condition["tanks"].items():
        yield from (f"tank {key}" for key in load)
        if ship.tanks[key].is_hold:
            yield "ballast in a hold"
    for weight in condition["weights"]:
        yield from (f"weight {key}" for key in weight)


def _outcomes(result):
    yield "judged"
    yield "acceptable" if result["acceptable"] else "not acceptable"
    if not result["complies"]:
        yield "fails grain"
    yield from (notice["code"] for notice in result["notices"])
    if any(weight["slot"] for weight in result["weights"]):
        yield "moved bulkhead"
    for rules in RULE_SETS:
        if result[rules.key] and not result[rules.key]["complies"]:
            yield f"fails {rules.key}"
