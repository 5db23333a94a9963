"""Runs the examples in README.md and docs/.

A block may use the files of the page's earlier blocks. A shell line that should end with another
status than 0 says so in a comment: `# status 1`. A `text` block straight after a shell block has
lines of its output. Where those give a gap that no `--prove` closed, the numbers are a search's,
and are not compared.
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

FENCE = re.compile(r"^ *```(sh|python)\n(.*?)^ *```$(?:\n\n```text\n(.*?)^```$)?", re.MULTILINE | re.DOTALL)
CALL = re.compile(r"(^|[|;&(] *)(disccover|scripts/run|build/disccover) ")


def examples(text):
    """Shell lines that call the program or show output, and Python blocks that import the package."""
    for language, block, shown in FENCE.findall(text):
        block = textwrap.dedent(block)
        if language == "sh":
            lines = [line for line in block.replace("\\\n", "").splitlines() if shown or CALL.search(line)]
            if lines:
                yield language, lines, shown
        elif re.search(r"^(import|from) disccover\b", block, re.MULTILINE):
            yield language, [block], ""


PAGES = {page.name: found for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
         if (found := list(examples(page.read_text(encoding="utf-8"))))}


def test_the_examples_are_found():
    assert {"README.md", "plan.md", "library.md"} <= set(PAGES)
    assert "python" in [language for language, *_ in PAGES["tutorial.md"]]
    text = "```sh\nscripts/test\ncat a | disccover b \\\n c\n```\n```python\nx\n```\n```python\nimport disccover\n```\n"
    assert list(examples(text)) == [("sh", ["cat a | disccover b  c"], ""), ("python", ["import disccover\n"], "")]
    assert list(examples("```sh\ncat a\n```\n\n```text\nb\n```\n")) == [("sh", ["cat a"], "b\n")]


def test_every_link_leads_somewhere():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("records/*.md")]:
        for path, anchor in re.findall(r'(?:\]\(|src=")([\w./-]*)#?([\w-]*)[)"]', page.read_text(encoding="utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), f"{page}: {path}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8").lower(), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], f"{page}: {anchor}"


@pytest.mark.parametrize("page", PAGES)
def test_every_example_runs(program, page):
    # `scripts/run` would build another program, so it too stands for the one under test.
    for name in ("bin/disccover", "build/disccover", "scripts/run"):
        Path(name).parent.mkdir()
        Path(name).symlink_to(program.path)
    shutil.copytree(ROOT / "examples", "examples")
    environment = {**os.environ, "PATH": f"{Path('bin').resolve()}{os.pathsep}{os.environ['PATH']}"}
    for language, steps, shown in PAGES[page]:
        output = ""
        for code in steps:
            Path("example").write_text(code, encoding="utf-8")
            command = ["bash", "-eo", "pipefail"] if language == "sh" else [sys.executable]
            result = subprocess.run([*command, "example"], env=environment, input="", capture_output=True, text=True)
            status = re.search(r"# status (\d)$", code)
            assert result.returncode == (int(status[1]) if status else 0), f"{code}\n{result.stderr}"
            output += result.stdout
        if "a gap of" in shown and not any("--prove" in code for code in steps):
            shown, output = (re.sub(r"\d[\d.e-]*", "N", text) for text in (shown, output))
        assert set(shown.splitlines()) <= set(output.splitlines())
