"""Runs `./mvnw quarkus:dev` on a copy of the project. The request that sets off a live reload must get its plan."""
import json
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def wait_until_up(process, port):
    deadline = time.monotonic() + 600
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return socket.create_connection(("127.0.0.1", port)).close()
        except OSError:
            time.sleep(0.5)
    raise SystemExit("Dev mode did not start.")


def post(port):
    problem = (ROOT / "examples/home.json").read_bytes()
    with urllib.request.urlopen(f"http://127.0.0.1:{port}/optimize", problem, timeout=120) as response:
        return json.load(response)


with tempfile.TemporaryDirectory() as folder, socket.socket() as probe:
    copy = Path(shutil.copytree(ROOT, Path(folder, "gridplan"), ignore=shutil.ignore_patterns("target", ".git", "node_modules")))
    probe.bind(("127.0.0.1", 0))
    port = probe.getsockname()[1]
    probe.close()
    maven = subprocess.Popen(["./mvnw", "-q", "quarkus:dev", "-Ddebug=false"], cwd=copy, stdin=subprocess.DEVNULL,
                             env={**os.environ, "PORT": str(port)}, start_new_session=True)
    try:
        wait_until_up(maven, port)
        assert post(port)["solver"]["path"] == "barrier"
        source = copy / "src/main/java/dev/gridplan/plan/Work.java"
        source.write_text(source.read_text().replace('"barrier"', '"reloaded"'))
        time.sleep(3)  # Quarkus looks for changes at most every two seconds.
        result = post(port)
        assert (result["status"], result["solver"]["path"]) == ("optimal", "reloaded"), result
    finally:
        os.killpg(maven.pid, signal.SIGKILL)
        maven.wait()
print("Dev mode serves plans and reloads.")
