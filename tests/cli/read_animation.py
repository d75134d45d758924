"""Checks an animated PNG by its specification, and prints each frame's delay and first pixel."""

import struct
import sys
import zlib
from fractions import Fraction

with open(sys.argv[1], "rb") as file:
    data = file.read()
assert data[:8] == b"\x89PNG\r\n\x1a\n"
chunks, at = [], 8
while at < len(data):
    end = at + 8 + int.from_bytes(data[at:at + 4], "big")
    assert zlib.crc32(data[at + 4:end]) == int.from_bytes(data[end:end + 4], "big")
    chunks.append((data[at + 4:at + 8], data[at + 8:end]))
    at = end + 4

width, height = struct.unpack(">II", chunks[0][1][:8])
count, plays = struct.unpack(">II", chunks[1][1])
kinds = [b"IHDR", b"acTL", b"fcTL", b"IDAT"] + [b"fcTL", b"fdAT"] * (count - 1) + [b"IEND"]
assert [kind for kind, _ in chunks] == kinds and plays == 0
numbers = [body[:4] for kind, body in chunks if kind in (b"fcTL", b"fdAT")]
assert numbers == [i.to_bytes(4, "big") for i in range(len(numbers))]
for (_, control), (kind, body) in zip(chunks[2::2], chunks[3::2]):
    *area, ticks, rate, dispose, blend = struct.unpack(">4x4I2H2B", control)
    rows = zlib.decompress(body[4:] if kind == b"fdAT" else body)
    assert area == [width, height, 0, 0] and dispose == blend == 0
    assert len(rows) == height * (1 + 4 * width)
    print(Fraction(ticks, rate), rows[1:5].hex())
