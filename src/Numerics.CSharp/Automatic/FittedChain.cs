using System.Runtime.CompilerServices;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>A candidate's links after the transform, with their estimates. It is plain data, on the transformed scale.</summary>
/// <param name="Form">The preparation.</param>
/// <param name="Pattern">The seasonal pattern that is subtracted; empty for none.</param>
/// <param name="Band">The range to which the differences are clipped.</param>
/// <param name="Line">What is then removed: a mean, a drift or a line.</param>
/// <param name="Coefficients">The autoregression of what is left.</param>
internal sealed record FittedChain(Form Form, double[] Pattern, Band Band, Line Line, double[] Coefficients)
{
    /// <summary>How many of the last values a forecast reads.</summary>
    public int Reach => Coefficients.Length + Form.Differencing.Lost;

    /// <summary>Writes the forecasts that follow transformed values, of which the first is at the given time.</summary>
    /// <param name="values">At least <see cref="Reach"/> values.</param>
    /// <param name="time">The time of the first.</param>
    /// <param name="nonNegative">Whether a forecast below zero is raised to it.</param>
    /// <param name="forecasts">Takes one forecast for each step.</param>
    [MethodImpl(Lanes.Hot)]
    public void Project(ReadOnlySpan<double> values, long time, bool nonNegative, Span<double> forecasts)
    {
        int order = Coefficients.Length;
        int reach = Reach;
        long next = time + values.Length;
        var differencing = Form.Differencing;
        double[] buffer = Buffers.Rent((2 * reach) + forecasts.Length);
        var past = buffer.AsSpan(0, reach);
        values[^reach..].CopyTo(past);
        SeasonalPattern.Add(Pattern, -1, next - reach, past);
        var lags = differencing.Apply(past, buffer.AsSpan(reach));
        Band.Clip(lags);
        Line.Remove(lags, next - order, lags);

        var path = buffer.AsSpan(reach, order + forecasts.Length);
        Continue(path, order);
        for (int h = 0; h < forecasts.Length; h++)
            forecasts[h] = path[order + h] + Line.At(next + h);
        differencing.Undo(past, forecasts);
        SeasonalPattern.Add(Pattern, 1, next, forecasts);
        Buffers.Return(buffer);

        // Zero is its own square root, and a logarithm cannot lead below it.
        if (nonNegative && Form.Transform != Transform.Log)
            new Band(0, double.PositiveInfinity).Clip(forecasts);
    }

    /// <summary>
    /// Writes each step's error variance for noise of variance 1: Σψ² + c²/N. The second term is the error of a mean of N
    /// values, removed or not: that has the variance 1/(N(1 − Σφ)²), and moves the forecast by (1 − Σφ)·c, where c = Σψ.
    /// </summary>
    public void Spread(int count, Span<double> variances)
    {
        int order = Coefficients.Length;
        var path = new double[order + variances.Length];
        path[order] = 1;
        Continue(path, order + 1);
        var psi = path.AsSpan(order);
        Form.Differencing.Accumulate(psi);
        double squares = 0;
        double sum = 0;
        for (int h = 0; h < variances.Length; h++)
        {
            squares += psi[h] * psi[h];
            sum += psi[h];
            variances[h] = squares + (sum * sum / count);
        }
    }

    /// <summary>Fills a path from an index on by the autoregression.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Continue(Span<double> path, int start)
    {
        double[] buffer = Buffers.Rent(Coefficients.Length);
        var reversed = buffer.AsSpan(0, Coefficients.Length);
        Coefficients.CopyTo(reversed);
        reversed.Reverse();
        for (int t = start; t < path.Length; t++)
            path[t] = Levinson.Next(0, reversed, path.Slice(t - reversed.Length, reversed.Length));
        Buffers.Return(buffer);
    }
}
