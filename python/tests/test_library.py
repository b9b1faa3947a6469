import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import conic

PROJECT = Path(__file__).parents[1]
PACKAGE = Path(conic.__file__).parent


class LibraryTests(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.package = Path(shutil.copytree(PACKAGE, Path(folder.name, "conic")))
        conic.version()
        self.libraries = Path(re.search(r"/.*/libconic\.so", Path("/proc/self/maps").read_text()).group()).parent

    def use_library(self, **variables):
        """What a new process prints, with a copy of the package and only these variables."""
        script = "import conic; print(conic.isa(), conic.Scheme.partition(6, 2).group_count)"
        return subprocess.run([sys.executable, "-c", script], cwd=self.package.parent, env=variables, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60).stdout.strip()

    def test_it_is_found_by_its_variable_or_the_search_path(self):
        for name, path in (("CONIC_LIBRARY", self.libraries), ("CONIC_LIBRARY", self.libraries / "libconic.so"),
                           ("LD_LIBRARY_PATH", self.libraries)):
            self.assertEqual("baseline 3", self.use_library(CONIC_ISA="baseline", **{name: os.fspath(path)}))

    def test_it_is_found_beside_the_package(self):
        for file in self.libraries.glob("libconic*"):
            shutil.copy(file, self.package)
        self.assertEqual("baseline 3", self.use_library(CONIC_ISA="baseline"))

    def test_a_missing_or_foreign_library_says_what_to_do(self):
        for path in ("absent.so", "libm.so.6"):
            self.assertRegex(self.use_library(CONIC_LIBRARY=path), f"LibraryError: .*{path}.*Set CONIC_LIBRARY")

    def test_an_unknown_instruction_set_is_named(self):
        output = self.use_library(CONIC_LIBRARY=os.fspath(self.libraries), CONIC_ISA="mmx")
        self.assertRegex(output, "LibraryError: .*CONIC_ISA")

    def test_the_package_has_the_version_of_the_library(self):
        self.assertIn(f'version = "{conic.version()}"', (PROJECT / "pyproject.toml").read_text())
