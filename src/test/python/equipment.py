"""Holds a running function's plans for random sites against the reference model: equipment.py URL [SITES [FIRST_SEED]]."""
import json
import sys
import urllib.error
import urllib.request
from collections import Counter

from random_equipment import site
from reference_model import Site

MONEY = 1e-3


def solve(url, problem):
    try:
        return json.load(urllib.request.urlopen(urllib.request.Request(f"{url}/optimize", json.dumps(problem).encode(), {"Content-Type": "application/json"})))
    except urllib.error.HTTPError as refused:
        return json.load(refused)


def fault(problem, result):
    model = Site(problem)
    best = model.least_cost()
    if "objective" not in result:
        return None if best is None and result["status"] == "infeasible" else f"the optimum is {best}, but: {result['errors']}"
    if any("run_share" in element for element in result["elements"].values()):
        return None if best is None else "a run stops inside a period, although whole periods would do"
    cost = model.least_cost(result["elements"])
    if cost is None:
        return "the plan breaks the model"
    if abs(cost - result["objective"]) > MONEY:
        return f"the plan costs {cost}, not {result['objective']}"
    return f"{best} is possible, but the bound is {cost - result['gap']}" if best is not None and cost - result["gap"] > best + MONEY else None


def fault_in_use(url, problem):
    """The same site must also give a baseline, a replay on wrong forecasts, and a plan behind a fuse that is too small."""
    grid, *others = problem["elements"]
    tight = solve(url, {**problem, "elements": [{**grid, "import_limit": 1}, *others], "options": {"best_effort": True}})
    replay = solve(url, {**problem, "backtest": {"from": 0, "forecasts": {"house": 1, "roof": 1.5}}})
    if "objective" not in tight:
        return f"no best effort: {tight['errors']}"
    if replay["status"] != "simulated" or replay["backtest"]["failed_replans"]:
        return f"the replay failed: {replay['errors'] + replay['warnings']}"
    return None if "baseline" in solve(url, {**problem, "options": {"baseline": True}}) else "no baseline"


url, sites, first = sys.argv[1:] + ["300", "0"][len(sys.argv) - 2:]
seen = Counter()
for seed in range(int(first), int(first) + int(sites)):
    problem = site(seed)
    result = solve(url, problem)
    wrong = fault(problem, result) or fault_in_use(url, problem)
    seen["wrong" if wrong else result["status"]] += 1
    if wrong:
        print(f"seed {seed}: {wrong}")
print(dict(seen))
sys.exit(seen["wrong"] > 0 or seen["optimal"] < 0.9 * int(sites))
