using ArSelect.Kernels;

namespace ArSelect;

/// <summary>
/// A fitted regression in scaled units, of one order or a mixture. Order k keeps the gains κ_j of the first d + k
/// columns, so a mixture keeps the share W_j of each, the total weight of the orders that include it.
/// </summary>
internal sealed class Regression
{
    private readonly Factor factor;
    private readonly double[] shares;

    public Regression(SeriesEvidence evidence, int order, double[]? weights)
    {
        IsPlugIn = evidence.Options.Convention != Convention.Paper;
        First = IsPlugIn && weights is null ? order : evidence.MaxOrder;
        (Terms, Scaling, Series) = (
            evidence.Design.Terms,
            evidence.Design.Series.Scaling,
            evidence.Design.Series.Values.ToArray()
        );

        // The model outlives the call, so it keeps this factor and does not return it to the pool.
        factor = evidence.FactorOf(order, First);
        Span<double> sum = [0];
        factor.ResidualSums(sum);
        shares = new double[Terms + order];
        Coefficients = new double[shares.Length];
        double share = weights is null ? 1 : 0,
            parameters = 0;
        for (int j = shares.Length - 1; j >= 0; j--)
        {
            share = j < Terms ? 1 : share + (weights?[j - Terms + 1] ?? 0);
            shares[j] = factor.Pivot(j) > 0 ? share : 0;
            Coefficients[j] = share * factor.Gain(j);
            sum[0] += factor.Pivot(j) * Math.Pow((1 - share) * factor.Gain(j), 2);
            parameters += shares[j];
        }

        factor.Solve(Coefficients);
        EffectiveLags = parameters - Terms;
        DegreesOfFreedom = Rows - parameters;
        Variance = sum[0] / Rows;
        ErrorVariance = IsPlugIn ? Variance : sum[0] / DegreesOfFreedom;
    }

    /// <summary>Whether standard errors treat σ̂² and the coefficients as known, as R and statsmodels do.</summary>
    public bool IsPlugIn { get; }

    /// <summary>The index of the first target, from which time is counted.</summary>
    public int First { get; }

    public int Terms { get; }

    public Scaling Scaling { get; }

    public double[] Series { get; }

    public int Rows => Series.Length - First;

    /// <summary>The trend's coefficients, then φ.</summary>
    public double[] Coefficients { get; }

    public ReadOnlySpan<double> Lags => Coefficients.AsSpan(Terms);

    /// <summary>The number of lags estimated; for a mixture, their weighted mean.</summary>
    public double EffectiveLags { get; }

    public double DegreesOfFreedom { get; }

    /// <summary>σ̂², the residual sum of squares over the rows.</summary>
    public double Variance { get; }

    /// <summary>The variance that standard errors use: σ̂² if plug-in, else s².</summary>
    public double ErrorVariance { get; }

    /// <summary>g′(X′X)⁻¹g, the variance of g′·coefficients over the noise variance; for a mixture, its weighted mean. Overwrites g.</summary>
    public double Leverage(Span<double> gradient)
    {
        factor.Residualise(gradient);
        double sum = 0;
        for (int j = 0; j < gradient.Length; j++)
            sum += shares[j] > 0 ? shares[j] * gradient[j] * gradient[j] / factor.Pivot(j) : 0;
        return sum;
    }

    /// <summary>The leverage of the row from which the next value is forecast.</summary>
    public double NextLeverage()
    {
        var row = new double[Coefficients.Length];
        Design.Regressors(Series, Terms, Rows, row);
        return Leverage(row);
    }

    /// <summary>The residuals of the fitted rows.</summary>
    public double[] Residuals()
    {
        double[] residuals = Series[First..];
        if (Variance == 0)
            return new double[Rows];
        for (int lag = 1; lag <= Lags.Length; lag++)
            Vectors.AddScaled(residuals, -Lags[lag - 1], Series.AsSpan(First - lag));
        for (int time = 0; Terms > 0 && time < residuals.Length; time++)
            residuals[time] -= Coefficients[0] + (Terms > 1 ? Coefficients[1] * time : 0);
        return residuals;
    }
}
