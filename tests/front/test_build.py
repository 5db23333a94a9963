"""What must compile, and what must not."""

import os
import platform
import subprocess
from pathlib import Path

import pytest

BUILD = Path(os.environ.get("DISCCOVER", Path(__file__).parents[2] / "build" / "disccover")).parent


def errors_of(source, layers, *flags):
    folders = [f"-I{BUILD / 'include' / layer}" for layer in layers]
    return subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", "-fsyntax-only", *folders, *flags, "-xc++", "-"],
                          input=source, capture_output=True, text=True).stderr


@pytest.mark.parametrize("flag", ["-ffast-math", "-Ofast", "-ffinite-math-only", "-mfpmath=387"])
def test_unsound_floating_point_is_refused(flag):
    source = "#include <disccover/algebra/detail/ball.hpp>\n"
    assert errors_of(source, ["algebra"]) == ""
    if flag == "-mfpmath=387" and (platform.machine() != "x86_64" or errors_of("", [], flag)):
        pytest.skip("this compiler has no x87 arithmetic")
    assert "disccover needs" in errors_of(source, ["algebra"], flag)


def test_the_verifier_sees_only_the_trusted_layers():
    commands = (BUILD / "compile_commands.json").read_text().splitlines()
    lines = [line for line in commands if '"command"' in line and "disccover_verify.dir" in line]
    words = {word for line in lines for word in line.split()}
    seen = {Path(word).name for word in words if word.startswith("-I")}
    assert seen == {"algebra", "core", "geodesy", "verify"}
    assert "search" in errors_of("#include <disccover/core/arrangement.hpp>\n", seen)


def test_the_released_headers_are_still_there():
    source = "".join(f"#include <disccover/core/{name}.hpp>\n" for name in ("arrangement", "medial_axis", "tile"))
    source += "disccover::Tile tile; disccover::Slice slice; disccover::MedialAxis* axis;\n"
    assert errors_of(source, ["algebra", "core", "search"]) == ""


def test_no_two_headers_give_a_name_two_meanings():
    # The linker would merge the members of two such types without a word.
    root = Path(__file__).parents[2]
    layers = [folder.name for folder in (BUILD / "include").iterdir()]
    headers = [path.relative_to(root) for layer in layers for path in sorted((root / layer).rglob("*.hpp"))]
    source = "".join(f"#include <disccover/{path}>\n" for path in headers if "benchmarks" not in path.parts)
    assert errors_of(source, layers) == ""
