"""Builds the native engine with the .NET SDK, and puts it in the package.

ARSELECT_ENGINE may name an engine that has been built already, which is then copied.
"""
from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist
from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
ENGINE = "arselect.exe" if sys.platform == "win32" else "arselect"

# A source distribution carries these parts of the repository in its folder "engine".
ROOT = HERE / "engine" if (HERE / "engine").is_dir() else HERE.parent.parent
PROJECTS = ["Cli", "Data.CSharp", "Numerics.CSharp", "Reports.CSharp", "Theory.FSharp"]
SETTINGS = [".editorconfig", "global.json", "Directory.Build.props", "Directory.Packages.props", "src/Directory.Build.props"]


def version() -> str:
    properties = ROOT / "Directory.Build.props"
    found = re.search("<Version>(.+)</Version>", properties.read_text("utf-8")) if properties.is_file() else None
    if found is None:
        sys.exit("The engine's sources are not beside this folder. Install from a whole clone, with pip 21.3 or later.")
    return found[1]


def require_tools() -> None:
    sdks = subprocess.run(["dotnet", "--list-sdks"], capture_output=True, text=True).stdout if shutil.which("dotnet") else ""
    if not re.search(r"^10\.", sdks, re.MULTILINE):
        sys.exit("ArSelect's engine is built with the .NET 10 SDK, and no 'dotnet' on the PATH has it. "
                 "Install that SDK, or install a wheel that was built elsewhere.")
    if sys.platform != "win32" and not (shutil.which("clang") or shutil.which("gcc")):
        sys.exit("ArSelect's engine needs clang or gcc as its linker, and neither is on the PATH. "
                 "Install one, or install a wheel that was built elsewhere.")


def build_engine(folder: Path) -> Path:
    require_tools()
    command = ["dotnet", "publish", "src/Cli", "-c", "Release", "-p:PublishAot=true", "--output", str(folder)]
    if subprocess.run([*command, "--nologo", "--disable-build-servers"], cwd=ROOT).returncode != 0:
        sys.exit("ArSelect's engine could not be built; the SDK's messages are above. It needs to reach NuGet, and on "
                 "Windows it needs Visual Studio's C++ build tools as its linker.")
    return folder / ENGINE


class BuildWithEngine(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        target = (HERE if getattr(self, "editable_mode", False) else Path(self.build_lib)) / "arselect" / "bin" / ENGINE
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as folder:
            shutil.copy(os.environ.get("ARSELECT_ENGINE") or build_engine(Path(folder)), target)


class SourcesWithEngine(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        engine = Path(base_dir) / "engine"
        for project in PROJECTS:
            shutil.copytree(ROOT / "src" / project, engine / "src" / project, ignore=shutil.ignore_patterns("bin", "obj"))
        for name in SETTINGS:
            shutil.copy(ROOT / name, engine / name)


class NativeDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The engine is a program of its own, so the wheel is tied to a platform but to no version of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    version=version(),
    distclass=NativeDistribution,
    cmdclass={"build_py": BuildWithEngine, "sdist": SourcesWithEngine, "bdist_wheel": WheelForAnyPython},
)
