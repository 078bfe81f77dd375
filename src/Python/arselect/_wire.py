"""The bytes that cross to the engine and back. Wire.cs, in the engine, describes them."""
from __future__ import annotations

import struct
from collections.abc import Iterator
from typing import Any, Union

import numpy as np

Message = dict[str, Any]
Piece = Union[bytes, memoryview]

_HEAD = struct.Struct("<ci")
_LENGTH = struct.Struct("<i")


def pieces(value: Any) -> Iterator[Piece]:
    """A dict, an array of doubles, bytes, a text or a list of texts. Arrays are not copied."""
    if isinstance(value, dict):
        yield _HEAD.pack(b"l", len(value))
        for name, item in value.items():
            yield _text(name)
            yield from pieces(item)
    elif isinstance(value, np.ndarray):
        yield _HEAD.pack(b"d", len(value))
        yield np.ascontiguousarray(value, "<f8").view(np.uint8).data
    elif isinstance(value, bytes):
        yield _HEAD.pack(b"b", len(value))
        yield value
    else:
        texts = [value] if isinstance(value, str) else value
        yield _HEAD.pack(b"t", len(texts)) + b"".join(map(_text, texts))


def _text(text: str) -> bytes:
    encoded = text.encode(errors="replace")
    return _LENGTH.pack(len(encoded)) + encoded


class Reader:
    """Reads values in turn from the bytes of a reply."""

    def __init__(self, content: bytearray) -> None:
        self._content = memoryview(content)
        self._at = 0

    def value(self) -> Any:
        tag, count = _HEAD.unpack(self._take(_HEAD.size))
        if tag == b"l":
            return {self._text(): self.value() for _ in range(count)}
        if tag == b"d":
            return np.frombuffer(self._take(8 * count), "<f8").copy()
        if tag == b"b":
            return bytes(self._take(count))
        return [self._text() for _ in range(count)]

    def _text(self) -> str:
        return str(self._take(_LENGTH.unpack(self._take(_LENGTH.size))[0]), "utf-8")

    def _take(self, count: int) -> memoryview:
        self._at += count
        return self._content[self._at - count:self._at]
