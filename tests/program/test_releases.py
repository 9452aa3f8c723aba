"""What worked with a release works now: its examples build and run, and its scene files open whole."""
import shutil
import subprocess

import harness
from building import BUILD, CACHE, BuildTest, needs_install

RELEASES = ["9b686e370835be59089c842d6b503eb2eacc970c"]

PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(released_examples LANGUAGES CXX)
find_package(frusta 0.1 REQUIRED)
file(GLOB examples examples/*.cpp)
foreach(source IN LISTS examples)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE frusta::scenes)
endforeach()
"""


class Releases(BuildTest):
    def files_of(self, release, folder, pattern):
        """Unpacks a folder as it was in the release."""
        git = ["git", "-C", harness.SOURCE]
        if not shutil.which("git") or subprocess.run([*git, "cat-file", "-e", release], capture_output=True).returncode:
            self.skipTest("this copy has no git history")
        (self.folder / release).mkdir()
        self.succeed(*git, "archive", "-o", self.folder / "files.tar", release, folder)
        self.succeed("tar", "-xf", "files.tar", "-C", release)
        files = sorted((self.folder / release / folder).glob(pattern))
        self.assertTrue(files)
        return files

    def test_their_demo_files_open_without_a_warning(self):
        for release in RELEASES:
            for demo in self.files_of(release, "scenes/demos", "*.toml"):
                with self.subTest(demo=demo.name):
                    self.assertEqual(self.frusta("render", demo, "--size", "160x120", "-o", "a.png").stderr, "")
                    self.assertGreater(len(harness.read_png(self.folder / "a.png").colors()), 1)

    @needs_install
    def test_their_examples_build_and_run(self):
        cmake = CACHE["CMAKE_COMMAND"]
        self.succeed(cmake, "--install", BUILD, "--prefix", self.folder / "prefix")
        for release in RELEASES:
            examples = self.files_of(release, "examples", "*.cpp")
            self.write(f"{release}/CMakeLists.txt", PROJECT)
            self.succeed(cmake, "-S", release, "-B", f"{release}/build", "-G", CACHE["CMAKE_GENERATOR"],
                         f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
            self.succeed(cmake, "--build", f"{release}/build")
            for example in examples:
                self.succeed(f"{release}/build/{example.stem}")


if __name__ == "__main__":
    harness.main()
