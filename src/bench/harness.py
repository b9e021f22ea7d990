"""Starts packaged functions on loopback, for the benchmarks and the package tests. Needs only the standard library."""
import http.client
import json
import os
import queue
import shutil
import socket
import subprocess
import tempfile
import threading
import time
import uuid
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

JAR = Path(__file__).resolve().parents[2] / "target/quarkus-app/quarkus-run.jar"


def command(package, heap=None):
    """The command that runs a jar or a native executable."""
    package = str(Path(package).resolve())
    options = [f"-Xmx{heap}"] if heap else []
    return ["java", *options, "-jar", package] if package.endswith(".jar") else [package, *options]


def problem_bytes(file):
    """A file's problem: the file itself, or the "problem" of a test case."""
    raw = Path(file).read_bytes()
    try:
        return json.dumps(json.loads(raw)["problem"]).encode()
    except (ValueError, KeyError):
        return raw


def peak_megabytes(process):
    """A running process's highest resident memory. Linux only."""
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


class HttpFunction:
    """The HTTP function on a free port."""

    def __init__(self, package, heap=None, **environment):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = tempfile.TemporaryFile()
        self.started = time.perf_counter()
        self.process = subprocess.Popen(
            command(package, heap), stdout=self.log, stderr=subprocess.STDOUT,
            env={**os.environ, "PORT": str(self.port), "QUARKUS_HTTP_HOST": "127.0.0.1", **environment})

    def __enter__(self):
        while self.process.poll() is None and time.perf_counter() < self.started + 60:
            try:
                socket.create_connection(("127.0.0.1", self.port)).close()
                return self
            except OSError:
                time.sleep(0.001)
        output = self.output()
        self.__exit__()
        raise RuntimeError("The function did not start:\n" + output)

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.log.close()

    def output(self):
        return os.pread(self.log.fileno(), 1 << 26, 0).decode()

    def request(self, body=None, path="/optimize", headers=None):
        """Returns the status, the headers and the body."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request("GET" if body is None else "POST", path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.headers, response.read()
        finally:
            connection.close()


def serve(get=None, post=None):
    """A loopback server. Each callback takes the path and the body, and returns a status, headers and a body."""

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        disable_nagle_algorithm = True

        def answer(self, callback):
            status, headers, body = callback(self.path, self.body())
            self.send_response(status)
            for name, value in {**headers, "Content-Length": len(body)}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def body(self):
            if self.headers.get("Transfer-Encoding") != "chunked":
                return self.rfile.read(int(self.headers.get("Content-Length", 0)))
            chunks = []
            while size := int(self.rfile.readline(), 16):
                chunks.append(self.rfile.read(size + 2)[:-2])
            self.rfile.readline()
            return b"".join(chunks)

        def do_GET(self):
            self.answer(get)

        def do_POST(self):
            self.answer(post)

        def log_message(self, *_):
            pass

    class Server(ThreadingHTTPServer):
        def handle_error(self, request, client_address):
            """A function that is stopped drops its connections, which is no fault."""

    server = Server(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.02}, daemon=True).start()
    return server


class LambdaFunction:
    """function.zip, unpacked and run against a mock of the Lambda Runtime API (2018-06-01)."""

    def __init__(self, package):
        self.folder = Path(tempfile.mkdtemp())
        with zipfile.ZipFile(package) as archive:
            archive.extractall(self.folder)
            (self.folder / "bootstrap").chmod(archive.getinfo("bootstrap").external_attr >> 16 & 0o777)
        # Some toolchains leave shared libraries that the executable needs beside it.
        for library in Path(package).parent.glob("lib*.so"):
            shutil.copy(library, self.folder)
        self.events, self.answers = queue.Queue(), queue.Queue()
        self.server = serve(get=self._next, post=self._posted)
        self.started = time.perf_counter()
        self.process = subprocess.Popen(
            [self.folder / "bootstrap"], cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            env={"AWS_LAMBDA_RUNTIME_API": f"127.0.0.1:{self.server.server_port}", "_HANDLER": "bootstrap",
                 "AWS_LAMBDA_FUNCTION_NAME": "gridplan", "AWS_LAMBDA_FUNCTION_MEMORY_SIZE": "1769"})

    def _next(self, path, _):
        assert path == "/2018-06-01/runtime/invocation/next", path
        event, seconds = self.events.get()
        return 200, {"Lambda-Runtime-Aws-Request-Id": uuid.uuid4(),
                     "Lambda-Runtime-Deadline-Ms": round((time.time() + seconds) * 1000)}, event

    def _posted(self, path, body):
        self.answers.put((path.rsplit("/", 1)[1], body))
        return 202, {}, b""

    def invoke(self, event, seconds=30):
        """Returns "response" or "error", and what the function posted."""
        self.events.put((event, seconds))
        return self.answers.get(timeout=120)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.server.shutdown()
        self.server.server_close()
        shutil.rmtree(self.folder)
