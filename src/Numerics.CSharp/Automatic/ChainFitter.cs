using System.Runtime.CompilerServices;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>
/// Fits proposals to the start of a series, hundreds of times for one forecast. It keeps its buffers, and proposals that follow
/// one another with the same links before their differences share that work.
/// </summary>
/// <param name="transform">The transform.</param>
/// <param name="period">The period; 1 for none.</param>
/// <param name="whole">The length of the whole series.</param>
internal sealed class ChainFitter(Transform transform, int period, int whole)
{
    private readonly double[] levels = new double[whole];
    private readonly double[] series = new double[whole];
    private Link[] levelLinks = [];
    private FittedLinks onLevels;
    private int length;
    private int lost;

    /// <summary>What the autoregression of the last fit saw.</summary>
    public ReadOnlySpan<double> Series => series.AsSpan(0, length - lost);

    /// <summary>Fits a proposal to so many transformed values, and to nothing later. Each count has one past.</summary>
    [MethodImpl(Lanes.Hot)]
    public (Chain Chain, AveragedBurg Burg) Fit(Proposal proposal, double[] values, int count)
    {
        var past = levels.AsSpan(0, count);
        if (count != length || !proposal.OnLevels.AsSpan().SequenceEqual(levelLinks, ReferenceEqualityComparer.Instance))
        {
            values.AsSpan(0, count).CopyTo(past);
            levelLinks = proposal.OnLevels;
            onLevels = FittedLinks.Fit(levelLinks, past);
            length = count;
        }

        lost = proposal.Differencing.Lost;
        var onDifferences = FittedLinks.Fit(proposal.OnDifferences, proposal.Differencing.Apply(past, series));

        // The last fit reaches two periods back. The earlier ones only rank the candidates, which one period does as well.
        int cycles = count == whole ? 2 : 1;
        var burg = AveragedBurg.Fit(Series, period > 1 ? (cycles * period) + 1 : 0);
        return (new(new(transform, onLevels, proposal.Differencing, onDifferences), burg.Coefficients), burg);
    }

    /// <summary>Fits a proposal to the first values, and writes its transformed forecasts of the next.</summary>
    public void Forecast(Proposal proposal, double[] values, int count, Span<double> forecasts) =>
        Fit(proposal, values, count).Chain.Forecast(levels.AsSpan(0, count), Series, count, forecasts);
}
