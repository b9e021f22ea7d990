"""Tests function.zip against a mock of the Runtime API: lambda_package.py FUNCTION_ZIP [unittest options]."""
import base64
import json
import sys
import unittest

from support import ROOT, example, harness, home, problems

PACKAGE = sys.argv.pop(1)


class Lambda(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.function = cls.enterClassContext(harness.LambdaFunction(PACKAGE))

    def respond(self, event, seconds=60):
        kind, body = self.function.invoke(event if isinstance(event, bytes) else json.dumps(event).encode(), seconds)
        self.assertEqual("response", kind, body[:300])
        return json.loads(body)

    def test_direct_invocations(self):
        for file in sorted((ROOT / "examples").glob("*.json")):
            answer = self.respond(file.read_bytes())
            self.assertEqual({"optimal"}, {result["status"] for result in answer.get("results", [answer])}, file)

    def test_http_events(self):
        v2 = self.respond({"version": "2.0", "requestContext": {"http": {"method": "POST"}}, "body": example("car.yaml").decode()})
        self.assertEqual((200, "optimal"), (v2["statusCode"], json.loads(v2["body"])["status"]))
        v1 = self.respond({"httpMethod": "POST", "isBase64Encoded": True, "body": base64.b64encode(example("out-of-reach.yaml")).decode()})
        self.assertEqual((422, "infeasible"), (v1["statusCode"], json.loads(v1["body"])["status"]))

    def test_reading_a_file(self):
        body = json.dumps({"time_zone": "UTC", "files": {"meter.csv": {"text": example("meter.csv").decode()}}})
        reply = self.respond({"version": "2.0", "rawPath": "/read", "requestContext": {"http": {"method": "POST", "path": "/read"}}, "body": body})
        self.assertEqual(60, json.loads(reply["body"])["together"]["quantities"][0]["step_minutes"])

    def test_other_events_fail_and_the_function_goes_on(self):
        kind, body = self.function.invoke(b'{"Records": [{"eventSource": "aws:sqs", "body": "{}"}]}')
        self.assertEqual("error", kind)
        self.assertIn("does not serve this event", json.loads(body)["errorMessage"])
        self.assertEqual("optimal", self.respond(example("home.json"))["status"])

    def test_the_time_limit_shrinks_to_the_invocation(self):
        self.assertEqual("timeout", self.respond(home(20000, time_limit_seconds=900), seconds=0.01)["status"])

    def test_a_result_over_the_response_limit(self):
        year = problems.home(8760, 60)
        self.assertEqual("result_too_large", self.respond({"problems": [year] * 6})["errors"][0]["code"])
        year["options"] = {"outputs": {"periods": 24}}
        self.assertEqual(24, len(self.respond({"problems": [year] * 6})["results"][5]["horizon"]["hours"]))


unittest.main()
