"""Builds the wheel and the source archive, with the jars in them. It needs no other package, so it works offline."""

from __future__ import annotations

import base64
import hashlib
import io
import re
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PACKAGE = HERE / "src" / "polymix"

# One time for all files makes the contents reproducible. A zip file can hold none before 1980.
FILE_TIME = 1_000_000_000

METADATA = """\
Metadata-Version: 2.2
Name: polymix
Version: {version}
Summary: Mixed models with several responses and crossed, multiple-membership or related effects
License: The owner has named no licence. The libraries in polymix/java keep their own.
Requires-Python: >=3.9
Requires-Dist: numpy
Requires-Dist: pandas>=1.5
Requires-External: java (>=17)
"""

WHEEL = "Wheel-Version: 1.0\nGenerator: polymix\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def is_sdist() -> bool:
    return (HERE / "PKG-INFO").exists()


def version() -> str:
    if is_sdist():
        return str(re.findall("(?m)^Version: (.*)", (HERE / "PKG-INFO").read_text(encoding="utf-8"))[0])
    return str(re.findall("<version>(.*?)<", (HERE.parents[1] / "pom.xml").read_text(encoding="utf-8"))[0])


def java_files() -> tuple[Path, Path]:
    """Returns the folders of the JVM's options and of the jars. A checkout builds those first."""
    if is_sdist():
        return PACKAGE / "java", PACKAGE / "java" / "lib"
    root = HERE.parents[1]
    subprocess.run(["bash", str(root / "polymix"), "--version"], check=True, stdout=sys.stderr)
    builds = root / "target" / "launcher"
    return root / "apps/cli/src/main/launcher", builds / (builds / "current").read_text().strip() / "lib"


def contents() -> dict[str, bytes]:
    """Returns the package's files by their paths in the wheel."""
    options, jars = java_files()
    folders = {
        "polymix": [*PACKAGE.glob("*.py"), PACKAGE / "py.typed"],
        "polymix/java": [*options.glob("*.options")],
        "polymix/java/lib": [*jars.glob("*.jar")],
    }
    return {f"{folder}/{file.name}": file.read_bytes() for folder, files in folders.items() for file in sorted(files)}


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Writes the source archive and returns its name, as PEP 517 asks. It holds the jars, so it needs no Maven."""
    files = {f"src/{path}": data for path, data in contents().items()}
    files.update({name: (HERE / name).read_bytes() for name in ("pyproject.toml", "wheel_backend.py")})
    files["PKG-INFO"] = METADATA.format(version=version()).encode()
    top = f"polymix-{version()}"
    Path(sdist_directory).mkdir(parents=True, exist_ok=True)
    with tarfile.open(Path(sdist_directory) / f"{top}.tar.gz", "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for path, data in files.items():
            entry = tarfile.TarInfo(f"{top}/{path}")
            entry.size, entry.mtime = len(data), FILE_TIME
            archive.addfile(entry, io.BytesIO(data))
    return f"{top}.tar.gz"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Writes the wheel and returns its name, as PEP 517 asks."""
    info = f"polymix-{version()}.dist-info"
    files = contents()
    files[f"{info}/METADATA"] = METADATA.format(version=version()).encode()
    files[f"{info}/WHEEL"] = WHEEL.encode()
    record = [f"{path},sha256={digest(data)},{len(data)}\n" for path, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    name = f"polymix-{version()}-py3-none-any.whl"
    Path(wheel_directory).mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return name


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


if __name__ == "__main__":
    folder = sys.argv[1]
    print(Path(folder) / (build_sdist(folder) if sys.argv[2:] == ["--sdist"] else build_wheel(folder)))
