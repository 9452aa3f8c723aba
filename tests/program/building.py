"""For the tests that install the build under test, and link other projects against it."""
import pathlib
import re
import subprocess
import unittest

import harness

BUILD = pathlib.Path(harness.PROGRAM).parent
CACHE = dict(re.findall(r"^(\w+):\w+=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.M))

needs_install = unittest.skipUnless(CACHE["CMAKE_BUILD_TYPE"] == "Release" and CACHE["FRUSTA_INSTALL"] == "ON",
                                    "only a release build is installed")


class BuildTest(harness.ProgramTest):
    def succeed(self, *command):
        run = subprocess.run(command, cwd=self.folder, text=True, capture_output=True)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
        return run.stdout
