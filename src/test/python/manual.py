"""Runs each curl command of the manual against a function: manual.py URL."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[3]
blocks = [
    block for page in ROOT.glob("docs/*.md") for block in re.findall(r"```sh\n(curl .*?)```", page.read_text(), re.S)
]
assert blocks
for block in blocks:
    answer = subprocess.check_output(
        block.replace("http://127.0.0.1:8080", sys.argv[1]), shell=True, cwd=ROOT, text=True
    )
    assert '"status":"optimal"' in answer, block
