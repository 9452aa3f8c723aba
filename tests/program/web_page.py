"""What the tests of the web page share. The page is the one beside the program, which `./run web` builds."""
import base64
import pathlib
import time
import unittest
import urllib.parse

from selenium.webdriver import ActionChains
from selenium.webdriver.support.select import Select

import browser
import harness

PAGE = (pathlib.Path(harness.PROGRAM).parent / "web/index.html").resolve()


def fragment(**keys):
    return "#" + urllib.parse.urlencode(keys, quote_via=urllib.parse.quote)


@unittest.skipUnless(PAGE.exists(), "needs the page; run ./run web")
class PageTest(harness.ProgramTest):
    """Every test ends by checking that the page logged nothing and asked for nothing but itself."""

    @classmethod
    def setUpClass(cls):
        cls.tab = browser.Browser()
        cls.addClassCleanup(cls.tab.close)

    def setUp(self):
        super().setUp()
        self.tab.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.folder))

    def tearDown(self):
        self.assertEqual(self.tab.complaints(), [])
        self.assertLessEqual(set(self.tab.requests()), {PAGE.as_uri()})

    def open(self, address, state="ready"):
        self.tab.open(PAGE, address)
        self.settle(state)

    def visit(self, address, state="ready"):
        """Follows a link within the page."""
        self.tab.driver.execute_async_script(
            "addEventListener('hashchange', () => arguments[1](), {once: true}); location.hash = arguments[0]", address)
        self.settle(state)

    def wait_until(self, condition):
        deadline = time.monotonic() + browser.PATIENCE
        while not (result := condition()):
            self.assertLess(time.monotonic(), deadline, "the page does not get there")
            time.sleep(0.02)
        return result

    def settle(self, state="ready"):
        reached = self.wait_until(lambda: self.tab.value(
            "['ready', 'error'].find(state => state == document.body.dataset.state)"))
        self.assertEqual(reached, state, self.tab.texts(".error:not([hidden]), #starting:not([hidden])"))

    def address(self):
        """The keys of the link that the page would hand out."""
        # The page changes its address a few times a second at most, and timers fire in order.
        hash = self.tab.value("new Promise(done => setTimeout(() => done(location.hash), 400))")
        pairs = (pair.partition("=") for pair in hash[1:].split("&"))
        return {key: urllib.parse.unquote(value) for key, _, value in pairs}

    def text(self, selector):
        return self.tab.find(selector).text

    def click(self, selector, state="ready"):
        self.tab.box(selector)
        self.tab.find(selector).click()
        self.settle(state)

    def choose(self, selector, value, state="ready"):
        Select(self.tab.find(selector)).select_by_value(value)
        self.settle(state)

    def type(self, selector, *keys, state="ready"):
        self.tab.find(selector).send_keys(*keys)
        self.settle(state)

    def drag(self, selector, right, down, state="ready"):
        self.tab.box(selector)
        mouse = ActionChains(self.tab.driver, duration=0)
        mouse.drag_and_drop_by_offset(self.tab.find(selector), right, down).perform()
        self.settle(state)

    def touch(self, selector, *fingers):
        """Each finger goes from one offset to another, in pixels from the element's middle."""
        box = self.tab.box(selector)
        for kind, share in ("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1):
            points = [{"id": i, "x": box["x"] + box["width"] / 2 + x0 + share * (x1 - x0),
                       "y": box["y"] + box["height"] / 2 + y0 + share * (y1 - y0)}
                      for i, ((x0, y0), (x1, y1)) in enumerate(fingers)]
            self.tab.call("Input.dispatchTouchEvent", type=kind, touchPoints=points)
        self.tab.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        self.settle()

    def become_phone(self):
        self.tab.call("Emulation.setDeviceMetricsOverride", width=360, height=740, deviceScaleFactor=1, mobile=True)
        self.tab.call("Emulation.setTouchEmulationEnabled", enabled=True, maxTouchPoints=2)
        self.addCleanup(self.tab.call, "Emulation.clearDeviceMetricsOverride")
        self.addCleanup(self.tab.call, "Emulation.setTouchEmulationEnabled", enabled=False)

    def assert_fits_the_phone(self):
        self.assertEqual(self.tab.value("[innerWidth, document.documentElement.scrollWidth]"), [360, 360])

    def picture(self, id="picture"):
        width, height, text = self.tab.value(f"""{{
            const canvas = document.getElementById("{id}"), reader = new FileReader();
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
            copy.drawImage(canvas, 0, 0);
            const image = copy.getImageData(0, 0, canvas.width, canvas.height);
            reader.readAsDataURL(new Blob([image.data]));
            new Promise(done => reader.onload = () => done([canvas.width, canvas.height, reader.result])) }}""")
        pixels = bytearray(base64.b64decode(text.partition(",")[2]))
        del pixels[3::4]
        return harness.Picture(width, height, pixels)

    def download(self, selector, name):
        self.click(selector)
        file = self.folder / name
        self.wait_until(lambda: file.exists() and file.stat().st_size > 0)
        contents = file.read_bytes()
        file.unlink()
        return contents
