"""A matplotlib renderer that gives the strokes of a figure as PDF operators, in points."""

from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.path import Path

_JOINS, _CAPS = ("miter", "round", "bevel"), ("butt", "round", "projecting")


class OperatorRenderer(RendererBase):
    """Our figures have straight strokes and opaque colours only."""

    def __init__(self) -> None:
        super().__init__()
        self.operators: list[str] = []

    def draw_path(self, gc: Any, path: Path, transform: Any, rgbFace: Any = None) -> None:
        filled, stroked = rgbFace is not None and rgbFace[3] > 0, gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0
        found = path.cleaned(transform, remove_nans=True, simplify=path.should_simplify and not filled)
        steps = [
            "h" if code == Path.CLOSEPOLY else f"{x:.2f} {y:.2f} {'m' if code == Path.MOVETO else 'l'}"
            for (x, y), code in zip(np.asarray(found.vertices).tolist(), np.asarray(found.codes).tolist(), strict=True)
            if code != Path.STOP
        ]
        if not (steps and (filled or stroked)):
            return
        offset, dashes = gc.get_dashes()
        state = ["{:.2f} {:.2f} {:.2f} {:.2f} re W n".format(*box.bounds) for box in [gc.get_clip_rectangle()] if box]
        state += ["{:.3f} {:.3f} {:.3f} rg".format(*rgbFace[:3])] if filled else []
        state += ["{:.3f} {:.3f} {:.3f} RG".format(*gc.get_rgb()[:3]), f"{gc.get_linewidth():.2f} w"]
        state += [f"{_JOINS.index(gc.get_joinstyle())} j {_CAPS.index(gc.get_capstyle())} J"]
        state += [f"[{' '.join(f'{dash:.2f}' for dash in dashes)}] {offset:.2f} d"] if dashes else []
        self.operators.append(
            " ".join(["q", *state, *steps, "B" if filled and stroked else "f" if filled else "S", "Q"])
        )
