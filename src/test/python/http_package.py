"""Tests a packaged HTTP function as a process: http_package.py JAR_OR_EXECUTABLE [unittest options]."""
import json
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from support import ROOT, example, harness, home, plan_of, problems

PACKAGE = sys.argv.pop(1)
ENDLESS = home(2016, 5, solver="simplex", time_limit_seconds=900)


class CommandLine(unittest.TestCase):
    def run_with(self, *words, problem=b""):
        return subprocess.run([*harness.command(PACKAGE), *words], input=problem, capture_output=True, timeout=120, cwd=tempfile.gettempdir())

    def test_every_example_and_format(self):
        for file in sorted(file for file in (ROOT / "examples").iterdir() if file.suffix != ".csv"):
            done = self.run_with("solve", str(file))
            self.assertEqual(3 if file.stem == "out-of-reach" else 0, done.returncode, file)
            self.assertEqual(1, json.loads(done.stdout)["version"])
        for words, opening in ((["--format", "table"], b"start"), (["--format", "csv"], b"period,"), (["--format", "mps"], b"NAME")):
            self.assertTrue(self.run_with("solve", "-", *words, problem=example("home.json")).stdout.lstrip().startswith(opening))
        self.assertIn("elements", json.loads(self.run_with("convert", "-", problem=example("haeo-diagnostics.json")).stdout))
        self.assertRegex(self.run_with("--version").stdout, rb"gridplan \d")
        self.assertIn(b"Exit codes", self.run_with("--help").stdout)

    def test_a_workbook_and_green_button_xml(self):
        exports = ROOT / "src/test/resources/exports"
        for file in (*exports.rglob("*.xlsx"), *exports.rglob("*.xml"), ROOT / "examples/meter.csv"):
            done = self.run_with("read", str(file), "--time-zone", "Europe/Berlin", "--format", "json")
            self.assertTrue(json.loads(done.stdout)["files"][0]["columns"], file)

    def test_encodings_time_zones_and_the_plain_solver(self):
        problem = json.loads(example("home.json"))
        problem["horizon"].update(start="2026-10-04 00:00", time_zone="Australia/Lord_Howe")
        problem["elements"][1]["export_price"] = [0.4] * 4 + [0.05] * 20
        engine = json.loads(self.run_with("solve", "-", problem=json.dumps(problem).encode("utf-32")).stdout)
        self.assertEqual("2026-10-04T02:30:00+11:00", engine["horizon"]["boundaries"][2])
        problem["options"] = {"solver": "simplex"}
        plain = json.loads(self.run_with("solve", "-", problem=json.dumps(problem).encode("utf-16")).stdout)
        self.assertEqual(("simplex", True), (plain["solver"]["path"], plain["solver"]["searched"]))
        self.assertAlmostEqual(engine["objective"], plain["objective"], delta=engine["gap"] + 1e-6)


class Server(unittest.TestCase):
    def test_the_page_the_schemas_events_and_the_token(self):
        with harness.HttpFunction(PACKAGE, GRIDPLAN_TOKEN="open-sesame") as function:
            for path in ("/", "/app.js", "/uplot.js", "/uplot.css", "/examples/car.yaml", "/schema/result.json", "/openapi.json", "/q/health/ready"):
                self.assertEqual(200, function.request(path=path)[0], path)
            status, _, body = function.request(example("home.json"))
            self.assertEqual((401, "unauthorized"), (status, json.loads(body)["errors"][0]["code"]))
            event = {"Authorization": "Bearer open-sesame", "ce-specversion": "1.0", "ce-id": "7", "ce-source": "/test", "ce-type": "dev.gridplan.problem"}
            status, headers, _ = function.request(example("out-of-reach.yaml"), "/", event)
            self.assertEqual((200, "7", "infeasible"), (status, headers["ce-requestid"], headers["ce-status"]))

    def test_an_empty_token_stops_the_start(self):
        with self.assertRaisesRegex(RuntimeError, "GRIDPLAN_TOKEN is set but empty"), harness.HttpFunction(PACKAGE, GRIDPLAN_TOKEN=""):
            pass

    def test_sigterm_lets_a_running_solve_finish(self):
        with harness.HttpFunction(PACKAGE, GRIDPLAN_SOLVES="1", GRIDPLAN_QUEUE="0") as function, ThreadPoolExecutor() as pool:
            slow = json.dumps({"problems": [dict(problems.generated())["192 periods, export above import"]] * 24}).encode()
            answer = pool.submit(lambda: next(reply for reply in iter(lambda: function.request(slow), None) if reply[0] != 429))
            # The lane for long work has one place, so a 429 for another batch shows that the slow request holds it.
            while function.request(b'{"problems": [{}]}')[0] != 429:
                self.assertFalse(answer.done())
                time.sleep(0.02)
            function.process.send_signal(signal.SIGTERM)
            while function.request(path="/q/health/ready")[0] != 503:
                self.assertFalse(answer.done())
            status, _, body = function.request(b"{}")
            self.assertEqual((503, "shutting_down"), (status, json.loads(body)["errors"][0]["code"]))
            status, _, body = answer.result()
            self.assertEqual((200, 24), (status, sum("objective" in result for result in json.loads(body)["results"])))
            self.assertIn(function.process.wait(60), (0, 143))

    def test_http2_by_upgrade_and_by_prior_knowledge(self):
        with harness.HttpFunction(PACKAGE) as function:
            for option in ("--http2", "--http2-prior-knowledge"):
                done = subprocess.run(["curl", "-sS", "--noproxy", "*", option, "--data-binary", "@-", "-w", "\n%{http_version}", function.url + "/optimize"],
                                      input=example("home.json"), capture_output=True, check=True)
                body, version = done.stdout.rsplit(b"\n", 1)
                self.assertEqual((b"2", "optimal"), (version, json.loads(body)["status"]))

    def test_a_caller_that_leaves_frees_its_core(self):
        with harness.HttpFunction(PACKAGE, GRIDPLAN_SOLVES="1", GRIDPLAN_QUEUE="0") as function:
            # A batch waits in the lane for long work, so each lane is tried with a request of its own kind.
            for body, kind in ((ENDLESS, b"%b"), (b'{"problems": [%b, %b, %b]}' % ((ENDLESS,) * 3), b'{"problems": [%b]}')):
                with socket.create_connection(("127.0.0.1", function.port)) as caller:
                    caller.sendall(b"POST /optimize HTTP/1.1\r\nHost: test\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body))
                    time.sleep(1)
                    self.assertEqual(429, function.request(kind % b"{}")[0])
                # Uncancelled, the solve would hold the only place for minutes.
                self.assertIn(200, (time.sleep(0.05) or function.request(kind % example("home.json"))[0] for _ in range(200)))

    def test_the_ceiling_ends_a_request(self):
        with harness.HttpFunction(PACKAGE, GRIDPLAN_MAX_SECONDS="1") as function:
            self.assertEqual("timeout", json.loads(function.request(ENDLESS)[2])["status"])

    def test_64_clients_in_512_megabytes(self):
        largest = json.dumps({**problems.home(2700, 60, batteries=50), "options": {"time_limit_seconds": 120}}).encode()
        batch = json.dumps({"problems": [problems.home(160, 15)] * 500}).encode()
        mix = [(example("home.json"), 200), (example("out-of-reach.yaml"), 422), (b'{"horizon": ', 400), (b" " * 17_000_000, 413),
               (example("flexible-loads.json"), 200), (b"[" + b"{}," * 2_000_000 + b"{}]", 413), (home(576, 5), 200)]
        heavy = [(home(8760, time_limit_seconds=120), 200)] * 4 + [(largest, 200)] * 2 + [(batch, 200)] * 2
        plans, statuses, lock = {}, Counter(), threading.Lock()

        def client(number):
            for body, wanted in heavy[number:number + 1] + [mix[(number + turn) % len(mix)] for turn in range(7)]:
                for _ in range(600):
                    status, headers, answer = function.request(body)
                    with lock:
                        statuses[status] += 1
                    if status != 429:
                        break
                    time.sleep(int(headers["Retry-After"]) / 4)
                self.assertEqual(wanted, status, answer[:300])
                if body is not batch:
                    self.assertEqual(plans.setdefault(body, plan_of(answer)), plan_of(answer))

        with harness.HttpFunction(PACKAGE, heap="512m") as function, ThreadPoolExecutor(64) as pool:
            clients = [pool.submit(client, number) for number in range(64)]
            while not all(each.done() for each in clients):
                self.assertEqual(200, function.request(path="/q/health")[0])
                time.sleep(0.1)
            for each in clients:
                each.result()
            lines = function.output().splitlines()
            self.assertEqual([], [line for line in lines if not line.startswith("{") and " INFO " not in line])
            self.assertEqual(statuses, Counter(json.loads(line)["http_status"] for line in lines if line.startswith("{")))
            self.assertGreater(statuses[429], 0)
            print(f"\n{dict(statuses)}, at most {harness.peak_megabytes(function.process):.0f} MB resident")


unittest.main()
