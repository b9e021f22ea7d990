"""What the tests of the packaged functions share."""
import json
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "src/bench"))

import harness  # noqa: E402,F401
import problems  # noqa: E402


def example(name):
    return (ROOT / "examples" / name).read_bytes()


def home(periods, minutes=60, **options):
    return json.dumps({**problems.home(periods, minutes), "options": options}).encode()


def plan_of(body):
    """A result without the part that is not reproducible."""
    return {key: value for key, value in json.loads(body).items() if key != "solver"}
