"""A person's taste, and its file."""

import contextlib
import math
import os
import reprlib
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

import crafted
from crafted import BadValueError

MAX_ANSWERS = 500

_CHOICES = ("left", "right", "same")
_FILE = crafted.io.VersionedJson("crafted-taste", version=1)
_NUMBERS = (int, float, np.integer, np.floating)


@dataclass(frozen=True)
class Answer:
    """One answered question.

    Attributes:
        left: The name of the map on the left.
        right: The name of the map on the right.
        choice: left, right or same.
        difference: The left map's features less the right's, over the spread of the seed's candidates.
            It is all that learning needs, so an answer holds for any seed.
    """

    left: str
    right: str
    choice: str
    difference: tuple[float, ...]

    def __post_init__(self) -> None:
        if not (isinstance(self.left, str) and isinstance(self.right, str)):
            raise BadValueError("an answer's left and right must be names.")
        choice = self.choice.strip().lower() if isinstance(self.choice, str) else None
        if choice not in _CHOICES:
            raise BadValueError(f"an answer is left, right or same; not {reprlib.repr(self.choice)}.")
        object.__setattr__(self, "choice", choice)
        object.__setattr__(self, "difference", _nine(self.difference, "an answer's difference "))


@dataclass(frozen=True)
class Taste:
    """What a person likes, whatever the seed.

    Attributes:
        weights: Nine numbers, scaled to length 1. The first eight weigh a map's distance from pink, red,
            yellow, green, teal, sky, blue and purple, so a negative one is a liking. The last is positive
            for vivid light colours and negative for vivid dark ones.
        answers: What the weights were learnt from, if anything. A ``Learner`` resumes from these.
        prior: The weights that learning began with, if any.
    """

    weights: tuple[float, ...]
    answers: tuple[Answer, ...] = ()
    prior: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "weights", _direction(self.weights, "weights "))
        object.__setattr__(self, "answers", tuple(self.answers))
        if self.prior is not None:
            object.__setattr__(self, "prior", _direction(self.prior, "prior "))
        if len(self.answers) > MAX_ANSWERS:
            raise BadValueError(f"a taste holds at most {MAX_ANSWERS} answers, not {len(self.answers):,}.")

    def to_json(self) -> str:
        """The content of a taste file, one answer to a line."""
        answers = [asdict(answer) for answer in self.answers]
        return _FILE.dumps({"weights": self.weights, "prior": self.prior, "answers": answers}).decode()

    @classmethod
    def from_json(cls, text: str | bytes) -> "Taste":
        """The inverse of ``to_json``."""
        return cls._from_fields(_FILE.loads(text.encode() if isinstance(text, str) else text))

    @classmethod
    def _from_fields(cls, content: dict[str, Any]) -> "Taste":
        rows = content.get("answers", [])
        if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
            raise BadValueError('"answers" must be a list of objects.')
        answers: list[Answer] = []
        for count, row in enumerate(rows, 1):
            try:
                answers.append(Answer(*map(row.get, ("left", "right", "choice", "difference"))))
            except BadValueError as error:
                raise BadValueError(f"in answer {count}: {error}") from None
        return cls(content.get("weights", ()), tuple(answers), content.get("prior"))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a taste file, whole or not at all."""
        crafted.io.write_atomically(path, self.to_json().encode())

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Taste":
        """Read a taste file."""
        return _FILE.load(path, cls._from_fields, most_mb=1)


def as_taste(value: object) -> Taste:
    """A Taste from itself, from a Learner, or from the path of its file."""
    value = getattr(value, "taste", value)
    if isinstance(value, str | os.PathLike):
        return Taste.load(value)
    if not isinstance(value, Taste):
        raise BadValueError(
            f"must be a Taste, a Learner or the path of a taste file, not {reprlib.repr(value)}."
        )
    return value


def read_weights(value: Any) -> tuple[float, ...]:
    """Weights from nine numbers, which a name joins with commas."""
    if isinstance(value, str):
        with contextlib.suppress(ValueError):
            value = [float(part) for part in value.strip("()[] ").split(",")]
    return _direction(value, "")


def _nine(values: Any, what: str) -> tuple[float, ...]:
    listed: list[Any] = (
        list(values) if isinstance(values, Iterable) and not isinstance(values, Mapping | bytes) else []
    )
    if len(listed) != 9 or not all(isinstance(each, _NUMBERS) and -1e6 < each < 1e6 for each in listed):
        raise BadValueError(f"{what}must be nine numbers within ±1,000,000, not {reprlib.repr(values)}.")
    return tuple(map(float, listed))


def _direction(values: Any, what: str) -> tuple[float, ...]:
    """Length 1, to three decimals so that a name can spell it. Doing this twice changes nothing."""
    nine = _nine(values, what)
    length = math.hypot(*nine)
    if length == 0:
        raise BadValueError(f"{what}must not all be zero.")
    rounded = tuple(round(each, 3) + 0.0 for each in nine)
    if abs(math.hypot(*rounded) - 1) < 0.002:
        return rounded
    return tuple(round(each / length, 3) + 0.0 for each in nine)


# As in most designers' ramps: sunny lights and cool darks, and no other detours from the seed's hue.
DEFAULT = Taste((0.25, 0.15, -0.65, 0.15, 0.35, 0.1, -0.2, -0.15, -0.05))
