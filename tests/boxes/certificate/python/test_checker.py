"""The Python checker accepts true certificates, also those of earlier releases, and no others.

Usage: test_checker.py PRINT_CERTIFICATE MINBOX. MINBOX_TEST_SCALE multiplies the awkward sets."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SAMPLES = Path(__file__).resolve().parents[1] / "version_1"
CHECKER = Path(__file__).resolve().parents[4] / "src/boxes/certificate/minbox_check.py"
sys.path.insert(0, str(CHECKER.parent))
from minbox_check import Proof, check_box  # noqa: E402

POINTS_TEXT = (SAMPLES / "points.txt").read_text()
POINTS = [[float(word) for word in line.split()] for line in POINTS_TEXT.splitlines()]
TEXTS = {name: (SAMPLES / f"{name}.txt").read_text() for name in ("volume", "area", "length")}
BOX = json.loads((SAMPLES / "box.json").read_text())
NO_CHORDS = " leaf 1 1 0 0 1 1 0 0 1 1 0 0"


def run_checker(*arguments, stdin=b""):
    return subprocess.run([sys.executable, CHECKER, *arguments], input=stdin, capture_output=True)


def with_word(text, index, word):
    words = text.split()
    words[index] = word
    return " ".join(words)


class TrueCertificates(unittest.TestCase):
    def test_version_1_stays_valid(self):
        for name, text in TEXTS.items():
            proof = Proof(text, POINTS)
            self.assertEqual(proof.objective, name)
            self.assertGreater(proof.bound, 0)
        self.assertEqual(Proof(TEXTS["volume"], POINTS).bound, BOX["lower_bound"])

    def test_awkward_sets_are_proved_and_held(self):
        for seed in range(int(12 * float(os.environ.get("MINBOX_TEST_SCALE", "1")))):
            with self.subTest(seed=seed):
                printed = subprocess.check_output([PRINTER, str(seed), str(1 + seed % 3)])
                head, text = printed.decode().split("\n", 1)
                found = json.loads(head, parse_int=float)
                flat = found["coordinates"]
                proof = Proof(text, [flat[k : k + 3] for k in range(0, len(flat), 3)])
                self.assertEqual(proof.bound, found["lower_bound"])
                self.assertEqual(proof.objective, ("volume", "area", "length")[seed % 3])
                check_box(proof, {key: found[key] for key in ("center", "axes", "extents")})


class Tampering(unittest.TestCase):
    def rejects(self, complaint, text, points=POINTS):
        with self.assertRaisesRegex(ValueError, complaint):
            Proof(text, points)

    def test_a_higher_bound_or_a_smaller_set(self):
        for text in TEXTS.values():
            bound = float.fromhex(text.split()[3])
            self.rejects("too low", with_word(text, 3, (bound * (1 + 1e-9)).hex()))
            self.rejects("too low", text, [[x * (1 - 1e-9) for x in p] for p in POINTS])

    def test_another_head(self):
        text = TEXTS["volume"]
        self.rejects("unknown format", with_word(text, 1, "2"))
        self.rejects("unknown objective", with_word(text, 2, "width"))
        self.rejects("too low", with_word(text, 2, "length"))
        self.rejects("unknown objective or bound", with_word(text, 3, "nan"))
        self.rejects("too low|negative", with_word(text, 5, "0"))
        self.rejects("quaternion is zero", "minbox-certificate 1 volume 0x1p0 0 0 0 0" + NO_CHORDS)

    def test_another_tree(self):
        text = TEXTS["volume"]
        self.rejects("left out", re.sub(r"leaf.*", "out", text))
        self.rejects("for a node|for an integer", text[: text.rindex("leaf")])
        self.rejects("after the tree", text + " out")
        self.rejects("too low|negative", text.replace("\nx ", "\ny ", 1))
        self.rejects("too low", re.sub(r"leaf.*", NO_CHORDS, text, count=1))
        head = "minbox-certificate 1 volume 0x0p+0 1 0 0 0"
        Proof(head + " x" * 56 + NO_CHORDS * 57, POINTS)
        self.rejects("more than 56", head + " x" * 57 + NO_CHORDS * 58)

    def test_other_chords(self):
        head = "minbox-certificate 1 length 0x1p+10 1 0 0 0 leaf "
        rest = " 1 1 0 0 1 1 0 0"
        self.rejects("weight is negative", head + "2 1000 0 1 -999 1 0" + rest)
        self.rejects("no weight", head + "1 0 0 1" + rest)
        self.rejects("no weight", head + "0" + rest)
        self.rejects("missing", head + "1 1 -1 0" + rest)
        self.rejects("missing", head + f"1 1 {len(POINTS)} 0" + rest)
        self.rejects("missing", TEXTS["volume"], [[float("nan")] * 3, *POINTS[1:]])

    def test_two_negative_widths_make_no_volume(self):
        single = r"leaf 1 1 (\d+) (\d+) 1 1 (\d+) (\d+)"
        flipped = re.sub(single, r"leaf 1 1 \2 \1 1 1 \4 \3", TEXTS["volume"], count=1)
        self.rejects("width is negative", flipped)

    def test_another_box(self):
        proof = Proof(TEXTS["volume"], POINTS)
        center, axes, extents = BOX["center"], BOX["axes"], BOX["extents"]
        self.assertAlmostEqual(proof.box(center, axes, extents), BOX["volume"], 12)
        for k in range(3):
            nudge = [1e-12 * (i == k) for i in range(3)]
            for box in (
                (center, axes, [x - y for x, y in zip(extents, nudge)]),
                ([x + y for x, y in zip(center, nudge)], axes, extents),
                (center, [[x / 2 for x in axis] for axis in axes], [x / 2 for x in extents]),
                (center, [[x + 100 * y for x, y in zip(axes[0], nudge)], *axes[1:]], extents),
                (center, [axes[0]] * 3, extents),
                (center, axes, [-x for x in extents]),
            ):
                with self.assertRaisesRegex(ValueError, "outside|parallel"):
                    proof.box(*box)


def variants(value):
    """Copies of a JSON value, each with one of its numbers changed."""
    if isinstance(value, float):
        yield value + 1e-9 * max(1, abs(value))
        yield float("nan")
    elif isinstance(value, list):
        for k, item in enumerate(value):
            yield from ([*value[:k], other, *value[k + 1 :]] for other in variants(item))
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from ({**value, key: other} for other in variants(item))


def solve(points, *options):
    """The result of the command, and the proof that it wrote."""
    with tempfile.TemporaryDirectory() as folder:
        source, proof = Path(folder, "points.xyz"), Path(folder, "proof")
        source.write_text("".join("{!r} {!r} {!r}\n".format(*p) for p in points))
        line = [MINBOX, "box", source, "--json", "--corners", "--transforms"]
        subprocess.check_output([*line, "--certificate", proof])
        box = json.loads(subprocess.check_output([*line, *options]), parse_int=float)
        return box, Proof(proof.read_text(), points)


class EveryNumber(unittest.TestCase):
    def test_true_results_pass_and_no_number_can_change(self):
        for options in (
            [],
            ["--pad", "0.5", "--reference", "1,2,3,4", "--drop-strays"],
            ["--all", "--tolerance", "0.01"],
            ["--up", "x"],
        ):
            box, proof = solve(POINTS, *options)
            box["lower_bound"] = proof.bound
            check_box(proof, box)
            for changed in variants(box):
                with self.subTest(changed), self.assertRaises(ValueError):
                    check_box(proof, changed)

    def test_the_rank_at_any_scale_and_offset(self):
        axes = BOX["axes"]
        for rank in range(4):
            for scale, offset in (1, 0), (1, 1e9), (1e-150, 0), (1e90, 1e91):
                points = [
                    [offset + scale * sum(p[i] * axes[i][k] for i in range(rank)) for k in range(3)]
                    for p in POINTS
                ]
                box, proof = solve(points)
                self.assertEqual(box["rank"], rank)
                check_box(proof, box)
                self.assertFalse(proof.has_rank(rank - 1))
        self.assertFalse(solve([[x, y, 0.0] for x, y, _ in POINTS])[1].has_rank(3))

    def test_a_mirrored_frame_or_an_unknown_number(self):
        proof = Proof(TEXTS["volume"], POINTS)
        mirrored = [*BOX["axes"][:2], [-x for x in BOX["axes"][2]]]
        for key, value in ("axes", mirrored), ("mass", [{"kg": 1.0}]), ("strays", 1.0):
            with self.assertRaisesRegex(ValueError, key):
                check_box(proof, {**BOX, key: value})


class Command(unittest.TestCase):
    def test_it_says_what_it_proved(self):
        from_windows = POINTS_TEXT.replace("\n", "\r\n").encode("utf-16")
        done = run_checker(SAMPLES / "volume.txt", "-", SAMPLES / "box.json", stdin=from_windows)
        self.assertEqual(done.returncode, 0)
        self.assertIn(f"volume < {BOX['lower_bound']!r}", done.stdout.decode())
        self.assertIn("box holds them", done.stdout.decode())

    def test_it_fails_in_one_line(self):
        volume, points = SAMPLES / "volume.txt", SAMPLES / "points.txt"
        with tempfile.TemporaryDirectory() as folder:
            boast = Path(folder) / "box.json"
            boast.write_text(json.dumps({**BOX, "lower_bound": BOX["volume"]}))
            for words, arguments in (
                ("lower_bound is wrong", (volume, points, boast)),
                ("one result", (volume, points, points)),
                ("minbox points", (volume, "-")),
                ("unknown format", (points, points)),
                ("absent", (volume, Path(folder) / "absent")),
            ):
                done = run_checker(*arguments)
                self.assertEqual((done.returncode, done.stdout), (1, b""))
                self.assertRegex(done.stderr.decode(), f"^minbox-check: not proved: .*{words}")
        self.assertEqual(run_checker().returncode, 2)


if __name__ == "__main__":
    PRINTER, MINBOX = sys.argv.pop(1), sys.argv.pop(1)
    unittest.main()
