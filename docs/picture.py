"""Make the manual's picture and animation from the real screen.

    go build . && python3 docs/picture.py ./swale

It runs the binary in a pseudo-terminal, presses keys, and draws what a terminal would show:
docs/workbench.gif tells the story below, and docs/workbench.png shows a priced landscape.
With --keys it draws only a picture, of the screen after them. It needs pillow, pyte and the DejaVu fonts.
"""

import argparse
import copy
import fcntl
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import pyte
from PIL import Image, ImageDraw, ImageFont

CELL_WIDTH, CELL_HEIGHT, MARGIN = 12, 24, 16
QUIET_SECONDS, PATIENCE_SECONDS = 1.5, 30.0
LIVE_SECONDS, LIVE_FRAMES = 0.2, 10
DARK, LIGHT = ("#d8dee4", "#16191d"), ("#1f2328", "#ffffff")
SIXTEEN = {
    "black": "000000", "red": "cd3131", "green": "0dbc79", "brown": "c9b400",
    "blue": "2472c8", "magenta": "bc3fbc", "cyan": "11a8cd", "white": "e5e5e5",
    "brightblack": "666666", "brightred": "f14c4c", "brightgreen": "23d18b",
    "brightbrown": "f5f543", "brightblue": "3b8eea", "brightmagenta": "d670d6",
    "bfightmagenta": "d670d6",  # as pyte spells it for a background
    "brightcyan": "29b8db", "brightwhite": "ffffff",
}  # fmt: skip


class Scene(NamedTuple):
    """Some keys, and what they are for."""

    keys: str
    caption: str
    live: bool = False  # it is filmed as it goes, not once it has settled


PICTURE = ["\x1b", " ", "\t\tg\x1b[Z"]  # close the notes, run, and look at the costliest job
STORY = [
    Scene("\x1b", "Load a planner's sheet. It opens on a first schedule"),
    Scene("\t", "tab   Look at a late order's landscape: what would each end cost the shop?"),
    Scene(",", ",   Each ◆ is a real schedule"),
    Scene("\x1b", ""),
    Scene("\x1b[Z$", "$   See which hours are dear"),
    Scene("$/A-105\rp", "p   Pin what you have promised"),
    Scene("Rlate\r", "R   Relax what may be reordered"),
    Scene("s", "s   Step through one move"),
    Scene(":clear marks\r", ""),
    Scene(" ", "space   Run the search", live=True),
    Scene("\t\tg\x1b[Z", "w saves, and u undoes anything"),
]


def watch(terminal: int, stream: pyte.ByteStream, quiet: float, most: float) -> None:
    """Feed the emulator until the program has been quiet for a while, or the time is over."""
    limit = time.monotonic() + most
    while time.monotonic() < limit and select.select([terminal], [], [], quiet)[0]:
        stream.feed(os.read(terminal, 1 << 16))


def play(options: argparse.Namespace, story: list[Scene]) -> Iterator[tuple[Scene, pyte.Screen]]:
    """Run the workbench in an empty folder, and yield its screen for each frame."""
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
            try:
                select.select([terminal], [], [], PATIENCE_SECONDS)
                for scene in story:
                    os.write(terminal, scene.keys.encode())
                    for _ in range(LIVE_FRAMES if scene.live else 1):
                        limits = (LIVE_SECONDS, LIVE_SECONDS) if scene.live else (QUIET_SECONDS, PATIENCE_SECONDS)
                        watch(terminal, stream, *limits)
                        watch(terminal, stream, 0.01, LIVE_SECONDS)  # the rest of a frame
                        yield scene, copy.deepcopy(screen)
            finally:
                program.kill()


def colour(name: str, default: str) -> str:
    """Turn one of pyte's colours into one of pillow's."""
    return default if name == "default" else "#" + SIXTEEN.get(name, name)


def draw(screen: pyte.Screen, text: str, background: str, caption: str = "") -> Image.Image:
    """Draw every cell, and a caption under them if there is one."""
    size = (screen.columns * CELL_WIDTH + 2 * MARGIN, (screen.lines + 2 * bool(caption)) * CELL_HEIGHT + 2 * MARGIN)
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
    if caption:
        pen.rectangle((0, size[1] - 2 * CELL_HEIGHT, *size), text)
        pen.text((MARGIN + CELL_WIDTH, size[1] - 1.5 * CELL_HEIGHT), caption, background, bold)
    return image.quantize(128, Image.Quantize.FASTOCTREE)


def main() -> None:
    """Read the command line, and write the pictures."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--plan", default="sample:orders")
    parser.add_argument("--size", default="110x32")
    parser.add_argument("--keys", nargs="*", help="pressed one group at a time, in place of the story")
    parser.add_argument("--env", nargs="*", default=[], help="such as NO_COLOR=1")
    parser.add_argument("--light", action="store_true")
    parser.add_argument("--out", type=Path, default=Path(__file__).with_name("workbench.png"))
    options = parser.parse_args()
    colours = LIGHT if options.light else DARK
    keys = PICTURE if options.keys is None else options.keys
    *_, (_, last) = play(options, [Scene(group, "") for group in ["", *keys]])
    draw(last, *colours).save(options.out, optimize=True)
    if options.keys is not None:
        return
    film = [(scene, screen) for scene, screen in play(options, STORY) if scene.caption]
    first, *rest = (draw(screen, *colours, scene.caption) for scene, screen in film)
    milliseconds = [int(1000 * LIVE_SECONDS) if scene.live else 3000 for scene, _ in film]
    first.save(options.out.with_suffix(".gif"), save_all=True, append_images=rest, duration=milliseconds, loop=0)


if __name__ == "__main__":
    main()
