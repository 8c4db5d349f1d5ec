"""A fitted model's handle in Java, which pickles as its model file."""

import html
from typing import Any, Optional

import jpype

from ._bridge import Call


class Model:
    def __init__(self, handle: Any, has_data: bool) -> None:
        self._handle = handle
        self._file: Optional[bytes] = None
        self.has_data = has_data

    def call(self) -> Call:
        """A call on this model. After unpickling, only this starts Java."""
        if self._handle is None:
            restoring = Call()
            restoring.java.useFile(jpype.JByte[:](self._file))
            restoring.run("restore")
            self._handle = restoring.java.model()
        return Call(self._handle)

    def report(self) -> str:
        """The report, in a frame of its own so that its styles and scripts stay out of the notebook's."""
        call = self.call()
        call.run("report")
        page = html.escape(call.file().decode())
        return f'<iframe title="wmcen fit" srcdoc="{page}" style="width: 100%; height: 720px; border: 0"></iframe>'

    def __getstate__(self) -> dict[str, Any]:
        if self._file is None:
            call = self.call()
            call.run("model")
            self._file = call.file()
        return {"_handle": None, "_file": self._file, "has_data": False}
