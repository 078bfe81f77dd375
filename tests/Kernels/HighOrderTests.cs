using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;
using ArSelect.Testing;
using Xunit.Abstractions;

namespace ArSelect.Tests;

/// <summary>The O(K²) paths of high orders, against the cubic ones and against Householder refits.</summary>
public class HighOrderTests(ITestOutputHelper output)
{
    // The lowest order at which every trend takes those paths is 224.
    private const int Order = 227;
    private const int Length = 900;

    // A Gram matrix in double may lose 10⁵ε, and a sum of K pivots √K times that.
    private const double Rounding = 3e-10;

    public static TheoryData<string> Kinds => ["ARMA", "near a unit root", .. HardSeries.Kinds()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Schur_gives_the_factor_of_Cholesky_in_double_double(string kind)
    {
        foreach (var design in Designs(kind))
        {
            using var fast = Factorisation.Of(design, default);
            using var plain = PlainFactor(design);
            Assert.NotNull(fast.Lattice);
            Close("variances", Sums(plain), Sums(fast), Rounding);
            Close("pivots", Samples.Of(plain.Size, plain.Pivot), Samples.Of(fast.Size, fast.Pivot), Rounding);

            // Solving with a factor that was rounded to double loses ε times the design's condition number, up to 10⁷ here.
            double[] coefficients = TermFactorisation.Coefficients(plain)[design.Terms..];
            double[] found = TermFactorisation.Coefficients(fast)[design.Terms..];
            Close("coefficients", coefficients, found, 1e-8, coefficients.Max(Math.Abs));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_lattice_gives_the_standard_errors_of_lower_orders_and_of_mixtures(string kind)
    {
        foreach (var design in Designs(kind))
        {
            using var factor = Factorisation.Of(design, default);
            foreach (int order in (int[])[0, 1, 9, Order])
            {
                double[]? weights = order == 9 ? Samples.Of(10, k => k < 8 ? 0.125 : 0) : null;
                var units = new Units(design.Series.Scaling, [], Order);
                var fit = Regression.LeastSquares(factor.Copy(order), units, Regression.UpTo(order), weights, design.Rows, false);
                Assert.NotNull(fit.Factor.Lattice);
                Close("standard errors", Samples.Of(order, j => fit.StandardError(fit.Terms + j)), fit.LagErrors(), 1e-8);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Growing_windows_give_each_order_its_own_rows(string kind)
    {
        foreach (var design in Designs(kind))
        {
            using var common = Factorisation.Of(design, default);
            double[]? sums = GrowingWindows.ResidualSums(design, extended: common.Floors is not null, default);

            // These outliers are among the first or the last K values, and so in an end window.
            Assert.Equal(kind is "outlier first" or "outlier early" or "outlier late", sums is null);
            if (sums is null)
                continue;
            foreach (int order in (int[])[0, 1, 2, 17, 100, Order])
            {
                using var plain = PlainFactor(design with { Order = order, First = order });
                Close("own rows", [Sums(plain)[^1]], [sums[order]], Rounding);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Variances_equal_Householder_refits(string kind)
    {
        double[] series = Make(kind, 400);
        foreach (var convention in (Convention[])[Convention.Paper, Convention.R])
        {
            var options = new ArOptions { MaxOrder = 160, Convention = convention };
            var variances = Autoregression.Select(series, Criterion.Aic, options).ResidualVariances;

            // The refits themselves lose ε times the condition number.
            foreach (int order in (int[])[3, 90])
            {
                int first = convention == Convention.R ? order : 160;
                double expected = Oracle.ResidualVariance(series, Trend.Constant, order, first);
                Close("refits", [expected], [variances[order]], 1e-7);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_long_row_hands_over_early_and_keeps_the_errors_of_rotations(string kind)
    {
        const int Long = 400;
        double[] values = Make(kind, 1000);
        using var series = new ScaledSeries(values, 1, SeriesCheck.Scale(values, 1));
        var design = new Design(series, Long, Long, values.Length);
        var (first, sums) = AccumulatedErrors.From(design, [1], default)[0];

        var before = design with { End = first };
        using var factor = PlainFactor(before);
        var rotations = new Rotations(before, factor);
        for (int t = first; t < values.Length; t++)
            rotations.Add(series.Values[t], series.RoundingVariance(t));

        // As at low orders, where the first stage is a square design too.
        Close("APE", rotations.AllErrors.ToArray(), sums, 1e-7);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(Length - 4)]
    public void Own_rows_are_those_of_rotations_whatever_the_size_of_an_outlier_at_an_end(int index)
    {
        foreach (double size in (double[])[0, 30, 300, 1e3, 3e3, 1e6])
        {
            double[] values = Make("ARMA", Length);
            values[index] += size;
            using var series = new ScaledSeries(values, 1, SeriesCheck.Scale(values, 1));
            var design = new Design(series, Order, Order, Length);
            using var common = Factorisation.Of(design, default);

            // Only the rotations give forecasts.
            var rotated = OwnRows.Fit(design, common, int.MaxValue, series.Values, new double[Order + 1], default);
            var grown = OwnRows.Fit(design, common, int.MaxValue, [], [], default);
            Close("own rows", Samples.Of(Order + 1, rotated.Variance), Samples.Of(Order + 1, grown.Variance), Rounding);
        }
    }

    [Fact]
    public void An_exact_series_falls_back_and_finds_its_order()
    {
        double[] tones = Samples.Of(Length, t => Math.Sin(0.3 * t) + Math.Sin(0.11 * t));
        foreach (var convention in Enum.GetValues<Convention>())
        {
            var selection = Autoregression.Select(tones, Criterion.Aic, new() { MaxOrder = Order, Convention = convention });
            Assert.Equal(4, selection.Order);
            Expect.Warned(selection.Warnings, WarningKind.ExactFit);
        }
    }

    [Fact]
    public void Seasons_and_regressors_are_generators_like_a_trend()
    {
        double[] series = Make("ARMA", 2000);
        var regressor = new Regressor("x", Samples.Of(2000, t => Math.Sin(t * t)));
        var options = new ArOptions { Seasons = [Season.Dummies(3)], Regressors = [regressor] };
        var design = TermDesign.Of(Sample.Of(new(series), options), Regression.UpTo(360), 360);
        using var fast = TermFactorisation.Of(design, default);
        using var plain = new Factor(fast.Terms, fast.Order);
        for (int index = design.First; index < design.End; index++)
            design.AddRow(index, plain);
        Assert.NotNull(fast.Lattice);
        Close("variances", Sums(plain), Sums(fast), Rounding);
        Close("coefficients", TermFactorisation.Coefficients(plain), TermFactorisation.Coefficients(fast), Rounding, 1);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_Toeplitz_matrix_has_the_pivots_of_Cholesky(string kind)
    {
        double[] products = YuleWalker.Products(Make(kind, Length), Order, default);
        using var fast = new Factor(1, Order);
        using var plain = new Factor(1, Order);
        fast.Cells[0] = plain.Cells[0] = Length;
        for (int a = 0; a < Order; a++)
            products.AsSpan(0, Order - a).CopyTo(plain.Cells[((1 + a) * (plain.Stride + 1))..]);
        Factorisation.InPlace(fast, products, default);
        Factorisation.InPlace(plain, default);
        Assert.NotNull(fast.Lattice);

        // Both work to 32 digits on the same matrix.
        Close("Toeplitz", Samples.Of(plain.Size, plain.Pivot), Samples.Of(fast.Size, fast.Pivot), 1e-15);
    }

    private static double[] Make(string kind, int length) =>
        kind switch
        {
            "ARMA" => [.. new PathGenerator([0.5], [0.8]).Generate(length, 1).Values],
            "near a unit root" => [.. new PathGenerator([1.9, -0.903], []).Generate(length, 1).Values],
            _ => HardSeries.Make(kind, length, 1),
        };

    private static IEnumerable<Design> Designs(string kind)
    {
        double[] values = Make(kind, Length);
        for (int terms = 0; terms <= 2; terms++)
        {
            using var series = new ScaledSeries(values, terms, SeriesCheck.Scale(values, terms));
            yield return new Design(series, Order, Order, Length);
        }
    }

    private static Factor PlainFactor(Design design)
    {
        var factor = new Factor(design.Terms, design.Order);
        var low = new double[factor.Cells.Length];
        GramMatrix.Fill(design, LaggedProducts.Of(design, extended: true, default), factor.Stride, factor.Cells, low);
        Cholesky.FactorExtended(factor.Cells, low, factor.Stride, design.ColumnRounding(), default);
        return factor;
    }

    private static double[] Sums(Factor factor)
    {
        var sums = new double[factor.Order + 1];
        factor.ResidualSums(sums);
        return sums;
    }

    private void Close(string what, double[] expected, double[] actual, double tolerance, double floor = double.Epsilon)
    {
        var errors = expected.Zip(actual, (one, other) => Math.Abs(other - one) / Math.Max(Math.Abs(one), floor));
        output.WriteLine($"{what}: {errors.DefaultIfEmpty().Max():G2}");
        Expect.Close(expected, actual, tolerance, floor);
    }
}
