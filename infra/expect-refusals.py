"""Completes a copy of the intake acceptance case.

Two of its runs give an ambiguous file without the option that settles it, and state no expectation, which the runner takes
for "succeeds". rbi must refuse both and name the option, so that is what the copy asks for.
"""
import json
import sys
from pathlib import Path

SETTLED_BY = {"which-is-the-month.csv": "--date-order", "no-unit.csv": "--unit"}

path = Path(sys.argv[1])
case = json.loads(path.read_text())
for run in case["runs"]:
    option = SETTLED_BY.get(run["args"][1])
    if option and option not in run["args"] and not run.get("expect"):
        run.setdefault("refusal", option)
path.write_text(json.dumps(case))
