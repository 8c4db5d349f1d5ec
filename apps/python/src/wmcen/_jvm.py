"""Starts Java, or joins the JVM that is running, and loads the jars apart from its other classes."""

import gc
import os
import re
import shlex
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype

_JARS = Path(__file__).parent / "java"
_DEBIAN_JAR = Path("/usr/share/java/org.jpype.jar")
_OLDEST = 17
_lock = threading.Lock()
_bridge: Any = None
_owner = 0


def bridge_class() -> Any:
    """The Java class that takes every call."""
    global _bridge, _owner
    if _owner not in (0, os.getpid()):
        raise RuntimeError("Java does not survive a fork; start worker processes with 'spawn', as joblib does")
    with _lock:
        if _bridge is None:
            if not jpype.isJVMStarted():
                _start()
            _require(str(jpype.JClass("java.lang.System").getProperty("java.specification.version")))
            _bridge = jpype.JClass("org.wmcen.cli.Bridge", loader=_loader())
            _owner = os.getpid()
    return _bridge


@contextmanager
def collector_paused() -> Iterator[None]:
    """JPype answers each of Java's collections with a full one of Python's, which takes a core from a fit.

    Keep a pause short, as other threads need the collector. Only the thread that began a pause ends it.
    """
    began = gc.isenabled()
    try:
        if began:
            gc.disable()
        yield
    finally:
        if began:
            gc.enable()


def _refusal(finding: str) -> RuntimeError:
    return RuntimeError(f"wmcen needs Java {_OLDEST} or later, but {finding}; install it, or point JAVA_HOME at it")


def _require(version: str) -> None:
    major = re.match(r"(?:1\.)?(\d+)", version)
    if major and int(major[1]) < _OLDEST:
        raise _refusal(f"found Java {major[1]}")


def _start() -> None:
    try:
        library = Path(os.fsdecode(jpype.getDefaultJVMPath()))
    except (ValueError, OSError):
        raise _refusal("found none") from None
    # An old JVM would end the process at the options below, so its version is read first.
    for folder in list(library.resolve().parents)[:5]:
        if (folder / "release").is_file():
            version = re.search(r'^JAVA_VERSION="(.*)"', (folder / "release").read_text(errors="replace"), re.M)
            _require(version[1] if version else "")
            break
    options = [line for line in (_JARS / "jvm.options").read_text().splitlines() if line.startswith("-")]
    find_jpype_jar()
    jpype.startJVM(str(library), *options, *shlex.split(os.environ.get("WMCEN_OPTS", "")), interrupt=False)


def find_jpype_jar() -> None:
    """Debian 12 moves JPype's own jar to where JPype does not look for it."""
    if _DEBIAN_JAR.is_file() and jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
        jpype.addClassPath(str(_DEBIAN_JAR))


def _loader() -> Any:
    file = jpype.JClass("java.io.File")
    entries = [*sorted(_JARS.glob("*.jar"), key=lambda jar: not jar.name.startswith("wmcen")), _JARS / "resources"]
    urls = jpype.JClass("java.net.URL")[:]([file(str(entry)).toURI().toURL() for entry in entries])
    parent = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")(urls, parent)
