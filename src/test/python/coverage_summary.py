"""Prints the share of lines and branches that the tests reach in each layer: coverage_summary.py jacoco.csv."""

import csv
import sys
from collections import Counter, defaultdict

counts = defaultdict(Counter)
with open(sys.argv[1]) as file:
    for row in csv.DictReader(file):
        for layer in (".".join(row["PACKAGE"].split(".")[:3]), "total"):
            counts[layer].update({key: int(value) for key, value in row.items() if key.startswith(("LINE", "BRANCH"))})


def share(count, kind):
    return count[f"{kind}_COVERED"] / max(1, count[f"{kind}_COVERED"] + count[f"{kind}_MISSED"])


print(f"{'Coverage':24}{'lines':>8}{'branches':>10}")
for layer, count in sorted(counts.items()):
    print(f"{layer:24}{share(count, 'LINE'):8.1%}{share(count, 'BRANCH'):10.1%}")
