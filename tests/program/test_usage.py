"""Help, lists, completion and exit statuses."""
import re
import subprocess

import harness


class Usage(harness.ProgramTest):
    def commands(self):
        return re.findall(r"^  (\w+) ", self.frusta("--help").stdout.split("Commands:")[1].split("Options:")[0], re.M)

    def test_version(self):
        self.assertRegex(self.frusta("--version").stdout, r"\Afrusta \d+\.\d+\.\d+\n\Z")

    def test_each_command_has_examples_and_each_option_is_in_both_manuals(self):
        man_page = self.frusta("--man-page").stdout.replace("\\-", "-")
        manual = "".join(page.read_text() for page in (harness.SOURCE / "docs").glob("*.md"))
        self.assertLessEqual({"render", "clip", "bench", "list"}, set(self.commands()))
        for command in self.commands():
            page = self.frusta(command, "--help").stdout
            self.assertEqual(page, self.frusta("help", command).stdout)
            self.assertIn(f"frusta {command}", page.split("Examples:")[1])
            for option in re.findall(r"^  (?:-\w, )?(--[\w-]+)", page, re.M):
                with self.subTest(command=command, option=option):
                    self.assertTrue(option in man_page, "not in the man page")
                    self.assertTrue(option in manual, "not in docs/")

    def test_bad_usage_is_status_2(self):
        render = ["render", self.write("a.toml", ""), "-o", "a.png"]
        for arguments, words in [
            (["rendr"], "did you mean 'render'"),
            (["coridor"], "did you mean 'corridor'"),
            (["render"], "SCENE is required"),
            (render[:2], "--output FILE is required"),
            (render + ["extra"], "unexpected argument 'extra'"),
            (render + ["--sise=4x4"], "did you mean '--size'"),
            (render + ["--size"], "--size"),
            (render + ["--size", "100000x100000"], "16384"),
            (render + ["--size", "8000x8000", "--scale", "3"], "16384"),
            (render + ["--threads", "100000"], "256"),
            (render + ["--frames", "0:99999999999"], "999999"),
            (render + ["--fps", "0"], "--fps"),
            (render + ["--time", "1,5"], "decimal mark"),
            (render + ["--simd", "avx"], "avx2"),
            (render + ["--fov", "50", "--ortho", "2"], "exclude"),
            (render + ["--clipper", "blinn-newell:w=sideways"], "mirror"),
            (render + ["-o", "a.webp"], ".png"),
            (["clip", "--clipper", "exact:number=float"], "exact"),
            (["list", "cliper"], "did you mean 'clippers'"),
        ]:
            with self.subTest(arguments):
                self.refused(*arguments, status=2, saying=[words, "--help"])

    def test_bad_input_is_status_1(self):
        render = ["render", self.write("a.toml", "[camera]\neye = [0, 0, 5]"), "-o", "a.png"]
        demo = self.json("list", "scenes")[0]["name"]
        for arguments, words in [
            (["render", demo + "x", "-o", "a.png"], f"did you mean '{demo}'"),
            (render + ["--clipper", "blin-newel"], "did you mean 'blinn-newell'"),
            (["clip", "--clipper", "blin-newel"], "did you mean 'blinn-newell'"),
            (render + ["--look", "psx"], "did you mean 'ps1'"),
            (render + ["--near", "0"], "near"),
            (render + ["--near", "2", "--far", "1"], "far"),
            (render + ["--fov", "180"], "fov"),
            (render + ["--eye", "1,2,3", "--target", "1,2,3"], "eye"),
        ]:
            with self.subTest(arguments):
                self.refused(*arguments, saying=words)
                self.assertFalse((self.folder / "a.png").exists())

    def test_lists_agree_in_every_form(self):
        for what, keys in [("clippers", {"name", "primitives", "volumes", "promise", "source"}),
                           ("scenes", {"name", "title", "about"}), ("looks", {"name", "about"})]:
            entries = self.json("list", what)
            names = [entry["name"] for entry in entries]
            self.assertTrue(names)
            self.assertTrue(all(entry[key] for entry in entries for key in keys))
            self.assertEqual(self.frusta("list", what, "--names").stdout.split(), names)
            self.assertEqual(re.findall(r"^\S+", self.frusta("list", what).stdout, re.M), names)

    def test_a_demos_source_draws_the_demo(self):
        for name in ("popping", "lost-branch"):
            self.write("mine.toml", self.frusta("source", name).stdout)
            self.assertEqual(self.render("mine.toml", "--size", "64x48"), self.render(name, "--size", "64x48"))
        self.refused("source", "poping", saying="did you mean 'popping'")

    def test_bash_completes_commands_options_names_and_files(self):
        self.write("zz model.obj", "")
        script = self.frusta("--bash-completion").stdout
        script += 'COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _frusta; printf "%s\\n" "${COMPREPLY[@]}"'
        for typed, offered in [("ren", ["render"]), ("render a --thr", ["--threads"]), ("list lo", ["looks"]),
                               ("bench a --simd av", ["avx512", "avx2"]), ("render a --look ps", ["ps1"]),
                               ("clip --clipper suth", ["sutherland-hodgman"]), ("render zz", ["zz model.obj"]),
                               ("zz", ["zz model.obj"]), ("keyh", ["keyhole"]), ("keyhole --pau", ["--paused"])]:
            answer = subprocess.check_output(["bash", "-c", script, "bash", harness.PROGRAM, *typed.split()],
                                             cwd=self.folder, text=True)
            self.assertEqual(answer.splitlines(), offered)


if __name__ == "__main__":
    harness.main()
