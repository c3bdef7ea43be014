"""`explain` and `map`. The Arm boards' answers are held against QEMU in test_probes.py."""
import html
import json
import re

from harness import ERRORS, EVERYTHING, LPC, USAGE, Case, edited, line_of, main, needs

HOSTILE = '<script>document.title="x"</script><img src=a>&amp;'

# Added to a copy of the page, to report what the browser made of it.
MEASURE = """<script>
const boxes = [...document.querySelectorAll('svg[aria-label="Map of FLASH"] rect')].map(r => ({
  title: r.textContent, fill: getComputedStyle(r).fill,
  x: r.getBoundingClientRect().x, width: r.getBoundingClientRect().width}));
const seen = {boxes, title: document.title, images: document.images.length,
  scripts: document.scripts.length, loads: performance.getEntriesByType('resource').length,
  text: document.querySelector('#attribution').innerText};
document.body.textContent = JSON.stringify(seen);
</script>"""


class Explain(Case):
    def verdict(self, query, actor, operation, text=EVERYTHING):
        answer = self.json("explain", self.write(text), query)["answers"][0]
        return answer["access"][actor][operation]

    def test_which_rule_decides(self):
        for query, actor, operation, outcome, rule, at in [
                ("0x30000000", "nonsecure privileged", "read", "SecureFault", "secure", None),
                ("0x20000000", "nonsecure privileged", "read", "BusFault", "SRAM0 block 0",
                 "  secure_ram"),
                ("0x20000000", "secure privileged", "read", "BusFault",
                 "access is nonsecure", None),
                ("veneers", "nonsecure user", "execute", "gateway", "SAU region 7", "index: 7"),
                ("veneers", "nonsecure user", "read", "SecureFault", "callable", None),
                ("nonsecure_code", "nonsecure user", "execute", "allowed", "FLASH block 2", None),
                ("nonsecure_code", "nonsecure user", "write", "MemManage", "read-only",
                 "write-through"),
                ("nonsecure_ram", "nonsecure user", "read", "MemManage", "region 3", "index: 3"),
                ("secure_code", "secure privileged", "write", "unable", "read-only", None),
                ("kernel_data", "SDMA0", "write", "BusFault", "privileged", "kernel_data"),
                ("kernel_data", "SDIO", "write", "allowed", "nonsecure-privileged", None),
                ("vault", "secure user", "read", "allowed", "secure-user", "vault"),
                ("secure_ram", "secure user", "read", "BusFault", "privileged", None),
                ("secure_ram", "SDMA0", "read", "BusFault", "access is nonsecure", None),
                ("nonsecure_ram", "SDMA1", "read", "allowed", "nonsecure", None),
                ("nonsecure_ram", "CPU1S", "read", "BusFault", "access is secure", None),
                ("0xE000ED00", "nonsecure user", "read", "BusFault", "privilege", None),
                ("0x60000000", "secure privileged", "read", "unknown", "nothing here", None)]:
            with self.subTest(query=query, actor=actor, operation=operation):
                verdict = self.verdict(query, actor, operation)
                self.assertEqual(verdict["outcome"], outcome)
                self.assertIn(rule, verdict["rule"])
                if at:
                    self.assertEqual(verdict["line"], line_of(EVERYTHING, at))

    def test_names_of_every_kind(self):
        answers = self.json("explain", self.write(EVERYTHING), "sdma0", "pio0_29", "irq30", "DMA0",
                            "sramx")["answers"]
        self.assertEqual([(a["kind"], a.get("world", a.get("first"))) for a in answers[:7]], [
            ("master", "nonsecure"), ("pin", "secure"), ("interrupt", "nonsecure"),
            ("address", 0x40082000), ("address", 0x50082000), ("interrupt", "nonsecure"),
            ("address", 0x04000000)])
        self.assertIn("did you mean 'vault'?",
                      self.motte("explain", "p.yaml", "vaulr", status=USAGE).stderr)

    def test_text(self):
        output = self.motte("explain", self.write(LPC), "0x30000000").stdout
        self.assertIn("SRAM0: secure_ram", output)
        self.assertIn("  nonsecure privileged, nonsecure user\n"
                      "    read, write, execute denied (SecureFault)", output)


class Map(Case):
    def test_ranges_cover_everything_once(self):
        rows = self.json("map", self.write(EVERYTHING))["ranges"]
        self.assertEqual([row["first"] for row in rows] + [1 << 32],
                         [0] + [row["last"] + 1 for row in rows])

    def test_terminal(self):
        output = self.motte("map", self.write(EVERYTHING)).stdout
        for row in ("0x00000000-0x00007FFF nonsecure nonsecure nonsecure secure blocked FLASH",
                    "0x1000FC00-0x1000FFFF callable nonsecure callable secure-user callable",
                    "0x30000000-0x30007FFF nonsecure secure secure secure secure SRAM0: secure_ram",
                    "0x1000FC00-0x1000FFFF r-x r-x --e --e r-x r-x r-- --- --- r--"):
            self.assertIn(row, re.sub(" +", " ", output))

    def test_a_file_with_errors_can_still_be_looked_at(self):
        result = self.motte("map", self.write(edited(LPC, "252K", "256K")), status=ERRORS)
        self.assertIn("secure_code", result.stdout)
        self.assertIn("overlaps", result.stderr)

    @needs("chromium")
    def test_page_in_a_browser(self):
        self.write(edited(EVERYTHING, '"Keys <b>*/"', json.dumps(HOSTILE)), "<b>.yaml")
        self.motte("map", "<b>.yaml", "--html", "map.html")
        page = self.read("map.html")
        # Without the policy, so that only the escaping stands between a name and the browser.
        page = re.sub("<meta http-equiv.*", "", page)
        self.write(edited(page, "</body>", MEASURE), "copy.html")
        dom = self.run_program(
            "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--window-size=1280,900",
            "--disable-background-networking", f"--user-data-dir={self.dir}/profile", "--dump-dom",
            (self.dir / "copy.html").as_uri()).stdout
        seen = json.loads(html.unescape(re.search("<body>(.*)</body>", dom, re.S)[1]))

        self.assertEqual((seen["title"], seen["scripts"], seen["images"], seen["loads"]),
                         ("<b>.yaml on lpc55s69", 1, 0, 0))
        self.assertIn(HOSTILE, seen["text"])
        code, veneers, app = (next(box for box in seen["boxes"] if box["title"].startswith(name))
                              for name in ("secure_code", "veneers", "nonsecure_code"))
        self.assertTrue(code["x"] < veneers["x"] < app["x"])
        self.assertAlmostEqual(app["width"] / code["width"], 256 / 63, delta=0.1)
        self.assertGreater(veneers["width"], 3)
        self.assertEqual(len({box["fill"] for box in (code, veneers, app)}), 3)


if __name__ == "__main__":
    main()
