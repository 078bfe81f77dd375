using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// The errors of a direct regression overlap: those of two origins less than h apart share shocks. So its rows hold less
/// information than as many independent ones. The errors' correlations R are taken from the one-step model's ψ weights, and their
/// size from the regression's own residuals.
/// </summary>
internal sealed class Overlap
{
    // The share of the residuals that the fit takes up is a mean over rows, and matters only when they are few.
    private const int MostRows = 1000;

    private readonly TermDesign design;
    private readonly Regression fit;

    // ρ₀…ρ_{h−1}.
    private readonly double[] correlations;

    /// <param name="design">The rows that the regression was fitted to.</param>
    /// <param name="fit">The regression.</param>
    /// <param name="psi">ψ₀…ψ_{h−1}, which are overwritten.</param>
    public Overlap(TermDesign design, Regression fit, double[] psi)
    {
        this.design = design;
        this.fit = fit;
        Vectors.Standardise(psi, 0, 1 / Vectors.MaxDeviation(psi, 0), psi);
        double variance = Vectors.Dot(psi, psi);
        correlations = [.. Enumerable.Range(0, psi.Length).Select(lag => Vectors.Dot(psi.AsSpan(lag), psi) / variance)];

        // E[RSS] = σ²·(N − tr HR) for the hat matrix H, and Satterthwaite's degrees of freedom divide that by Σρ².
        double left = Math.Max(design.Rows - FittedShare(), Scaling.Epsilon);
        ErrorVariance = fit.ErrorVariance * fit.DegreesOfFreedom / left;
        DegreesOfFreedom = left / ((2 * Vectors.Dot(correlations, correlations)) - 1);
    }

    /// <summary>An estimate without bias of the errors' variance.</summary>
    public double ErrorVariance { get; }

    /// <summary>The degrees of freedom of that estimate.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>g′(X′X)⁻¹X′RX(X′X)⁻¹g: the variance of g′·coefficients over that of the errors. Overwrites g.</summary>
    public double Leverage(Span<double> gradient)
    {
        fit.Factor.Residualise(gradient);
        for (int j = 0; j < gradient.Length; j++)
            gradient[j] = fit.Shares[j] > 0 ? gradient[j] * Math.Sqrt(fit.Shares[j]) / fit.Factor.Pivot(j) : 0;
        fit.Factor.Solve(gradient);
        var weights = new double[design.Rows];
        design.Subtract(gradient, weights);
        return Quadratic(weights);
    }

    /// <summary>tr HR, as the sum of q′Rq/q′q over the orthogonal columns q of the design.</summary>
    private double FittedShare()
    {
        int rows = Math.Min(design.Rows, MostRows);
        double[][] columns = Array.ConvertAll(fit.Shares, _ => new double[rows]);
        var row = new double[design.Size];
        for (int i = 0; i < rows; i++)
        {
            design.Row(design.End - rows + i, row);
            fit.Factor.Residualise(row.AsSpan(..^1));
            for (int j = 0; j < columns.Length; j++)
                columns[j][i] = row[j];
        }

        return columns
            .Zip(fit.Shares, (q, share) => Vectors.Dot(q, q) is > 0 and double size ? share * Quadratic(q) / size : share)
            .Sum();
    }

    /// <summary>v′Rv.</summary>
    private double Quadratic(double[] v)
    {
        double sum = Vectors.Dot(v, v);
        for (int lag = 1; lag < Math.Min(correlations.Length, v.Length); lag++)
            sum += 2 * correlations[lag] * Vectors.Dot(v.AsSpan(lag), v);
        return Math.Max(sum, 0);
    }
}
