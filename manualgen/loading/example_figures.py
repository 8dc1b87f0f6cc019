"""The figures of the worked example, as the results hold them."""

from dataclasses import dataclass

from manualgen.loading.by_hand import Interpolation, Reading
from manualgen.loading.example_weights import Weighing
from manualgen.loading.form_figures import FormFigures
from manualgen.loading.verdict import Levers
from manualgen.rules.assessment import Criterion


@dataclass(frozen=True)
class Afloat:
    """Trim, draught and GM, from the hydrostatic table."""

    table_displacement: float  # in sea water
    reference_trim: float
    upright: Interpolation  # of UPRIGHT_QUANTITIES
    trim: float
    draught: float
    km: Reading
    gm: float


@dataclass(frozen=True)
class ByTable:
    """The first method, which reads the table of permissible heeling moments."""

    kgs: tuple[float, float]
    reading: Reading  # at those two KGs
    fraction: float
    table_moment: float
    permissible_moment: float  # in the condition's water
    complies: bool


@dataclass(frozen=True)
class CurvePoint:
    heel: float
    kn: float
    sine: float
    kg_sine: float
    gz: float
    heeling_arm: float


@dataclass(frozen=True)
class Ordinate:
    heel: float
    difference: float
    multiplier: int
    product: float


@dataclass(frozen=True)
class CurveMethod:
    """The second method, which draws the statical stability diagram (figure A 7)."""

    kn: Reading
    limit_angles: Reading  # flooding and deck edge; 90 stands for "not reached"
    points: tuple[CurvePoint, ...]
    heeling_arm: float
    heeling_arm_at_40: float
    heel: float | None
    heel_limit: float
    greatest_difference_angle: float
    area_limit: float
    interval: float
    ordinates: tuple[Ordinate, ...]
    sum_of_products: float
    residual_area: float
    criteria: tuple[Criterion, ...]
    curve: tuple[Levers, ...]
    complies: bool


@dataclass(frozen=True)
class KgLimit:
    """A row of the table of the maximum KGf, as printed."""

    trim: float
    displacement: float
    maximum: float | None
    minimum: float | None


@dataclass(frozen=True)
class Outcomes:
    """Whether the figures meet each line of the verdict. None where a table has no figure."""

    gm: bool
    moment: bool | None
    heel: bool
    residual_area: bool
    maximum_kg: bool | None
    minimum_kg: bool | None
    load_line: bool
    shear: bool | None
    bending: bool | None

    @property
    def meets_other_rules(self) -> bool:
        """Whether no line besides those of the Grain Code fails."""
        others = (self.maximum_kg, self.minimum_kg, self.load_line, self.shear, self.bending)
        return False not in others


@dataclass(frozen=True)
class WorkedExample:
    """Unlike all other results, these figures are rounded.

    That is because each step starts from the printed one before it.
    """

    condition: str
    weighing: Weighing
    afloat: Afloat
    by_table: ByTable | None  # None where the table has no figure to interpolate from
    by_curve: CurveMethod
    kg_limits: tuple[KgLimit, ...]
    form: FormFigures
    outcomes: Outcomes
    agrees: bool  # whether the verdicts by hand are those of the computed condition
    constructed: bool = False  # whether its condition was made for it
