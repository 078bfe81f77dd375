using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Testing;

namespace ArSelect.Tests;

/// <summary>The quick ways through a design with seasons and regressors, each against the same work done row by row.</summary>
public class TermKernelLaws
{
    private static readonly Dictionary<string, Season[]> Seasons = new()
    {
        ["none"] = [],
        ["one period"] = [Season.Dummies(12)],
        ["a period within another"] = [Season.Dummies(3), Season.Dummies(9)],
        ["periods that share a frequency"] = [Season.Dummies(4), Season.Dummies(6)],
        ["waves"] = [Season.Fourier(17.3, 2)],
        ["dummies and waves"] = [Season.Fourier(4, 2), Season.Dummies(7), Season.Fourier(30.4, 1)],
    };

    public static IEnumerable<object[]> Shapes =>
        from name in Seasons.Keys
        from trend in Enum.GetValues<Trend>()
        select new object[] { name, trend };

    public static TheoryData<string> Kinds => [.. HardSeries.Kinds()];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_products_and_residuals_are_those_of_the_rows(string seasons, Trend trend)
    {
        // The last length passes a block, and the last lags are too few for the pass over all of them.
        foreach (
            var (length, lags) in (List<(int, int[])>)
                [(45, []), (61, Regression.UpTo(9)), (2300, [1, 2, 3, 4, 5, 6, 8, 11]), (90, [2, 13])]
        )
        {
            var options = new ArOptions { Trend = trend, Seasons = Seasons[seasons], Regressors = Noises(2, length) };
            var sample = Sample.Of(TimeSeries.Of(Samples.Arma(length, 1, [0.6])), options, start: -5);
            var design = TermDesign.Of(sample, lags, 14) with { End = length - 3 };
            double[][] rows = [.. Enumerable.Range(design.First, design.Rows).Select(index => RowAt(design, index))];
            double Product(int a, int b) => rows.Sum(row => row[a] * row[b]);

            using var gram = new Factor(design.Terms.Count, lags.Length);
            TermProducts.Fill(design, gram, default);
            double[] withTarget = design.ProductsWith(Lead.Next);
            for (int a = 0; a < design.Size; a++)
            {
                // A sum of products is good to a few ε of the columns' lengths.
                Expect.Close(Product(a, design.Size - 1), withTarget[a], 1e-13, Math.Sqrt(Product(a, a) * withTarget[^1]));
                for (int b = a; b < design.Size; b++)
                    Expect.Close(
                        Product(a, b),
                        gram.Cells[(a * gram.Stride) + b],
                        1e-13,
                        Math.Sqrt(Product(a, a) * Product(b, b))
                    );
            }

            double[] coefficients = Samples.Arma(design.Size - 1, 2);
            Expect.Close(rows.Select(row => row[^1] - Vectors.Dot(coefficients, row)), design.Residuals(coefficients), 1e-13, 10);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_recursion_sums_the_errors_of_the_rotations(string seasons, Trend trend)
    {
        foreach (int count in (int[])[0, 1, 3])
        {
            var options = new ArOptions
            {
                MaxOrder = 11,
                Trend = trend,
                Seasons = Seasons[seasons],
                Regressors = Noises(count, 300),
            };
            ExpectErrorsOfRotations(Samples.Arma(300, 3, [0.5], [0.8]), options, 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_does_so_on_hard_series(string kind)
    {
        // docs/algorithms.md measures up to 5e-10 on these without terms, and here two results each have such an error.
        var options = new ArOptions { MaxOrder = 12, Seasons = [Season.Dummies(5)], Regressors = Noises(2, 300) };
        ExpectErrorsOfRotations(HardSeries.Make(kind, 300, 1), options, 1e-9);
    }

    [Fact]
    public void Regressors_may_start_late_start_together_or_copy_each_other_for_a_while()
    {
        const int Length = 400;
        double[] noise = Samples.Arma(Length, 9);
        Regressor Of(string name, Func<int, double> formula) => new(name, Samples.Of(Length, formula));
        Regressor[] regressors =
        [
            Of("noise", t => noise[t]),
            Of("copy", t => t < 120 ? noise[t] : 0),
            Of("step", t => t >= 250 ? 1 : 0),
            Of("pulse", t => t == 250 ? 1 : 0),
            Of("last", t => t == Length - 1 ? 1 : 0),
        ];
        ExpectErrorsOfRotations(Samples.Arma(Length, 3, [0.7]), new() { MaxOrder = 9, Regressors = regressors }, 1e-10);
    }

    [Fact]
    public void A_series_long_enough_for_two_threads_has_the_same_errors()
    {
        var options = new ArOptions { MaxOrder = 30, Seasons = [Season.Dummies(24)], Regressors = Noises(1, 12_000) };
        Assert.Equal(2, AccumulatedErrors.Segments(11_000, 56));
        ExpectErrorsOfRotations(Samples.Arma(12_000, 3, [0.5], [0.8]), options, 1e-10);
    }

    [Fact]
    public void The_filter_and_the_cross_products_are_their_sums_at_every_short_length()
    {
        foreach (int order in (int[])[0, 1, 7, 8, 9, 35])
        {
            for (int length = 1; length <= 110; length++)
            {
                double[] series = Samples.Arma(order + length, length);
                double[] phi = Samples.Arma(order + 1, 1)[1..];
                double[] errors = LagFilter.Errors(series, phi);
                double[] expected = Samples.Of(length, t =>
                    series[order + t] - phi.Select((a, j) => a * series[order + t - j - 1]).Sum()
                );
                Expect.Close(expected, errors, 1e-14, floor: 10);

                var products = new double[order + 1];
                LaggedProducts.AddCross(errors, series, order, products);
                Expect.Close(
                    Samples.Of(order + 1, lag => errors.Select((e, t) => e * series[order + t - lag]).Sum()),
                    products,
                    1e-14,
                    floor: 1000
                );
            }
        }
    }

    private static Regressor[] Noises(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(i => new Regressor($"z{i}", Samples.Arma(length, 20 + i, [0.4 * i])))];

    private static double[] RowAt(TermDesign design, int index)
    {
        var row = new double[design.Size];
        design.Row(index, row);
        return row;
    }

    /// <summary>The criteria share one pass, whose last piece is shorter than a vector.</summary>
    private static void ExpectErrorsOfRotations(double[] series, ArOptions options, double tolerance)
    {
        int[] stages = [1, series.Length / 3, series.Length - 3];
        var design = TermDesign.Of(
            Sample.Of(TimeSeries.Of(series), options),
            Regression.UpTo(options.MaxOrder!.Value),
            options.MaxOrder.Value
        );
        var sums = TermErrors.From(design, stages, default);
        foreach (int order in (int[])[0, 1, design.Reach / 2, design.Reach])
        {
            double[] errors = TermErrors.Each(design.Keeping(order), sums[0].FirstStage, default);
            foreach (var (firstStage, byOrder) in sums)
                Expect.Close(errors[(firstStage - sums[0].FirstStage)..].Sum(error => error * error), byOrder[order], tolerance);
        }
    }
}
