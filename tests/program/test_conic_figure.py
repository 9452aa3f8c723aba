"""The figures of `frusta conic`, as pixels and as Chromium draws their SVG, judged by the textbook's formulas."""
import math

import browser
import harness

BLUE, GOLD = (21, 96, 208), (255, 194, 75)
WIDTH, HEIGHT, SCALE = 400, 300, 25
VIEW = ("--size", f"{WIDTH}x{HEIGHT}", "--window", "-8,-6,8,6")

# Each has its points as functions of an angle.
CONICS = {
    "9x^2-16y^2-36x-32y-124=0": lambda a: (2 + 4 / math.cos(a), -1 + 3 * math.tan(a)),
    "5x^2 - 6xy + 5y^2 = 64": lambda a: (4 * math.cos(a) - 2 * math.sin(a), 4 * math.cos(a) + 2 * math.sin(a)),
    "r = 2/(1 + cos θ)": lambda a: (2 * math.cos(a) / (1 + math.cos(a)), 2 * math.sin(a) / (1 + math.cos(a))),
    "xy = 1/50": lambda a: (math.copysign(math.exp(3 * (a % math.pi) - 4.7), math.pi - a) / 50 ** 0.5,
                            math.copysign(math.exp(4.7 - 3 * (a % math.pi)), math.pi - a) / 50 ** 0.5),
    "y = 1e-16x^2 + 2x + 1": lambda a: (2 * a - 6, 4 * a - 11),
    "x^2 = 4y^2": lambda a: (3 * math.tan(a), 1.5 * math.tan(a) * math.copysign(1, math.cos(a))),
}


def dense_curve(point_at):
    """By the pixel that they are in, points that are at most a third of a pixel apart."""
    cells = {}
    for i in range(60_000):
        x, y = point_at((i + 0.5) * math.tau / 60_000)
        x, y = WIDTH / 2 + SCALE * x, HEIGHT / 2 - SCALE * y
        if -5 < x < WIDTH + 5 and -5 < y < HEIGHT + 5:
            cells.setdefault((math.floor(x), math.floor(y)), set()).add((round(x, 1), round(y, 1)))
    return cells


def distance_to(cells, x, y):
    near = (cells.get((math.floor(x) + i, math.floor(y) + j), ()) for i in (-1, 0, 1) for j in (-1, 0, 1))
    return min((math.dist((x, y), point) for cell in near for point in cell), default=math.inf)


def stroke_pixels(picture, color):
    """The centres of the pixels that a stroke of this colour nearly fills."""
    return [(i % picture.width + 0.5, i // picture.width + 0.5) for i, pixel in enumerate(picture.pixels())
            if max(abs(a - b) for a, b in zip(pixel, color)) < 35]


class FigureTest(harness.ProgramTest):
    def plot(self, *arguments):
        self.frusta("conic", *arguments, "-o", "plot.png")
        return harness.read_png(self.folder / "plot.png")

    def assert_follows(self, picture, cells):
        """The curve's pixels are within one of the reference, which has no stretch without them."""
        drawn = set(stroke_pixels(picture, BLUE))
        self.assertLess(max(distance_to(cells, *place) for place in drawn), 1)
        for x, y in cells:
            if 0 <= x < WIDTH and 0 <= y < HEIGHT:
                around = {(x + i, y + j) for i in (-0.5, 0.5, 1.5) for j in (-0.5, 0.5, 1.5)}
                self.assertTrue(around & drawn, (x, y))


class Pixels(FigureTest):
    def test_the_curve_is_where_its_formula_is(self):
        for equation, point_at in CONICS.items():
            with self.subTest(equation):
                self.assert_follows(self.plot(equation, *VIEW, "--marks", "grid"), dense_curve(point_at))

    def test_frames_a_conic_of_any_size_and_place(self):
        for equation in "x^2 + y^2 = 1e-20", "x^2 + y^2 = 1e20", "(x - 1e9)^2 + (y + 1e4)^2 = 1":
            rows = [y for _, y in stroke_pixels(self.plot(equation, "--size", "200x150", "--marks", "none"), BLUE)]
            self.assertTrue(5 < min(rows) < 30 and 120 < max(rows) < 145, equation)

    def test_the_clipper_decides_the_branches(self):
        def columns(*arguments):
            picture = self.plot("x^2 - 2y^2 = 1", *VIEW, "--marks", "none", "--theme", "dark", *arguments)
            return {(x > WIDTH / 2 + 9) - (x < WIDTH / 2 - 9) for x, _ in stroke_pixels(picture, GOLD)}

        self.assertEqual(columns(), {-1, 1})
        self.assertEqual(columns("--clipper", "blinn-newell:w=off"), {1})
        self.assertEqual(columns("--clipper", "after-divide"), {-1, 0, 1})

    def test_looks_and_scale(self):
        picture = self.plot("xy = 1", "--size", "90x60", "--look", "mono", "--scale", 2)
        self.assertEqual((picture.size, set(picture.colors())), ((180, 120), {(0, 0, 0), (255, 255, 255)}))

    def test_a_scene_s_curves_get_the_same_paper(self):
        scene = self.write("arc.toml", "[[curve]]\npoints = [[4, 0], [4, 4], [0, 4], [4, 4], [4, 0]]\ndegree = 2\n"
                           'weights = [1, "sqrt(2)/2", 1, "-sqrt(2)/2", 1]\nknots = [0, 0, 1, 1, 2, 2]')
        self.assert_follows(self.plot("--scene", scene, *VIEW),
                            dense_curve(lambda a: (4 * math.cos(a), 4 * math.sin(a))))


@browser.needs_chromium
class InChromium(FigureTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = browser.Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, *arguments):
        self.frusta("conic", *arguments, "-o", "plot.svg")
        self.browser.open(self.folder / "plot.svg")
        self.browser.value("document.fonts.ready.then(() => 0)")

    def path_points(self):
        return self.browser.value("""[...document.querySelectorAll("path.curve")].flatMap(path => Array.from(
            {length: path.getTotalLength() / 2}, (_, i) => path.getPointAtLength(2 * i)).map(p => [p.x, p.y]))""")

    def test_the_svg_is_within_a_pixel_of_the_formula(self):
        for equation, point_at in CONICS.items():
            with self.subTest(equation):
                self.open(equation, *VIEW, "--marks", "grid")
                cells = dense_curve(point_at)
                self.assertLess(max(distance_to(cells, *point) for point in self.path_points()), 0.25)
                self.assert_follows(self.browser.screenshot(0, 0, WIDTH, HEIGHT), cells)

    def test_curves_are_curves_and_text_is_text(self):
        self.open("x^2/9 + y^2/4 = 1")
        path = self.browser.value("document.querySelector('path.curve').getAttribute('d')")
        self.assertTrue(4 <= path.count("C") <= 16 and "L" not in path, path)
        self.assertEqual(self.browser.texts(".axis-name"), ["x", "y"])
        self.assertEqual(self.browser.texts(".equation")[0], "x29+y24=1")
        self.assertEqual(self.browser.value("[...document.fonts].map(font => font.status)"), ["loaded", "loaded"])

    def test_no_label_is_over_a_curve(self):
        five = ["--through", "1.2,0.31 -2.5,1.7 0.4,-2.25 3.1,2.9 -1.1,-0.6"]
        for arguments in *([equation] for equation in CONICS), list(CONICS)[:3], five:
            with self.subTest(arguments):
                self.open(*arguments)
                boxes = self.browser.value(
                    "[...document.querySelectorAll('g')].map(g => g.getBoundingClientRect().toJSON())")
                self.assertTrue(self.browser.texts(".equation"))
                self.assertEqual([(x, y) for x, y in self.path_points() for box in boxes
                                  if box["left"] < x < box["right"] and box["top"] < y < box["bottom"]], [])


if __name__ == "__main__":
    harness.main()
