"""Print the lowest version that pyproject.toml allows of each dependency, as pip takes them.

pip keeps an installed version that meets a bound, so every bound has to work. CI installs these.
"""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement

PROJECT_FILE = Path(__file__).resolve().parents[1] / "pyproject.toml"


def lowest(dependency: str) -> str:
    requirement = Requirement(dependency)
    (bound,) = (clause for clause in requirement.specifier if clause.operator == ">=")
    extras = f"[{','.join(sorted(requirement.extras))}]" if requirement.extras else ""
    return f"{requirement.name}{extras}=={bound.version}"


if __name__ == "__main__":
    project = tomllib.loads(PROJECT_FILE.read_text(encoding="utf-8"))["project"]
    print(*map(lowest, project["dependencies"]), sep="\n")
