"""A linear program, some of whose variables are 0 or 1, and its solution by HiGHS."""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Mask

# There is one thread, one seed and no limit of time, so a program always has the same solution.
# The rest are left out because they cost programs as small as ours more than they save.
_SETTINGS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "threads": 1,
    "random_seed": 0,
    "mip_rel_gap": 0.0,
    "mip_pool_soft_limit": 1,
    "mip_heuristic_effort": 0.0,
    "mip_find_analytic_centre": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
    "mip_allow_cut_separation_at_nodes": False,
}


@dataclass(frozen=True, eq=False)
class Solution:
    values: Array | None  # None if nothing was found
    worth: float
    bound: float  # no solution is worth more


@dataclass(frozen=True, eq=False)
class Program:
    """Maximise `worth @ x`, with `lowest <= x <= highest` and `matrix @ x <= ceilings`."""

    worth: Array
    lowest: Array
    highest: Array
    matrix: Array
    ceilings: Array
    is_whole: Mask | None = None

    def solve(
        self, to_beat: float = -np.inf, gap: float = 0.0, nodes: int = 1, presolve: bool = False
    ) -> Solution:
        """Branch until the bound is within `gap` of the best, or so many nodes have been tried.

        To `presolve` pays where many variables are all but fixed.
        """
        import highspy  # here, so that a command that plans nothing does not wait for it

        solver = highspy.Highs()  # type: ignore[no-untyped-call]
        # HiGHS is given the opposite of the worth, to minimise.
        limits = {"mip_abs_gap": gap, "mip_max_nodes": nodes, "objective_bound": -to_beat}
        for name, value in (_SETTINGS | limits | {"presolve": "on" if presolve else "off"}).items():
            solver.setOptionValue(name, value)

        rows, columns = np.nonzero(np.abs(self.matrix) > 1e-8)
        problem = highspy.HighsLp()
        problem.num_row_, problem.num_col_ = self.matrix.shape
        problem.col_cost_ = -self.worth
        problem.col_lower_ = self.lowest
        problem.col_upper_ = self.highest
        problem.row_lower_ = np.full(len(self.ceilings), -np.inf)
        problem.row_upper_ = self.ceilings
        problem.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        problem.a_matrix_.start_ = np.searchsorted(rows, np.arange(len(self.ceilings) + 1)).tolist()
        problem.a_matrix_.index_ = columns.tolist()
        problem.a_matrix_.value_ = self.matrix[rows, columns].tolist()
        has_choices = self.is_whole is not None and self.is_whole.any()
        if self.is_whole is not None:
            kinds = (highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger)
            problem.integrality_ = [kinds[is_whole] for is_whole in self.is_whole.tolist()]
        solver.passModel(problem)
        solver.run()

        outcome = solver.getInfo()
        is_cut_short = solver.getModelStatus() == highspy.HighsModelStatus.kSolutionLimit
        worth = -outcome.objective_function_value
        if outcome.primal_solution_status != highspy.kSolutionStatusFeasible or worth <= to_beat:
            return Solution(None, -np.inf, -outcome.mip_dual_bound if is_cut_short else to_beat)
        values = np.array(solver.getSolution().col_value)
        return Solution(values, worth, -outcome.mip_dual_bound if has_choices else worth)
