using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>Refuses terms whose effects a sample cannot tell apart, and names them.</summary>
internal static class TermCheck
{
    // A column is taken to depend on others if they leave less than a millionth of its length, as they do when it was
    // computed from them and printed to seven digits.
    private const double LeastShareLeft = 1e-12;

    // A column that gives less than this share of the length of a dependent one is not named as its cause.
    private const double LeastPart = 1e-4;

    /// <summary>Checks the rows that every order is fitted to.</summary>
    public static void RequireIndependent(Sample sample, Work work)
    {
        var options = sample.Options;
        if (options.Regressors.Count == 0 && (sample.Gaps == 0 || options.Seasons.Count == 0))
            return;
        int reach = options.MaxOrderFor(sample.Observed, sample.Gaps);
        int first = options.Estimator == Estimator.Ols ? reach : 0;
        int end = sample.Series.Length;
        string after = sample.Differencing.Lost > 0 ? " after differencing" : "";
        string fitted = Timeline.Span(sample.Times, first + sample.Differencing.Lost, sample.Values.Length - 1);
        foreach (var (regressor, values) in options.Regressors.Zip(sample.Regressors))
        {
            double rounding = 8 * Scaling.Epsilon * Vectors.MaxDeviation(regressor.Numbers.AsSpan(0, sample.Values.Length), 0);
            bool variesEarlier = Vectors.MaxDeviation(values.AsSpan(0, end), values[0]) > rounding;
            if (Vectors.MaxDeviation(values.AsSpan(first..end), values[first]) <= rounding)
                throw Require.Refusal(
                    $"The regressor '{regressor}' is constant{after} over {fitted}, "
                        + $"which the model is fitted to, so its effect cannot be estimated. Leave it "
                        + $"out{(variesEarlier ? ", or use a smaller maximum order" : "")}."
                );
        }

        var zeros = new double[end];
        var units = Units.Of(sample, zeros);
        var design = new TermDesign(zeros, units, new Terms(sample, units), [], first, end);
        if (sample.Gaps == 0 && TermFactorisation.HasClearTerms(design, work))
            return;
        using var factor = new Factor(design.Terms.Count, 0) { Floors = new double[design.Size] };
        for (int index = first; index < end; index++)
        {
            // Differences carry what a gap hides on to the next value, so then every row counts.
            work.Cancellation.ThrowIfCancellationRequested();
            if (sample.Differencing.Lost > 0 || !double.IsNaN(sample.Series[index]))
                design.AddRow(index, factor);
        }

        double[] squares = [.. Enumerable.Range(0, factor.Terms).Select(column => SumOfSquares(factor, column))];
        for (int column = 0; column < factor.Terms; column++)
        {
            if (!(factor.Pivot(column) > LeastShareLeft * squares[column]))
                throw Collinear(design.Terms, factor, squares, column, after);
        }
    }

    private static double Entry(Factor factor, int row, int column) => factor.Row(row, column + 1)[^1];

    private static double SumOfSquares(Factor factor, int column) =>
        factor.Pivot(column)
        + Enumerable.Range(0, column).Sum(row => factor.Pivot(row) * Math.Pow(Entry(factor, row, column), 2));

    private static ArgumentException Collinear(Terms terms, Factor factor, double[] squares, int column, string after)
    {
        string[] names = terms.Names();
        if (column < terms.FirstRegressor)
            return Require.Refusal(
                $"The gaps leave too few values in some season to estimate '{names[column]}'. Use fewer Fourier terms in place "
                    + $"of these, or fill the gaps."
            );

        double[] weights = [.. Enumerable.Range(0, column).Select(row => Entry(factor, row, column))];
        factor.Solve(weights);
        string[] causes =
        [
            .. Enumerable
                .Range(0, column)
                .Where(j => Math.Abs(weights[j]) * Math.Sqrt(squares[j]) > LeastPart * Math.Sqrt(squares[column]))
                .Select(Describe)
                .Distinct(),
        ];
        return causes.Length == 0
            ? Require.Refusal($"The regressor '{names[column]}' varies only where the series has gaps. Leave it out.")
            : Require.Refusal(
                $"The regressor '{names[column]}' is collinear{after} with {string.Join(" and ", causes)}, so their effects "
                    + $"cannot be told apart. Leave one of them out."
            );

        string Describe(int j) =>
            names[j] switch
            {
                var name when j >= terms.FirstRegressor => $"'{name}'",
                "intercept" => "the constant",
                "slope" => "the linear trend",
                _ => "the seasonal terms",
            };
    }
}
