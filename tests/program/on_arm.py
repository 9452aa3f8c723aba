"""The program for 64-bit ARM, under qemu, draws what this machine's does. `./run arm` builds it and runs this."""
import concurrent.futures
import json
import os
import subprocess

import harness

BUILD = harness.SOURCE / "build-arm"
EMULATED = ["qemu-aarch64", "-L", BUILD / "root", BUILD / "frusta"]


def run(program, *arguments, input=b""):
    return subprocess.run([*program, *arguments], input=input, capture_output=True, timeout=600)


class OnArm(harness.ProgramTest):
    def assert_same_output(self, commands, *arm_options, input=b""):
        def both(command):
            return run([harness.PROGRAM], *command, input=input), run(EMULATED, *command, *arm_options, input=input)

        with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
            for command, (native, arm) in zip(commands, pool.map(both, commands)):
                with self.subTest(" ".join([*command, *arm_options])):
                    self.assertEqual((native.returncode, arm.returncode), (0, 0), arm.stderr)
                    self.assertEqual(len(arm.stdout), len(native.stdout))
                    self.assertEqual(sum(a != b for a, b in zip(arm.stdout, native.stdout)), 0, "bytes differ")

    def renders(self, cases):
        return [["render", *case, "--time", "1.5", "--frames", "1", "-o", "-"] for case in cases]

    def test_every_demo_has_the_same_bits_with_neon_and_without(self):
        commands = self.renders([demo["name"]] for demo in self.json("list", "scenes"))
        self.assert_same_output(commands, "--simd", "neon", "--threads", "3")
        self.assert_same_output(commands, "--simd", "scalar", "--threads", "1")

    def test_so_has_every_look_and_clipper(self):
        small = ["--size", "200x125"]
        # `vector` has meshoptimizer thin dense meshes, and Debian builds that for ARM with fused multiply-adds.
        cases = [["popping" if look["name"] == "vector" else "shapes", *small, "--look", look["name"]]
                 for look in self.json("list", "looks")]
        cases += [["popping" if "polygon" in clipper["primitives"] else "wrap-around", *small, "--no-pretest",
                   "--clipper", clipper["name"]] for clipper in self.json("list", "clippers")]
        self.assert_same_output(self.renders(cases))

    def test_clippers_give_the_same_digits(self):
        requests = [{"segment": [[-2, 0.3, 0.1, 1], [1.7, -0.9, 0.4, -0.6]]},
                    {"polygon": [[-2, 0.3, 0, 1], [1.7, -0.9, 0.4, 0.6], [0.1, 3, -0.2, -1.1]]}]
        lines = "".join(json.dumps(request) + "\n" for request in requests).encode()
        self.assert_same_output([["clip"], ["clip", "--clipper", "exact"]], input=lines)

    def test_neon_is_the_default_and_no_level_stands_in_for_another(self):
        bench = ["bench", "triangle", "--frames", "1", "--json"]
        self.assertEqual(json.loads(run(EMULATED, *bench).stdout)["simd"], "neon")
        for level in "avx512", "avx2", "sse4":
            refusal = run(EMULATED, *bench, "--simd", level)
            self.assertEqual(refusal.returncode, 2)
            self.assertIn(f"cannot run {level}; its best is neon", refusal.stderr.decode())


if __name__ == "__main__":
    harness.main()
