import os
import subprocess
import sys

import pytest

SMALL_FIT = "print(wmcen.WmcenRegressor(alpha=0.1).fit(np.eye(9)[:, :2], np.arange(9)).summary())\n"


def run(code, **environment):
    script = "import jpype, numpy as np, wmcen\n" + code
    done = subprocess.run(
        [sys.executable, "-c", script], env={**os.environ, **environment}, capture_output=True, text=True, timeout=120
    )
    return done.stdout + done.stderr


def test_a_jvm_that_is_running_is_used():
    start = "wmcen._jvm.find_jpype_jar(); jpype.startJVM('-Dstarted=before')\n"
    printed = run(start + SMALL_FIT + "print(jpype.JClass('java.lang.System').getProperty('started'))")
    assert "converged" in printed and "before" in printed


def test_a_missing_java_gets_one_sentence():
    hide = "def none(): raise jpype.JVMNotFoundException()\njpype.getDefaultJVMPath = none\n"
    assert "needs Java 17 or later, but found none" in run(hide + SMALL_FIT).splitlines()[-1]


@pytest.mark.skipif(sys.platform != "linux", reason="the folder imitates a Linux JDK")
def test_an_old_java_gets_one_sentence(tmp_path):
    for name in ("bin/java", "lib/server/libjvm.so"):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).touch()
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"\n')
    assert "needs Java 17 or later, but found Java 11" in run(SMALL_FIT, JAVA_HOME=str(tmp_path)).splitlines()[-1]


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_ctrl_c_ends_a_fit_and_the_next_one_runs():
    long_fit = """
import os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
wmcen.command("--version")
x = np.random.default_rng(1).normal(size=(2000, 240))
threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    wmcen.WmcenRegressor(cv=1000).fit(x[:, 40:], x[:, :40] + x[:, 40:80])
except KeyboardInterrupt:
    while any("wmcen-fit" == str(t.getName()) for t in jpype.JClass("java.lang.Thread").getAllStackTraces().keySet()):
        time.sleep(0.05)
    print("ended")
"""
    printed = run(long_fit + SMALL_FIT)
    assert "ended" in printed and "converged" in printed


def test_javas_collections_start_few_of_pythons_and_the_collector_is_left_as_found():
    count_collections = """
import gc
data = np.random.default_rng(1).normal(size=(20000, 55))
fit = wmcen.WmcenRegressor(alpha=0.005, gamma=0).fit
fit(data[:, 5:], data[:, :5])
beans = jpype.JClass("java.lang.management.ManagementFactory").getGarbageCollectorMXBeans()
def counts():
    return np.array([sum(bean.getCollectionCount() for bean in beans), gc.get_stats()[2]["collections"]])
before = counts()
for _ in range(10):
    fit(data[:, 5:], data[:, :5])
in_java, in_python = counts() - before
left_on = gc.isenabled()
gc.disable()
fit(data[:, 5:], data[:, :5])
few = in_java >= 10 and in_python <= in_java / 5
print(in_java, in_python, "few:", few, "on:", left_on, "off:", not gc.isenabled())
"""
    printed = run(count_collections)
    assert "few: True on: True off: True" in printed
