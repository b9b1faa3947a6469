"""Checks what the packages in a folder hold, and that none names the folder in which they were built."""

import gzip
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree


def faults_of_package(path, build_folder):
    with zipfile.ZipFile(path) as package:
        files = {name: package.read(name) for name in package.namelist()}
    nuspec = ElementTree.fromstring(next(content for name, content in files.items() if name.endswith(".nuspec")))
    identity, version = (nuspec.findtext(f".//{{*}}{field}") for field in ("id", "version"))

    for wanted in ("README.md", "LICENSE", f"{identity}.dll", f"{identity}.xml"):
        if wanted not in (Path(name).name for name in files):
            yield f"{path.name} has no {wanted}"
    if not path.with_suffix(".snupkg").exists():
        yield f"{path.name} has no symbols"
    for dependency in nuspec.iterfind(".//{*}dependency"):
        if dependency.get("id").startswith("Conic") and dependency.get("version") != f"[{version}]":
            yield f"{path.name} accepts other versions of {dependency.get('id')}"
    yield from (f"{name} in {path.name} names its build folder" for name in files if build_folder in files[name])


def faults(folder, build_folder):
    packages = sorted(folder.glob("*.nupkg"))
    if len(packages) != len(list(Path(__file__).parents[1].glob("src/*/*.csproj"))):
        yield "There is not one package for each project in src"
    for package in packages:
        yield from faults_of_package(package, build_folder)
    [archive] = folder.glob("*.tar.gz")
    if build_folder in gzip.decompress(archive.read_bytes()):
        yield f"{archive.name} names its build folder"


sys.exit("\n".join(faults(Path(sys.argv[1]), sys.argv[2].encode())) or None)
