namespace ArSelect;

/// <summary>A simulated series, with what came next.</summary>
public sealed class SimulatedPath
{
    internal SimulatedPath(double[] values, double nextValue, double nextMean) =>
        (Values, NextValue, NextMean) = (Array.AsReadOnly(values), nextValue, nextMean);

    /// <summary>x₁…xₙ.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>x_{n+1}.</summary>
    public double NextValue { get; }

    /// <summary>
    /// E[x_{n+1} | the whole past]. A forecast's squared distance from it estimates MSPE − σ² without the noise of the next
    /// innovation.
    /// </summary>
    public double NextMean { get; }
}
