"""The scenes that are timed. All are generated from fixed seeds."""

import json
import math
import random
import struct
from pathlib import Path
from typing import Any

Node = dict[str, Any]

SHAPES: dict[str, Node] = {
    "sphere": {"radius": 0.6},
    "box": {"size": [1, 0.7, 0.9]},
    "cylinder": {"radius": 0.4, "height": 1.2},
    "cone": {"radius": 0.6, "height": 1.2},
    "capsule": {"radius": 0.35, "height": 0.7},
    "torus": {"radius": 0.6, "tube": 0.2},
}
CAMERA: Node = {"position": [0, 1.5, 4], "target": [0, 0, 0],
                "perspective": {"fov_y": 45, "near": 0.5, "far": 20}}


def write_scene(path: Path, size: tuple[int, int], objects: list[Node],
                camera: Node = CAMERA) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({"size": size, "camera": camera, "objects": objects}))
    return path


def random_shape(chance: random.Random) -> Node:
    kind = chance.choice(list(SHAPES))
    return {kind: SHAPES[kind]}


def random_object(chance: random.Random, kind: str, geometry: Node, scale: float = 1) -> Node:
    def vector(low: float, high: float) -> list[float]:
        return [round(chance.uniform(low, high), 3) for _ in range(3)]

    return {kind: geometry, "material": {"color": vector(0.2, 1)},
            "transform": [{"scale": scale},
                          {"rotate": {"axis": vector(0.1, 1), "degrees": chance.randrange(360)}},
                          {"translate": vector(-0.8, 0.8)}]}


def mixed_objects(seed: int) -> list[Node]:
    """A floor, a mesh, and a field that is one shape or a blend of one with a sphere."""
    chance = random.Random(seed)
    field = random_shape(chance)
    if seed % 2:
        ball = {"sphere": {"radius": 0.4}, "transform": [{"translate": [0.5, 0.3, 0]}]}
        field = {"union": {"smooth": 0.2, "of": [field, ball]}}
    floor = {"mesh": {"box": {"size": [3, 0.1, 3]}}, "transform": [{"translate": [0, -0.7, 0]}]}
    return [floor, random_object(chance, "mesh", random_shape(chance)),
            random_object(chance, "sdf", field)]


def write_small_scenes(folder: Path, count: int, side: int, camera: Node = CAMERA) -> list[Path]:
    return [write_scene(folder / "scenes" / f"{seed:04}.scene", (side, side), mixed_objects(seed), camera)
            for seed in range(count)]


def crowd(count: int) -> list[Node]:
    chance = random.Random(count)
    return [random_object(chance, ("mesh", "sdf")[i % 2], random_shape(chance), 0.05)
            for i in range(count)]


def write_terrain(path: Path, triangles: int) -> None:
    """Rolling ground, as an OBJ or a binary PLY or STL."""
    cells = round(math.sqrt(triangles / 2))
    side, count = cells + 1, 2 * cells * cells
    places = [3 * i / cells - 1.5 for i in range(side)]
    points = ((x, 0.2 * math.sin(4 * x) * math.cos(3 * z), z) for z in places for x in places)
    faces = (face for row in range(0, cells * side, side) for i in range(row, row + cells)
             for face in ((i, i + side, i + 1), (i + 1, i + side, i + side + 1)))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        if path.suffix == ".obj":
            file.writelines(b"v %.6f %.6f %.6f\n" % point for point in points)
            file.writelines(b"f %d %d %d\n" % (a + 1, b + 1, c + 1) for a, b, c in faces)
        elif path.suffix == ".stl":
            packed = [struct.pack("<3f", *point) for point in points]
            file.write(struct.pack("<80xI", count))
            file.writelines(b"%s%s%s%s\0\0" % (bytes(12), packed[a], packed[b], packed[c]) for a, b, c in faces)
        else:
            file.write(f"ply\nformat binary_little_endian 1.0\nelement vertex {side * side}\n"
                       "property float x\nproperty float y\nproperty float z\n"
                       f"element face {count}\n"
                       "property list uchar int vertex_indices\nend_header\n".encode())
            file.writelines(struct.pack("<3f", *point) for point in points)
            file.writelines(struct.pack("<B3i", 3, *face) for face in faces)
