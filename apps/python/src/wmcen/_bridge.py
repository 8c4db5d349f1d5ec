"""One call to Java: tables and option words go in, and named vectors come out."""

import os
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Optional

import jpype
import jpype.nio
import numpy as np

from ._jvm import bridge_class, collector_paused

_POLL_MILLIS = 50
_FLAGS, _TEXTS = 1, 2
_ERRORS = {"input": ValueError, "file": OSError, "memory": MemoryError, "fault": RuntimeError}
# The command's options that scikit-learn has its own name for.
KEYWORDS = {"lambda": "alpha", "folds": "cv", "seed": "random_state", "threads": "n_jobs", "max-iterations": "max_iter"}


class WmcenWarning(UserWarning):
    """A note on the data or the fit, such as a constant predictor or a choice at the grid's edge."""


def word(value: Any) -> str:
    """A value as the command reads it. 1 and 1.0 are one word."""
    if isinstance(value, (float, np.floating)):
        return repr(float(value)).removesuffix(".0")
    return str(value)


def option_words(options: Mapping[str, Any]) -> list[str]:
    """The command's words for options by name. A list repeats its option, and a dict gives NAME=VALUE."""
    words = []
    for name, value in options.items():
        flag = "--" + name.strip("_-").replace("_", "-")
        if value is None or isinstance(value, (bool, np.bool_)):
            words += [flag] if value else []
            continue
        if hasattr(value, "items"):
            items = [f"{key}={word(item)}" for key, item in value.items()]
        elif isinstance(value, Iterable) and not isinstance(value, str):
            items = [word(item) for item in value]
        else:
            items = [word(value)]
        if not items:
            raise ValueError(f"{_in_our_words(flag)} is empty; None leaves it to the default")
        words += [f"{flag}={item}" for item in ([",".join(items)] if flag == "--lambda" else items)]
    return words


def _in_our_words(message: str) -> str:
    message = re.sub(r", --row-labels(?= or)|--row-labels or |; --row-labels none keeps.*", "", message)
    return re.sub(r"(?<![\w-])--([a-z][a-z-]*)", lambda flag: KEYWORDS.get(flag[1], flag[1].replace("-", "_")), message)


def _strings(array: Any) -> list[str]:
    """Java's strings, in one crossing unless one of them holds the separator."""
    joined = str(jpype.JClass("java.lang.String").join("\0", array)).split("\0")
    return joined if len(joined) == len(array) else [str(text) for text in array]


class Call:
    """The inputs of one task, and then its outputs."""

    def __init__(self, model: Any = None) -> None:
        self.java = bridge_class()(os.getcwd())
        if model is not None:
            self.java.useModel(model)

    def add_numbers(self, table: str, names: Sequence[str], values: Any) -> None:
        cells = np.require(np.asarray(values, dtype=np.float64).ravel(order="F"), requirements=("C", "W"))
        joined = "\0".join(names)
        if joined.count("\0") >= len(names):
            raise ValueError(f"a column of {table} has a NUL character in its name")
        with collector_paused():
            self.java.addBuffer(table, joined, jpype.nio.convertToDirectBuffer(cells.view(np.uint8)))

    def add_words(self, table: str, name: str, values: Iterable[Optional[Any]], declared: bool = True) -> None:
        levels: dict[str, int] = {}
        codes = [-1 if value is None else levels.setdefault(word(value), len(levels)) for value in values]
        self.java.addWords(
            table, name, jpype.JString[:](list(levels)), jpype.JInt[:](np.array(codes, dtype=np.int32)), declared
        )

    def add_frame(self, table: str, frame: Any, names: Sequence[str]) -> None:
        """Runs of numeric columns cross as one block, and any other column as text."""
        distinct = set(frame.dtypes.tolist())
        if distinct and all(isinstance(dtype, np.dtype) and dtype.kind in "biuf" for dtype in distinct):
            self.add_numbers(table, names, frame.to_numpy(float))
            return
        frame = frame.infer_objects()
        types = list(frame.dtypes)
        start = 0
        for end in range(len(names) + 1):
            if end < len(names) and types[end].kind in "biuf":
                continue
            if start < end:
                block = frame.iloc[:, start:end]
                plain = all(isinstance(dtype, np.dtype) for dtype in types[start:end])
                values = block.to_numpy(float) if plain else block.astype("Float64").to_numpy(float, na_value=np.nan)
                self.add_numbers(table, names[start:end], values)
            if end < len(names):
                if types[end].kind in "cmM":
                    raise ValueError(f"the column '{names[end]}' holds {types[end]}; make numbers or text of it")
                column = frame.iloc[:, end]
                cells = (None if missing else cell for cell, missing in zip(column, column.isna()))
                self.add_words(table, names[end], cells, declared=types[end].name == "category")
            start = end + 1

    def run(self, task: str, *words: str, ignore: Optional[str] = None) -> dict[str, Any]:
        """Runs the task until it ends or Ctrl-C is pressed. Notes become warnings, but for those to ignore."""
        try:
            self.java.start(task, jpype.JString[:](list(words)))
            ended = False
            while not ended:
                with collector_paused():
                    ended = self.java.ended(_POLL_MILLIS)
        finally:
            self.java.cancel()
        failure = [str(text) for text in self.java.failure()]
        if failure:
            raise _ERRORS[failure[0]](_in_our_words(failure[1]))
        answer = self._answer()
        answer["notes"] = [_in_our_words(note) for note in answer["notes"] if not (ignore and ignore in note)]
        for note in answer["notes"]:
            warnings.warn(note, WmcenWarning, stacklevel=4)
        return answer

    def _answer(self) -> dict[str, Any]:
        numbers, texts = np.array(self.java.numbers(), dtype=np.float64), _strings(self.java.texts())
        answer: dict[str, Any] = {}
        for name, (kind, length) in zip(_strings(self.java.names()), np.array(self.java.layout()).reshape(-1, 2)):
            if kind == _TEXTS:
                answer[name], texts = texts[:length], texts[length:]
            else:
                answer[name], numbers = numbers[:length].astype(bool if kind == _FLAGS else float), numbers[length:]
        return answer

    def file(self) -> bytes:
        return bytes(self.java.file())


def command(*words: Any) -> str:
    """Runs any wmcen command in this process, such as ``command("terms")``, and returns what it printed."""
    answer = Call().run("command", *map(str, words))
    status, messages = answer["status"][0], answer["err"][0]
    if status not in (0, 3):
        raise (ValueError if status == 2 else RuntimeError)(messages)
    if messages:
        warnings.warn(messages, WmcenWarning, stacklevel=2)
    return str(answer["out"][0])
