"""Runs a command against a packaged function: serve.py PACKAGE COMMAND..., where {} in the command is the function's URL.

For function.zip, the URL turns each POST into a direct invocation through the Runtime API mock.
"""
import subprocess
import sys

from support import harness


def run(url):
    sys.exit(subprocess.call([word.replace("{}", url) for word in sys.argv[2:]]))


if sys.argv[1].endswith(".zip"):
    with harness.LambdaFunction(sys.argv[1]) as function:
        bridge = harness.serve(post=lambda _, body: (200, {}, function.invoke(body)[1]))
        run(f"http://127.0.0.1:{bridge.server_port}")
else:
    with harness.HttpFunction(sys.argv[1]) as function:
        run(function.url)
