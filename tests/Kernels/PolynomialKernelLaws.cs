using System.Numerics;
using ArSelect.Kernels;
using ArSelect.Testing;
using MathNet.Numerics;

namespace ArSelect.Tests;

/// <summary>Roots, Burg's recursions and the response to shocks, each against its plain form.</summary>
public class PolynomialKernelLaws
{
    public static TheoryData<string> Kinds => [.. HardSeries.Kinds()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_roots_of_a_fit_are_its_companion_matrix_eigenvalues(string kind)
    {
        foreach (int order in (int[])[33, 64])
        {
            var model = Autoregression.Fit(HardSeries.Make(kind, 500, order), order);
            double[] polynomial = [.. model.Coefficients.Reverse().Select(lag => -lag), 1];
            Complex[] roots = Roots.TryFind(polynomial)!;
            Assert.Equal(order, roots.Length);
            Assert.All(roots, root => Assert.Contains(Complex.Conjugate(root), roots));

            // A root that is nearly double, as a twice integrated series has, is known to √ε at worst.
            foreach (var expected in FindRoots.Polynomial(polynomial))
                Assert.InRange(roots.Min(root => (root - expected).Magnitude), 0, 1.5e-8 * Math.Max(1, expected.Magnitude));
        }
    }

    [Fact]
    public void A_single_lag_has_its_roots_evenly_on_a_circle_and_two_of_them_real()
    {
        Complex[] roots = Roots.TryFind([-0.5, .. new double[999], 1])!;
        Assert.Equal(2, roots.Count(root => root.Imaginary == 0));
        Assert.All(roots, root => Expect.Close(Math.Pow(0.5, 0.001), root.Magnitude, 1e-14));
        Expect.Close(Samples.Of(1000, j => (j - 499) * Math.PI / 500), roots.Select(root => root.Phase).Order(), 1e-14, 1);
    }

    [Fact]
    public void Repeated_roots_are_left_to_the_eigenvalues() =>
        Assert.Null(Roots.TryFind([1, .. new double[19], -2, .. new double[19], 1]));

    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    [InlineData(-0.99)]
    public void Burg_from_the_products_is_Burg_from_the_errors(double phi)
    {
        foreach (var (length, order) in ((int, int)[])[(40, 1), (41, 7), (300, 33), (5000, 200)])
        {
            double[] series = [.. new PathGenerator([phi], [0.3]).Generate(length, 1).Values];
            var reflections = new double[order];
            var variances = new double[order + 1];
            Assert.True(BurgFromProducts.TryFit(series, reflections, variances, default));
            SameAsFromErrors(series, reflections, variances);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Burg_keeps_its_digits_on_hard_series(string kind)
    {
        double[] series = HardSeries.Make(kind, 3000, 1);
        var reflections = new double[50];
        var variances = new double[51];
        Burg.Fit(series, reflections, variances);
        SameAsFromErrors(series, reflections, variances);
    }

    [Fact]
    public void Filtering_a_response_gives_back_the_shocks_at_every_order()
    {
        for (int order = 0; order <= 60; order++)
        {
            double[] phi = Samples.Of(order, j => Math.Cos(j) / (order + 1));
            double[] shocks = [.. new PathGenerator([], []).Generate(100, order).Values];
            double[] response = [.. shocks];
            LagFilter.Continue(phi, response);
            Expect.Close(shocks, LagFilter.Errors([.. new double[order], .. response], phi), 1e-14, 1);
        }
    }

    // The products may lose 10⁴ε in each of some tens of coefficients.
    private static void SameAsFromErrors(double[] series, double[] reflections, double[] variances)
    {
        var plainReflections = new double[reflections.Length];
        var plainVariances = new double[variances.Length];
        Burg.FromErrors(series, plainReflections, plainVariances, default);
        Expect.Close(plainReflections, reflections, 3e-11, 1);
        Expect.Close(plainVariances, variances, 3e-11);
    }
}
