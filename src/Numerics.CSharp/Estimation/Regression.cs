using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// A fitted regression in scaled units, apart from any series: all that a forecast needs, and all that is saved.
/// </summary>
internal sealed record Regression
{
    public required Units Units { get; init; }

    /// <summary>The lags that have coefficients, rising.</summary>
    public required int[] Lags { get; init; }

    /// <summary>Those of the terms, and then those of the lags.</summary>
    public required double[] Coefficients { get; init; }

    /// <summary>
    /// U′DU = X′X, or whatever the estimator has in its place. The regression keeps it, so it never goes back to the pool.
    /// </summary>
    public required Factor Factor { get; init; }

    /// <summary>
    /// For each column, the total weight of the orders that include it; zero for a column that depends on others.
    /// </summary>
    public required double[] Shares { get; init; }

    /// <summary>How many of the last values were targets, gaps included.</summary>
    public required int Rows { get; init; }

    public required double DegreesOfFreedom { get; init; }

    /// <summary>σ̂², the residual sum of squares over the rows.</summary>
    public required double Variance { get; init; }

    /// <summary>The variance that standard errors use: σ̂² if plug-in, else s².</summary>
    public required double ErrorVariance { get; init; }

    public int Terms => Coefficients.Length - Lags.Length;

    public int Order => Lags.Length == 0 ? 0 : Lags[^1];

    /// <summary>The number of lags estimated; for a mixture, their weighted mean.</summary>
    public double EffectiveLags => Shares.Skip(Terms).Sum();

    /// <summary>The lags 1…k.</summary>
    public static int[] UpTo(int order) => [.. Enumerable.Range(1, order)];

    /// <summary>φ₁…φ_k from the coefficients of some lags, with zeros at the others.</summary>
    public static double[] ByLag(int[] lags, ReadOnlySpan<double> coefficients)
    {
        var phi = new double[lags.Length == 0 ? 0 : lags[^1]];
        for (int j = 0; j < lags.Length; j++)
            phi[lags[j] - 1] = coefficients[^(lags.Length - j)];
        return phi;
    }

    /// <summary>
    /// The share of each column of a factor in a mixture of its orders, or in its own order if there are no weights.
    /// </summary>
    public static double[] SharesOf(Factor factor, double[]? weights)
    {
        var shares = new double[factor.Size - 1];
        double share = weights is null ? 1 : 0;
        for (int j = shares.Length - 1; j >= 0; j--)
        {
            share = j < factor.Terms ? 1 : share + (weights?[j - factor.Terms + 1] ?? 0);
            shares[j] = factor.Pivot(j) > 0 ? share : 0;
        }

        return shares;
    }

    /// <summary>
    /// Least squares. Order k keeps the gains κ_j of the first d + k columns, so a mixture keeps each one's share.
    /// </summary>
    public static Regression LeastSquares(Factor factor, Units units, int[] lags, double[]? weights, int rows, bool isPlugIn)
    {
        double[] shares = SharesOf(factor, weights);
        var coefficients = new double[shares.Length];
        Span<double> sum = [0];
        factor.ResidualSums(sum);
        double parameters = 0;
        for (int j = shares.Length - 1; j >= 0; j--)
        {
            coefficients[j] = shares[j] * factor.Gain(j);
            sum[0] += factor.Pivot(j) * Math.Pow((1 - shares[j]) * factor.Gain(j), 2);
            parameters += shares[j];
        }

        factor.Solve(coefficients);
        return new()
        {
            Units = units,
            Lags = lags,
            Coefficients = coefficients,
            Factor = factor,
            Shares = shares,
            Rows = rows,
            DegreesOfFreedom = rows - parameters,
            Variance = sum[0] / rows,
            ErrorVariance = sum[0] / (isPlugIn ? rows : rows - parameters),
        };
    }

    /// <summary>
    /// g′(X′X)⁻¹g, the variance of g′·coefficients over the noise variance; for a mixture, its weighted mean. Overwrites g.
    /// </summary>
    public double Leverage(Span<double> gradient)
    {
        Factor.Residualise(gradient);
        double sum = 0;
        for (int j = 0; j < gradient.Length; j++)
            sum += Shares[j] > 0 ? Shares[j] * gradient[j] * gradient[j] / Factor.Pivot(j) : 0;
        return sum;
    }

    /// <summary>The standard error of g′·coefficients. Overwrites g.</summary>
    public double StandardError(Span<double> gradient) => Math.Sqrt(ErrorVariance * Leverage(gradient));

    /// <summary>The standard errors of the lags' coefficients.</summary>
    public double[] LagErrors() =>
        Factor.Lattice is { } lattice
            ? Array.ConvertAll(lattice.InverseDiagonal(Factor, Shares), leverage => Math.Sqrt(ErrorVariance * leverage))
            : [.. Enumerable.Range(Terms, Lags.Length).Select(StandardError)];

    /// <summary>The standard error of one coefficient.</summary>
    public double StandardError(int column)
    {
        var gradient = new double[Coefficients.Length];
        gradient[column] = 1;
        return StandardError(gradient);
    }
}
