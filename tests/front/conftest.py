import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Program:
    path = os.environ.get("DISCCOVER", str(ROOT / "build" / "disccover"))
    root = ROOT

    def __call__(self, *words, status=0, stdin=""):
        result = subprocess.run([self.path, *map(str, words)], input=stdin, capture_output=True, text=True)
        assert result.returncode == status, result.stderr
        return result

    def json(self, *words, **options):
        return json.loads(self(*words, "--json", **options).stdout)


@pytest.fixture
def program(tmp_path, monkeypatch):
    """The program, run in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return Program()
