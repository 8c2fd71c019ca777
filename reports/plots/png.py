"""PNG files. Pillow tries four filters on each row, takes ten times as long, and saves little."""

import struct
from pathlib import Path

import numpy as np
from isal.isal_zlib import compress, crc32
from PIL import Image


def write_png(path: Path, image: Image.Image, dpi: float) -> None:
    """In 8-bit RGB."""
    pixels = np.frombuffer(image.tobytes("raw", "RGB"), np.uint8).reshape(image.height, -1)
    rows = np.pad(pixels, ((0, 0), (1, 0)))  # each begins with its filter: none
    chunks = {
        b"IHDR": struct.pack(">2I5B", *image.size, 8, 2, 0, 0, 0),
        b"pHYs": struct.pack(">2IB", *[round(dpi / 0.0254)] * 2, 1),
        b"IDAT": compress(rows.data),
        b"IEND": b"",
    }
    with path.open("wb") as file:
        file.write(b"\x89PNG\r\n\x1a\n")
        for kind, data in chunks.items():
            file.write(struct.pack(">I", len(data)) + kind + data)
            file.write(struct.pack(">I", crc32(kind + data)))
