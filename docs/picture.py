"""Make docs/workbench.png from the real screen.

    go build . && python3 docs/picture.py ./swale

It runs the binary in a pseudo-terminal, presses keys, and draws what a terminal
would show. It needs pillow, pyte and the DejaVu fonts.
"""

import argparse
import fcntl
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
import time
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont

CELL_WIDTH, CELL_HEIGHT, MARGIN = 12, 24, 16
QUIET_SECONDS, PATIENCE_SECONDS = 1.0, 30.0
DARK, LIGHT = ("#d8dee4", "#16191d"), ("#1f2328", "#ffffff")
SIXTEEN = {
    "black": "000000", "red": "cd3131", "green": "0dbc79", "brown": "c9b400",
    "blue": "2472c8", "magenta": "bc3fbc", "cyan": "11a8cd", "white": "e5e5e5",
    "brightblack": "666666", "brightred": "f14c4c", "brightgreen": "23d18b",
    "brightbrown": "f5f543", "brightblue": "3b8eea", "brightmagenta": "d670d6",
    "bfightmagenta": "d670d6",  # as pyte spells it for a background
    "brightcyan": "29b8db", "brightwhite": "ffffff",
}  # fmt: skip
STORY = ["/hotel/bake\r", "p", ":run for\r20000\r", "\t", "g"]


def watch(terminal: int, stream: pyte.ByteStream) -> None:
    """Feed the emulator until the program has been quiet for a while."""
    limit = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < limit and select.select([terminal], [], [], QUIET_SECONDS)[0]:
        stream.feed(os.read(terminal, 1 << 16))


def play(options: argparse.Namespace) -> pyte.Screen:
    """Run the workbench in an empty folder, and return its screen after the keys."""
    columns, lines = map(int, options.size.split("x"))
    screen = pyte.Screen(columns, lines)
    stream = pyte.ByteStream(screen)
    terminal, tty = pty.openpty()
    fcntl.ioctl(tty, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))
    with tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "TERM": "xterm-256color", "LANG": "C.UTF-8"}
        environment.update(setting.split("=", 1) for setting in options.env)
        command = [str(options.binary.resolve()), options.plan, "--workers", "1"]
        with subprocess.Popen(command, stdin=tty, stdout=tty, stderr=tty, cwd=home, env=environment) as program:
            select.select([terminal], [], [], PATIENCE_SECONDS)
            watch(terminal, stream)
            for keys in options.keys:
                os.write(terminal, keys.encode())
                watch(terminal, stream)
            program.kill()
    return screen


def colour(name: str, default: str) -> str:
    """Turn one of pyte's colours into one of pillow's."""
    return default if name == "default" else "#" + SIXTEEN.get(name, name)


def draw(screen: pyte.Screen, text: str, background: str) -> Image.Image:
    """Draw every cell."""
    size = (screen.columns * CELL_WIDTH + 2 * MARGIN, screen.lines * CELL_HEIGHT + 2 * MARGIN)
    image = Image.new("RGB", size, background)
    pen = ImageDraw.Draw(image)
    regular = ImageFont.truetype("DejaVuSansMono.ttf", 20)
    bold = ImageFont.truetype("DejaVuSansMono-Bold.ttf", 20)
    for line in range(screen.lines):
        for column in range(screen.columns):
            cell = screen.buffer[line][column]
            fore, back = colour(cell.fg, text), colour(cell.bg, background)
            if cell.reverse:
                fore, back = back, fore
            x, y = MARGIN + column * CELL_WIDTH, MARGIN + line * CELL_HEIGHT
            pen.rectangle((x, y, x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1), back)
            pen.text((x, y), cell.data, fore, bold if cell.bold else regular)
            if cell.underscore:
                pen.line((x, y + CELL_HEIGHT - 2, x + CELL_WIDTH, y + CELL_HEIGHT - 2), fore)
    return image


def main() -> None:
    """Read the command line, and write the picture."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--plan", default="sample:bakery")
    parser.add_argument("--size", default="120x40")
    parser.add_argument("--keys", nargs="*", default=STORY, help="pressed one group at a time")
    parser.add_argument("--env", nargs="*", default=[], help="such as NO_COLOR=1")
    parser.add_argument("--light", action="store_true")
    parser.add_argument("--out", type=Path, default=Path(__file__).with_name("workbench.png"))
    options = parser.parse_args()
    picture = draw(play(options), *(LIGHT if options.light else DARK))
    picture.quantize(256, Image.Quantize.FASTOCTREE).save(options.out, optimize=True)


if __name__ == "__main__":
    main()
