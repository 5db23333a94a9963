"""Runs the examples in README.md and docs/.

A block may use the files of the page's earlier blocks. A shell line that should end with another
status than 0 says so in a comment: `# status 1`.
"""

import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from conftest import ROOT

FENCE = re.compile(r"^ *```(sh|python)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
CALL = re.compile(r"(^|[|;&(] *)(disccover|scripts/run|build/disccover) ")


def examples(text):
    """Each shell line that calls the program, and each Python block that imports the package itself."""
    for language, block in FENCE.findall(text):
        block = textwrap.dedent(block)
        if language == "sh":
            yield from (("sh", line) for line in block.replace("\\\n", "").splitlines() if CALL.search(line))
        elif re.search(r"^(import|from) disccover\b", block, re.MULTILINE):
            yield language, block


PAGES = {page.name: found for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
         if (found := list(examples(page.read_text(encoding="utf-8"))))}


def test_the_examples_are_found():
    assert {"README.md", "maps.md", "library.md"} <= set(PAGES)
    text = "```sh\nscripts/test\ncat a | disccover b \\\n c\n```\n```python\nx\n```\n```python\nimport disccover\n```\n"
    assert list(examples(text)) == [("sh", "cat a | disccover b  c"), ("python", "import disccover\n")]


@pytest.mark.parametrize("page", PAGES)
def test_every_example_runs(program, page):
    # `scripts/run` would build another program, so it too stands for the one under test.
    for name in ("bin/disccover", "build/disccover", "scripts/run"):
        Path(name).parent.mkdir()
        Path(name).symlink_to(program.path)
    for name in ("examples", "records"):
        shutil.copytree(ROOT / name, name)
    environment = {**os.environ, "PATH": f"{Path('bin').resolve()}{os.pathsep}{os.environ['PATH']}"}
    for language, code in PAGES[page]:
        Path("example").write_text(code, encoding="utf-8")
        command = ["bash", "-eo", "pipefail"] if language == "sh" else [sys.executable]
        result = subprocess.run([*command, "example"], env=environment, input="", capture_output=True, text=True)
        status = re.search(r"# status (\d)$", code)
        assert result.returncode == (int(status[1]) if status else 0), f"{code}\n{result.stderr}"
