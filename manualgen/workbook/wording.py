"""The workbook's words. Programs look columns and rows up by them, so released ones stay.

They are the booklet's, but for those that the booklet has reworded since.
"""

from dataclasses import replace

from manualgen.i18n import terms
from manualgen.notices import N_

_GM = {"gm": N_("Metacentric height")}

STATES = terms.STATES | {"partly_filled": N_("Partly filled")}
GOVERNORS = terms.GOVERNORS | _GM
LIMITS = terms.LIMITS | _GM
TERMS = terms.TERMS | {
    key: replace(terms.TERMS[key], heading=heading)
    for key, heading in (("kg_fluid", "KG′"), ("permissible_moment", N_("Permissible moment")))
}
