using System.Runtime.CompilerServices;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// A fitted preparation and the autoregression of what it leaves, apart from any series. Every forecast is made here, whether its
/// model was built by hand or is a candidate of the automatic forecast.
/// </summary>
/// <param name="Preparation">The way from a series to the autoregression, and back.</param>
/// <param name="Phi">φ₁…φ_k, with zeros at any lags that were left out.</param>
internal sealed record Chain(Preparation Preparation, double[] Phi)
{
    /// <summary>The chain that takes one difference and nothing else.</summary>
    public static Chain RandomWalk { get; } = new(Preparation.Of(Transform.None, new(1), []), []);

    /// <summary>How many of the last values a forecast reads.</summary>
    public int Reach => Phi.Length + Preparation.Differencing.Lost;

    /// <summary>Writes the forecasts of the transformed values that follow a prepared past, for a chain without terms.</summary>
    /// <param name="levels">The last levels.</param>
    /// <param name="series">The last values that the autoregression sees, k or more.</param>
    /// <param name="time">The time of the first forecast.</param>
    /// <param name="forecasts">Takes one forecast for each step.</param>
    [MethodImpl(Lanes.Hot)]
    public void Forecast(ReadOnlySpan<double> levels, ReadOnlySpan<double> series, long time, Span<double> forecasts)
    {
        double[] buffer = Buffers.RentZeros(Phi.Length + forecasts.Length);
        series[^Phi.Length..].CopyTo(buffer);
        Forecast(levels, buffer.AsSpan(0, Phi.Length + forecasts.Length), Scaling.None, time, forecasts);
        Buffers.Return(buffer);
    }

    /// <summary>Writes the forecasts of the transformed values, for any chain.</summary>
    /// <param name="levels">The last levels.</param>
    /// <param name="path">
    /// The last k values that the autoregression sees, and then what its terms give to each step. Those cells are overwritten by
    /// its own forecasts.
    /// </param>
    /// <param name="units">The units of the path.</param>
    /// <param name="time">The time of the first forecast.</param>
    /// <param name="forecasts">Takes one forecast for each step.</param>
    [MethodImpl(Lanes.Hot)]
    public void Forecast(ReadOnlySpan<double> levels, Span<double> path, Scaling units, long time, Span<double> forecasts)
    {
        LagFilter.Continue(Phi, path, known: Phi.Length);
        for (int h = 0; h < forecasts.Length; h++)
            forecasts[h] = units.Undo(path[Phi.Length + h]);
        Preparation.Undo(levels, time, forecasts);
    }

    /// <summary>The ψ weights, from ψ₀ = 1: how far a unit shock moves the level so many steps later.</summary>
    public double[] Psi(int count)
    {
        double[] psi = LagFilter.Response(Phi, count);
        Preparation.Differencing.Accumulate(psi);
        return psi;
    }

    /// <summary>The variance that future shocks give to each step's error, over their own: Σψ².</summary>
    public double[] ShockVariances(int horizon)
    {
        double[] variances = Psi(horizon);
        double sum = 0;
        foreach (ref double psi in variances.AsSpan())
            psi = sum += psi * psi;
        return variances;
    }

    /// <summary>
    /// Adds the variance that comes from taking out a mean of N values. That mean has the variance 1/(N(1 − Σφ)²) in units of the
    /// shocks', and moves a forecast by (1 − Σφ)·Σψ, which gives (Σψ)²/N.
    /// </summary>
    public void AddErrorOfMean(int count, Span<double> variances)
    {
        double[] psi = Psi(variances.Length);
        double sum = 0;
        for (int h = 0; h < psi.Length; h++)
        {
            sum += psi[h];
            variances[h] += sum * sum / count;
        }
    }

    /// <summary>
    /// Each transformed value less its one-step forecast, from the first that has <see cref="Reach"/> values before it, for a
    /// chain without terms. What a link such as clipping hid from the autoregression counts as error too.
    /// </summary>
    public double[] Errors(ReadOnlySpan<double> transformed, long time)
    {
        var (_, series, excess) = Preparation.Apply(transformed, time);
        double[] errors = LagFilter.Errors(series, Phi);
        Vectors.AddScaled(errors, 1, excess.AsSpan(Phi.Length));
        return errors;
    }
}
