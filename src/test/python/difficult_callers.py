"""Callers that are slow, that hang up or that send half an event: difficult_callers.py PACKAGE."""

import json
import socket
import sys
import time
import unittest

from support import harness, problems

PACKAGE = sys.argv.pop()


def long_backtest():
    """A year that takes seconds to replay."""
    return json.dumps({**problems.home(35_040, 15), "backtest": {"look_ahead_hours": 48}}).encode()


def send(function, body, length):
    caller = socket.create_connection(("127.0.0.1", function.port), timeout=120)
    caller.sendall(b"POST /optimize HTTP/1.1\r\nHost: test\r\nX-Request-Id: long\r\n")
    caller.sendall(b"Content-Length: %d\r\n\r\n%b" % (length, body))
    return caller


class Callers(unittest.TestCase):
    def wait_for(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)

    def test_a_body_that_stops_is_refused(self):
        with harness.HttpFunction(PACKAGE) as function, send(function, b"{", 100) as caller:
            reply = caller.makefile("rb").read()
        self.assertTrue(reply.startswith(b"HTTP/1.1 408"), reply)
        self.assertIn(b'"code":"slow_upload"', reply)

    def test_hanging_up_stops_the_work(self):
        body = long_backtest()
        with harness.HttpFunction(PACKAGE) as function:
            with send(function, body, len(body)):
                self.wait_for(lambda: b"done" in function.request(path="/progress/long")[2])
            self.wait_for(lambda: '"error":"caller_gone"' in function.output())
            self.wait_for(lambda: function.request(path="/progress/long")[2] == b"{}")

    def test_a_plan_gets_through_while_long_work_fills_its_lane(self):
        body = long_backtest()
        with harness.HttpFunction(PACKAGE, GRIDPLAN_SOLVES="1") as function, send(function, body, len(body)):
            self.wait_for(lambda: b"done" in function.request(path="/progress/long")[2])
            self.assertEqual(200, function.request(json.dumps(problems.home(96, 15)).encode())[0])
            self.assertLess(json.loads(function.request(path="/progress/long")[2])["done"], 0.9)

    def test_half_an_event_is_refused(self):
        with harness.HttpFunction(PACKAGE) as function:
            status, _, body = function.request(b"{}", "/", {"ce-specversion": "1.0"})
        self.assertEqual((400, "bad_event"), (status, json.loads(body)["errors"][0]["code"]))


unittest.main()
