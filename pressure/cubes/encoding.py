"""A solved block as the compressed NetCDF chunks that it will occupy.

Workers compress, so the one process that writes the file only has to copy bytes. zlib-ng does
it: it is much faster than zlib and, unlike ISA-L, gives the same bytes every time.
"""

import struct
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from zlib_ng import zlib_ng

from pressure.core.quantities import Quantity
from pressure.cubes.blocks import Shape, Window, solve_block, windows
from pressure.cubes.problem import Problem

_WORD = struct.Struct("<I")


def stored_type(quantity: Quantity) -> np.dtype[Any]:
    return np.dtype("i1" if quantity.flags else "<f4")


def stored_bytes(problem: Problem) -> int:
    """The size of the cube's variables before compression."""
    return problem.size * sum(stored_type(q).itemsize for q in problem.outputs.values())


def _compressed(values: NDArray[Any], chunk: Shape, dtype: np.dtype[Any]) -> bytes:
    """HDF5's shuffle and deflate filters. An edge chunk is padded to the full size."""
    full = np.zeros(chunk, dtype)
    full[tuple(map(slice, values.shape))] = values
    shuffled = full.reshape(-1).view(np.uint8).reshape(-1, dtype.itemsize).T.copy()
    return zlib_ng.compress(shuffled.data, 1)


def encode_block(problem: Problem, window: Window, chunk: Shape) -> bytes:
    """Each variable's chunks in turn, each after its length, and then a checksum."""
    parts = []
    for name, values in solve_block(problem, window).items():
        dtype = stored_type(problem.outputs[name])
        for part in windows(values.shape, chunk):
            data = _compressed(values[part], chunk, dtype)
            parts += [_WORD.pack(len(data)), data]
    body = b"".join(parts)
    return body + _WORD.pack(zlib_ng.crc32(body))


def is_intact(record: bytes) -> bool:
    body, checksum = memoryview(record)[: -_WORD.size], record[-_WORD.size :]
    return len(body) > 0 and _WORD.pack(zlib_ng.crc32(body)) == checksum


def chunks_of(
    record: bytes, problem: Problem, window: Window, chunk: Shape
) -> Iterator[tuple[str, Shape, bytes]]:
    """The variable, position in the cube and bytes of each chunk in an encoded block."""
    position = 0
    for name in problem.outputs:
        for part in windows(tuple(side.stop - side.start for side in window), chunk):
            (length,) = _WORD.unpack_from(record, position)
            position += _WORD.size + length
            corner = tuple(a.start + b.start for a, b in zip(window, part, strict=True))
            yield name, corner, record[position - length : position]
