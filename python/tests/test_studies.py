import numpy as np
import pytest
from matplotlib import pyplot
from scipy.sparse.linalg import spsolve

import rayleigh_channel as rc

# u = g y (1 − y) / 2
POISEUILLE = {"top_u": 0, "define": "g = 8", "force_x": "g", "re_st": 0, "steps": 1}


@pytest.fixture(autouse=True)
def close_pictures():
    yield
    pyplot.close("all")


def test_measure_gives_poiseuilles_figures_and_samples():
    wall = rc.measure(POISEUILLE, wall="bottom", count=np.int64(5))
    assert wall.figures.flow_rate == pytest.approx(2 / 3)
    np.testing.assert_allclose(wall.to_pandas()["shear"], [4] * 5)
    points = rc.measure(POISEUILLE, points=np.array([[0.5, 0.5], [0.5, 2]]))
    np.testing.assert_allclose(points.samples.u, [1, np.nan])
    y, u = rc.measure(POISEUILLE, line=(0.5, 0, 0.5, 1)).plot("u").lines[0].get_data()
    np.testing.assert_allclose(u, 4 * y * (1 - y), atol=1e-9)
    assert rc.measure(wall="sin", steps=1).case.wall == "sin"
    with pytest.raises(ValueError, match="only one of points, line and wall"):
        rc.measure(wall="top", line=[0, 0, 1, 1])


def test_a_picture_of_vorticity_has_its_values():
    picture = rc.simulate(POISEUILLE).plot("vorticity").collections[0]
    np.testing.assert_allclose(picture.get_clim(), [-4, 4])


def test_a_sweep_has_a_row_for_each_value_even_one_that_fails():
    result = rc.sweep(POISEUILLE, key="g", values=range(3, 10, 3))
    np.testing.assert_allclose(
        result.to_pandas()[["g", "flow_rate"]], np.outer([3, 6, 9], [1, 1 / 12])
    )
    assert result.plot("flow_rate").get_xlabel() == "g"
    with pytest.warns(UserWarning, match="At lx = -1: lx accepts"):
        rows = rc.sweep(POISEUILLE, key="lx", values=[-1, 1]).rows
    np.testing.assert_allclose(rows.flow_rate, [np.nan, 2 / 3])
    assert rows.error[1] is None


def test_converge_finds_order_three_in_space():
    result = rc.converge(refine="space")
    assert result.series[0].orders.l2_error.slope == pytest.approx(3, abs=0.05)
    assert set(result.to_pandas()["refined"]) == {"space"}
    assert "slope" in result.plot().get_legend().get_texts()[0].get_text()


def test_stability_gives_the_stokes_modes_of_the_square():
    result = rc.stability(flow="cavity", top_u=0, re=0, re_st=1, nx=8, ny=8, count=3)
    np.testing.assert_allclose(
        result.eigenvalues.growth, [-52.3447, -92.1244, -92.1244], rtol=0.005
    )
    assert len(result.to_pandas()) == len(result.plot().lines[0].get_xdata()) == 3


def test_a_sweep_can_add_the_growth():
    rows = rc.sweep(
        POISEUILLE, sides="periodic", re=0, re_st=1, key="g", values=[1], stability=True
    ).rows
    np.testing.assert_allclose(rows.growth, [-(np.pi**2)], rtol=1e-3)


def test_onset_finds_rayleighs_number():
    layer = {"sides": "periodic", "lx": 2, "nx": 8, "ny": 6, "top_u": 0, "re": 1, "re_st": 1}
    result = rc.onset(layer, bottom_temp=1, top_temp=0, key="ra", from_=1500, to=2000)
    assert (result.value, result.frequency) == pytest.approx((1707.92, 0), rel=0.005, abs=1e-6)


def test_inf_sup_counts_the_chequerboard():
    assert rc.inf_sup(flow="cavity", element="q1-p0", nx=4, ny=4).spurious == 1
    assert rc.inf_sup(flow="cavity", nx=4, ny=4).constant == pytest.approx(0.474783, abs=1e-6)


def test_matrices_are_sparse_arrays_over_the_unknowns():
    result = rc.matrices(POISEUILLE, lx=3, sides="open")
    is_pressure = result.unknowns.field == "p"
    assert result.jacobian.shape == (len(result.residual),) * 2
    # The pressure's shapes sum to 1, and no pressure appears in the continuity equation.
    assert result.pressure_mass.sum() == pytest.approx(3)
    assert abs(result.jacobian[is_pressure][:, is_pressure]).max() == 0


def test_scipy_solves_the_jacobian_to_newtons_first_step():
    # From rest, that step is all the way to Poiseuille flow.
    result = rc.matrices(POISEUILLE, sides="open")
    step = spsolve(result.jacobian.tocsc(), -result.residual)
    y, is_u = result.unknowns.y, result.unknowns.field == "u"
    assert step == pytest.approx(np.where(is_u, 4 * y * (1 - y), 0), abs=1e-9)
