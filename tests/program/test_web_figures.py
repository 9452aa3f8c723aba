"""The web page's Conics and Step through views, in a real browser."""
import json
import xml.etree.ElementTree

from selenium.webdriver import Keys

import harness
import web_page
from web_page import fragment


def points(text):
    return [[float(number) for number in point.split(",")] for point in text.split(";")]


class Conics(web_page.PageTest):
    def measure(self, name):
        return self.tab.value(f"""[...measures.children].find(row => row.firstChild.textContent == "{name}")
                                  .children[1].textContent""").replace("−", "-")

    def curve_sides(self):
        """Whether the screen shows the curve's blue in the left half of the paper, and in the right."""
        box = self.tab.box("#paper")
        strip = self.tab.screenshot(box["x"], box["y"] + 0.6 * box["height"], box["width"], 20)
        blue = [x for x in range(strip.width) if strip[x, 10][2] > strip[x, 10][0] + 120]
        return [min(blue) < strip.width / 2, max(blue) > strip.width / 2]

    def test_an_equation_is_measured_as_it_is_typed_and_saved(self):
        self.open("#view=conics")
        plane = self.picture("xw-plane")
        self.type("#equation", Keys.CONTROL, "a", Keys.NULL, "x^2/25 + y^2/9 = 1")
        self.assertEqual((self.tab.texts("#kind"), self.measure("foci"), self.measure("eccentricity")),
                         (["ellipse"], "(-4, 0), (4, 0)", "4/5"))
        self.assertNotEqual(self.picture("xw-plane"), plane)
        self.assertEqual(self.address(), {"view": "conics", "equation": "x^2/25 + y^2/9 = 1"})
        svg = self.download("#save-svg", "conic.svg").decode()
        root = xml.etree.ElementTree.fromstring(svg)
        self.frusta("conic", "x^2/25 + y^2/9 = 1", "--size", f"{root.get('width')}x{root.get('height')}", "-o", "a.svg")
        self.assertEqual(svg, (self.folder / "a.svg").read_text())

        self.type("#equation", " + <b>", state="error")
        self.assertIn("column", self.text("#conics-error"))

    def test_without_negative_w_a_branch_goes(self):
        self.open("#view=conics&equation=x^2-y^2=1&range=-4,-3,4,3")
        self.assertEqual(self.curve_sides(), [True, True])
        plane = self.picture("xw-plane")
        self.click("#negative-w")
        self.assertEqual(self.curve_sides(), [False, True])
        self.assertNotEqual(self.picture("xw-plane"), plane)
        self.assertEqual(self.address()["w"], "off")

    def test_five_points_follow_mouse_keys_and_touch(self):
        self.open("#view=conics&through=3,0;0,3;-3,0;0,-3;1.8,2.4")
        self.assertEqual(self.tab.texts("#kind"), ["circle"])
        unit = self.tab.box("#paper")["width"] / 12
        self.drag("#paper [name='4']", round(2.2 * unit), round(-0.6 * unit))
        self.type("#paper [name='4']", Keys.UP, Keys.SHIFT, Keys.LEFT)
        self.assertEqual(points(self.address()["through"])[4], [3.5, 3.1])
        # x² + y² + Bxy = 9 there
        self.assertEqual(self.measure("general form"), "1085x² - 1286xy + 1085y² - 9765 = 0")

        self.become_phone()
        self.open("#view=conics&through=3,0;0,3;-3,0;0,-3;2,2")
        self.assert_fits_the_phone()
        self.touch("#paper [name='4']", [(0, 0), (self.tab.box("#paper")["width"] / 12, 0)])
        self.assertEqual(points(self.address()["through"])[4], [3, 2])

    def test_a_weight_slides_through_zero(self):
        self.open("#view=conics&bezier=-2,0;0,2;2,0&weights=1,0.05,1")
        slider = "#weights label:nth-child(2) input"
        for key, weight, kind in [(Keys.LEFT, "0", "No measures"), (Keys.LEFT, "-0.05", "ellipse"),
                                  (19 * Keys.LEFT, "-1", "parabola"), (Keys.HOME, "-3", "hyperbola")]:
            self.type(slider, key)
            self.assertEqual((self.address()["weights"], self.tab.texts("#kind")), (f"1,{weight},1", [kind]))
        # The curve passes through (0, 2w / (1 + w)), and so does its complement, with -w.
        self.assertEqual(set(self.measure("vertices").strip("()").split("), (")), {"0, 3", "0, 3/2"})
        self.click("#degree [value=add]")
        self.assertEqual(points(self.address()["bezier"]), [[-2, 0], [0, 2], [1, 1], [2, 0]])

    def test_the_paper_zooms_and_a_view_is_found_as_it_was_left(self):
        self.open("#view=conics&equation=xy=1&range=-5,-3.75,5,3.75")
        self.click("#zoom [value='1.25']")
        self.assertEqual(self.address()["range"], "-4,-3,4,3")
        self.click("#way [value=bezier]")
        self.click("#way [value=equation]")
        self.click("#to-steps")
        self.click("#to-conics")
        self.assertEqual(self.address(), {"view": "conics", "equation": "xy=1", "range": "-4,-3,4,3"})


class StepThrough(web_page.PageTest):
    def current(self):
        return self.tab.texts(".trace [aria-pressed=true] b")

    def test_every_clipper_has_the_steps_of_the_program(self):
        shapes = {"segment": "-7,-8;9,3", "polygon": "-7,-2;-2,7;0,1;8,0"}
        self.open("#view=steps")
        for clipper in self.json("list", "clippers"):
            for primitive in clipper["primitives"]:
                with self.subTest(clipper["name"], primitive=primitive):
                    self.visit(fragment(view="steps", clipper=clipper["name"], against="none", number="double",
                                        rect="-5,-3;6,5", **{primitive: shapes[primitive]}))
                    request = {primitive: points(shapes[primitive]), "volume": {"rect": [-5, -3, 6, 5]}}
                    self.frusta("clip", "--clipper", clipper["name"], "--svg", "steps.svg", input=json.dumps(request))
                    self.assertEqual(self.download("#trace-clipper > button", clipper["name"] + ".svg").decode(),
                                     (self.folder / "steps.svg").read_text())

    def test_two_traces_step_forward_and_back(self):
        self.open("#view=steps")
        self.assertEqual(self.tab.value("[...traces.querySelectorAll('select')].map(menu => menu.value)"),
                         ["cohen-sutherland", "liang-barsky"])
        self.assertEqual(self.current(), ["Input", "Input"])
        self.click("#stepper .primary")
        self.type("body", Keys.RIGHT, Keys.RIGHT, Keys.LEFT)
        third = self.tab.texts(".trace li:nth-child(3) b")
        self.assertEqual((self.current(), len(third), self.address()["step"]), (third, 2, "2"))
        self.type("body", Keys.END)
        self.assertEqual(self.current(), ["Result", "Result"])
        self.choose("#trace-against select", "skala")
        self.assertEqual((self.current(), self.address()["against"]), (["Input", "Input"], "skala"))

    def test_the_result_follows_the_segment_and_the_window(self):
        self.open("#view=steps&segment=-8,0;8,0&rect=-4,-4;4,4&step=99")
        unit = self.tab.box("#exercise")["width"] / 21

        def results():
            return self.tab.texts(".trace li:last-child span")

        self.drag("#exercise [name=rect1]", round(2 * unit), 0)
        self.assertEqual(self.address()["rect"], "-4,-4;6,4")
        for result in results():
            self.assertRegex(result, r"(1/4|0\.25) to (7/8|0\.875)")
        self.drag("#exercise [name=segment]", 0, round(-6 * unit))
        self.assertEqual(self.address()["segment"], "-8,6;8,6")
        self.assertEqual([result.startswith("reject") for result in results()], [True, True])

    def test_a_window_that_crosses_itself_can_be_mended_on_a_phone(self):
        self.become_phone()
        self.open("#view=steps&polygon=-7,-2;-2,7;8,0&window=-4,-4;4,4;4,-4;-4,4", "error")
        self.assertIn("cross", self.text("#steps-error"))
        unit = self.tab.box("#exercise")["width"] / 21
        self.touch("#exercise [name=window1]", [(0, 0), (-4 * unit, 12 * unit)])
        self.assertEqual(self.address()["window"], "-4,-4;0,-8;4,-4;-4,4")
        self.assert_fits_the_phone()
        self.click("#window [value=concave]")
        self.assertEqual(self.tab.texts("#trace-clipper option"), ["weiler-atherton"])


if __name__ == "__main__":
    harness.main()
