"""Reads the OpenAPI file's own examples with the types that were generated from it."""

import json
import sys
import unittest
from pathlib import Path

import gridplan
from pydantic import ValidationError

POST = json.loads(Path(sys.argv.pop()).read_text())["paths"]["/optimize"]["post"]


class Types(unittest.TestCase):
    def test_a_problem_has_typed_elements(self):
        problem = gridplan.Problem.model_validate(POST["requestBody"]["content"]["application/json"]["example"])
        self.assertIsInstance(problem.elements[2], gridplan.Battery)

    def test_a_result_has_typed_advice(self):
        result = gridplan.Result.model_validate(POST["responses"]["200"]["content"]["application/json"]["example"])
        self.assertEqual("force_charge", result.elements["battery"].now.control.mode)

    def test_a_misspelt_field_is_refused(self):
        with self.assertRaises(ValidationError):
            gridplan.Load(type="load", name="house", forecast=1, shed_price=1)


unittest.main()
