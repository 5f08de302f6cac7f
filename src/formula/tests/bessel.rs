use super::super::bessel::bessel_j;
use super::*;

#[test]
fn each_method_gives_the_values_that_mpmath_does_at_forty_digits() {
    for (n, [x, y], [real, imaginary]) in [
        (0, [1e-09, 2e-09], [9.99999999000000e-01, 9.99999999000000e-19]),
        (3, [1e-09, -1e-09], [-4.16666666250000e-29, -4.16666666250000e-29]),
        (2, [1e-05, 0.0], [1.24998750007292e-11, 0.0]),
        (0, [1.0, 0.0], [4.65759607593640e-01, 0.0]),
        (1, [-2.0, 3.0], [1.70655364278712e-01, 1.05581665389191e-01]),
        (0, [0.0, 24.9], [8.32459683530155e-02, 0.0]),
        (0, [0.0, 25.1], [1.08275671499949e-01, 0.0]),
        (1, [17.0, -18.0], [2.53805848358687e-02, 7.51800719922531e-02]),
        (5, [-0.5, -40.0], [1.05169126729172e-02, -8.36158210297312e-02]),
        (12, [3.0, 70.0], [1.88657672169557e-02, 4.17984028812560e-02]),
        (12, [3.0, 73.0], [-2.57976425115134e-02, -3.69707882818172e-02]),
        (-7, [30.0, 1.0], [1.70045730080763e-02, 2.71310081668890e-02]),
        (40, [2.0, 1.0], [1.40848173565309e-47, -4.03904991336385e-48]),
        (100, [0.0, 100.0], [9.63666732958616e-02, 0.0]),
        (100, [700.0, -900.0], [-1.59092802952691e-04, 7.82508707634982e-04]),
        (1000, [0.0, 2000.0], [1.33645512842204e-02, 0.0]),
        (0, [1772.0, 1772.0], [7.71987784700109e-03, -1.97935960195451e-03]),
        (1, [-1772.0, 1772.0], [-7.71906799392495e-03, -1.97799104568688e-03]),
        (2, [1000000.0, 0.0], [3.98941532384984e-04, -0.0]),
        (3, [0.0, -1000000000000.0], [0.0, 7.91380268384637e-07]),
    ] {
        let value = scaled_bessel_i(n, Complex64::new(x, y));
        let expected = Complex64::new(real, imaginary);
        assert!((value - expected).norm() < 1e-12 * expected.norm(), "{n}, {x}, {y}: {value}");
    }
}

#[test]
fn formulas_have_the_tabulated_values() {
    assert_value("besselj(0, 1)", 0.765_197_686_557_966_6);
    assert_value("besselj(-1,1)", -0.440_050_585_744_933_5);
    assert_value("besseli(k - 1, -1)", -0.565_159_103_992_485);
    assert_value("besselj(0, 2.404825557695773) + besselj(0, 0) + besseli(1, 0)", 1.0);
    // Kelvin's ber 1 + i bei 1.
    let kelvin = Complex64::new(0.984_381_781_213_087, 0.249_566_040_036_659_7);
    assert_value("besselj(0, i^1.5)", kelvin);
    assert_value("besseli(0, sqrt(i))", kelvin);
    assert_value("besseli(0, 712)/besseli(0, -712)", 1.0);
}

#[test]
fn derivatives_satisfy_bessel_s_equation() {
    for (function, sign) in [("besselj", "+"), ("besseli", "-")] {
        let f = format!("{function}(3, (4 + i) y)");
        let left = format!("y^2 diff({f}, y, 2) + y diff({f}, y) {sign} ((4 + i) y)^2 {f}");
        assert_value(&format!("({left})/{f}"), 9.0);
    }
    assert_value("diff(besselj(1, y - 0.7), y)", 0.5);
}

#[test]
fn an_order_is_one_whole_number() {
    for text in ["besselj(0.5, y)", "besselj(y, 0)", "besseli(i, y)", "besseli(1001, y)"] {
        let fault = scope().read(&format!("besselj(k, x) + {text}")).unwrap_err();
        assert!(fault.place == (16..23) && fault.message.contains("whole number"), "{fault:?}");
    }
    assert!(scope().read("besselj(y)").unwrap_err().message.contains("its order"));
}

#[test]
fn a_definition_hides_them() {
    let mut scope = scope();
    scope.define("besselj = 4; besseli = 3", &[]).unwrap();
    assert_eq!(value_in(scope, "besselj(0,5) + besseli"), 5.0.into());
}

proptest! {
    #![proptest_config(Config { cases: 200, ..seeded() })]

    /// J₀² + 2 J₁² + 2 J₂² + … = 1, and no method uses that.
    #[test]
    fn the_squares_sum_to_one(x in -200.0..200.0, y in -2.0..2.0) {
        let z = Complex64::new(x, y);
        let sum: Complex64 = (-270..=270).map(|n| bessel_j(n, z).powi(2)).sum();
        prop_assert!((sum - 1.0).norm() < 1e-11, "{sum}");
    }

    #[test]
    fn neighbouring_orders_agree_all_over_the_plane(n in 1..40, power in -9.0..7.0, angle in -PI..PI) {
        let z = Complex64::from_polar(10f64.powf(power), angle);
        let [below, own, above] = [n - 1, n, n + 1].map(|n| scaled_bessel_i(n, z));
        let miss = below - above - f64::from(2 * n) / z * own;
        prop_assert!(miss.norm() <= 1e-12 * (below.norm() + above.norm()) + 1e-280);
    }
}
