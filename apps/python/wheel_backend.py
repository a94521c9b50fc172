"""Builds the wheel, with the jars of this checkout in it. It needs no other package, so it works offline."""

from __future__ import annotations

import base64
import hashlib
import re
import subprocess
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

METADATA = """\
Metadata-Version: 2.1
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


def contents() -> dict[str, bytes]:
    """Returns the package's files by their paths in the wheel."""
    subprocess.run(["bash", str(ROOT / "polymix"), "--version"], check=True, stdout=sys.stderr)
    builds = ROOT / "target" / "launcher"
    folders = {
        "polymix": [*(HERE / "src" / "polymix").glob("*.py"), HERE / "src" / "polymix" / "py.typed"],
        "polymix/java": [*(ROOT / "apps" / "cli" / "src" / "main" / "launcher").glob("*.options")],
        "polymix/java/lib": [*(builds / (builds / "current").read_text().strip() / "lib").glob("*.jar")],
    }
    return {f"{folder}/{file.name}": file.read_bytes() for folder, files in folders.items() for file in sorted(files)}


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Writes the wheel and returns its name, as PEP 517 asks."""
    version = re.findall("<version>(.*?)<", (ROOT / "pom.xml").read_text(encoding="utf-8"))[0]
    info = f"polymix-{version}.dist-info"
    files = contents()
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = WHEEL.encode()
    record = [f"{path},sha256={digest(data)},{len(data)}\n" for path, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    name = f"polymix-{version}-py3-none-any.whl"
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
    print(Path(sys.argv[1]) / build_wheel(sys.argv[1]))
