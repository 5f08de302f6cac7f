"""The tutorial's figures are oomph-lib's (Matthias Heil, Andrew Hazel and others)."""

import json
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import rayleigh_channel as rc

POISEUILLE = {"top_u": 0, "force_x": 8, "exact_u": "4y(1 - y)", "steps": 2}
ENDLESS = {"flow": "cylinder", "steps": 100_000}


def test_the_tutorial_has_its_published_figures():
    result = rc.simulate(start="impulsive")
    assert result.unknowns == 415
    assert result.trace.l2_error[-1] == pytest.approx(2.595e-3, abs=5e-7)
    np.testing.assert_allclose(result.trace.t, np.linspace(0, 2, 81))


def test_columns_are_arrays_and_go_into_pandas():
    result = rc.simulate(POISEUILLE, ny=np.int64(3), lx=np.float32(2))
    y = result.nodes.y
    np.testing.assert_allclose(result.nodes.u, 4 * y * (1 - y), atol=1e-9)
    assert (result.case.ny, result.nodes.x.max(), result.cells.shape) == (3, 2, (15, 9))
    np.testing.assert_allclose(result.to_pandas()["energy"], 8 / 15)
    assert list(pd.DataFrame(result.nodes)) == ["x", "y", "u", "v"]
    assert np.isnan(rc.simulate("cavity", nx=2, ny=2, steps=1).trace.l2_error).all()
    with pytest.raises(AttributeError, match="no drag here, only t, l2_error"):
        _ = result.trace.drag


def test_a_case_is_a_dict_a_flow_a_file_or_a_result(tmp_path):
    path = tmp_path / "case.json"
    path.write_text(json.dumps({"flow": "step"}))
    expected = rc.link(flow="step", define="rise = 0.5; h = rise/(1 + rise)")
    for case in ["step", path, str(path), {"flow": "step", "define": "rise = 2"}]:
        assert rc.link(case, define={"rise": 0.5}) == expected
    result = rc.simulate(POISEUILLE)
    assert rc.link(result) == rc.link(POISEUILLE)
    assert "exact_u" not in rc.link(result, exact_u=None)


def test_a_link_is_the_pages_address():
    address = rc.link(nx=3, view={"field": "speed", "mesh": True}, lab="https://example.org/a/#b")
    assert address == "https://example.org/a/#version=1&nx=3&field=speed&mesh=1"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"reynolds": 1}, 'Unknown key "reynolds"'),
        ({"re": float("nan")}, "re must be finite"),
        ({"re": [10, 20]}, "re accepts"),
        ({"top_u": "1/2x"}, "ambiguous"),
        ({"flow": "cavty"}, "nearest is cavity"),
    ],
)
def test_a_refusal_is_a_value_error(keys, words):
    with pytest.raises(ValueError, match=words):
        rc.simulate(**keys)


def test_a_function_is_no_formula():
    with pytest.raises(TypeError, match="top_u cannot be a function. Write a formula as text"):
        rc.simulate(top_u=lambda x: x)


def test_an_older_files_misread_formula_opens_with_a_warning():
    with pytest.warns(UserWarning, match="two readings"):
        result = rc.simulate({"version": 2, "steps": 1, "force_x": "sin x y"})
    assert result.case.force_x == "sin(x*y)"


def test_other_threads_run_and_progress_rises_until_it_is_stopped():
    ticks, shares, is_over = [], [], threading.Event()

    def tick():
        while not is_over.wait(0.001):
            ticks.append(time.monotonic())

    def watch(share):
        shares.append((share, len(ticks)))
        if len({share for share, _ in shares}) == 4:
            raise InterruptedError

    threading.Thread(target=tick, daemon=True).start()
    with pytest.raises(InterruptedError):
        rc.simulate(ENDLESS, progress=watch)
    is_over.set()
    assert shares == sorted(shares) and 0 < shares[-1][0] < 1
    # With the GIL held, it could tick once at most between two reports.
    assert shares[-1][1] - shares[0][1] > 2 * len(shares)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signal to send")
def test_ctrl_c_stops_a_long_run_and_the_session_goes_on():
    script = f"""
import signal, rayleigh_channel as rc
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    rc.simulate({ENDLESS}, progress=True)
except KeyboardInterrupt:
    print(rc.simulate().unknowns)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as session:
        try:
            assert session.stderr.read(11) == b"\rsimulate ["
            session.send_signal(signal.SIGINT)
            assert session.communicate(timeout=120)[0] == b"415\n"
        finally:
            session.kill()


def test_a_picture_shows_the_field_that_is_named():
    result = rc.simulate(POISEUILLE, force_y=-3, sides="periodic")
    np.testing.assert_allclose(result.plot().collections[0].get_clim(), [0, 1], atol=1e-9)
    cells = result.plot("p").collections[0]
    heights = np.array([path.vertices[:8, 1].mean() for path in cells.get_paths()])
    assert np.ptp(cells.get_array() + 3 * heights) < 1e-8
    assert len(result.plot("mesh").collections[0].get_paths()) == 50
    np.testing.assert_allclose(result.plot("energy").lines[0].get_xdata(), [0, 0.025, 0.05])
    with pytest.raises(ValueError, match="no sped to plot, only speed, u, v"):
        result.plot("sped")
    pyplot.close("all")


def test_the_package_brings_the_program():
    def program(*arguments):
        command = [sys.executable, "-m", "rayleigh_channel", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8")

    assert json.loads(program("run", "--json", "--element", "cr").stdout)["unknowns"] == 510
    refused = program("run", "--nx", "0")
    assert refused.returncode == 2 and "nx accepts" in refused.stderr
