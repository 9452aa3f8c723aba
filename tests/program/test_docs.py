"""The manual's commands run, its scene snippets draw, and its links lead somewhere.

In a ```sh block, each command that starts with `frusta ` or pipes into it is run, and a block has an empty
folder to itself. Every ```toml block is rendered. What cannot run so belongs in a ```text block.
"""
import os
import re
import subprocess
import tempfile

import harness

PAGES = sorted([*harness.SOURCE.glob("*.md"), *harness.SOURCE.glob("docs/*.md")])


def blocks(language):
    """(place, text) for each block."""
    for page in PAGES:
        text = page.read_text()
        for block in re.finditer(rf"^ *```{language}\n(.*?)^ *```", text, re.M | re.S):
            line = text.count("\n", 0, block.start()) + 1
            yield f"{page.name}:{line}", block[1]


class Manual(harness.ProgramTest):
    def test_commands_run(self):
        environment = harness.headless_environment(PATH=os.path.dirname(harness.PROGRAM) + ":" + os.environ["PATH"])
        count = 0
        for place, block in blocks("sh"):
            lines = re.sub(r"\\\n|(?<=\|)\n", " ", block).splitlines()
            commands = [line for line in lines if re.match(r"\s*(frusta |echo .*\|\s*frusta )", line)]
            count += len(commands)
            with self.subTest(place), tempfile.TemporaryDirectory() as folder:
                run = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", "\n".join(commands)], cwd=folder,
                                     env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=600)
                self.assertEqual(run.returncode, 0, run.stderr.decode())
        self.assertGreater(count, 0)

    def test_scene_snippets_draw(self):
        snippets = list(blocks("toml"))
        self.assertTrue(snippets)
        for place, snippet in snippets:
            with self.subTest(place):
                self.assertEqual(self.render(self.write("snippet.toml", snippet), "--size", "64x48").size, (64, 48))

    def test_links_lead_to_files(self):
        for page in PAGES:
            for target in harness.links_of(page):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())

    def test_links_lead_to_headings(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\(([\w./-]*)#([^)]+)\)", page.read_text()):
                headings = re.findall(r"^#+ (.*)", (page.parent / file if file else page).read_text(), re.M)
                with self.subTest(page=page.name, anchor=anchor):
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings])


if __name__ == "__main__":
    harness.main()
