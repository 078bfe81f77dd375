using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>One candidate of a fitted mixture.</summary>
/// <param name="Chain">Its links.</param>
/// <param name="Noise">Its errors.</param>
/// <param name="Weight">Its share of the mixture.</param>
internal sealed record Member(FittedChain Chain, ChainNoise Noise, double Weight);

/// <summary>Everything that an automatic forecast estimated, as plain data with no number that JSON cannot hold.</summary>
/// <param name="Unit">The series is divided by this first.</param>
/// <param name="First">The index, in the series that was fitted, of time 0: the first value that was read.</param>
/// <param name="Periods">The periods in use.</param>
/// <param name="Spikes">The filter for spikes, if there is one.</param>
/// <param name="Members">The candidates, the heaviest first.</param>
internal sealed record AutoState(double Unit, int First, int[] Periods, SpikeFilter? Spikes, Member[] Members)
{
    /// <summary>Refuses a state that no fit gives, as one read from a damaged file may be.</summary>
    public void Validate()
    {
        Check(double.IsNormal(Unit) && Unit > 0 && First >= 0, "its unit or its first index is out of range");
        Check(Array.TrueForAll(Periods, period => period > 1 && period <= Limits.Horizon), "a period is out of range");
        Check(
            Spikes is null || (Spikes.Scale > 0 && AreFinite([Spikes.Scale, Spikes.Step, .. Spikes.Pattern])),
            "its filter for spikes is malformed"
        );
        Check(Math.Abs(Members.Sum(member => member.Weight) - 1) < 1e-9, "its weights do not add up to 1");
        foreach (var (chain, noise, weight) in Members)
        {
            var (transform, period, shape) = chain.Form;
            Check(
                (transform == Transform.None || transform == Transform.Sqrt || transform == Transform.Log)
                    && shape is >= Shape.Level and <= Shape.SeasonalDrift
                    && (Periods.Contains(period) || (period == 1 && shape < Shape.SeasonalChanges)),
                "a candidate has an unknown transform, period or shape"
            );
            Check(chain.Pattern.Length == (chain.Form.IsAdjusted ? period : 0), "a seasonal pattern is not as long as its period");
            Check(
                AreFinite([noise.Variance, chain.Line.Intercept, chain.Line.Slope, .. chain.Pattern, .. chain.Coefficients]),
                "an estimate is not a finite number"
            );
            Check(
                weight > 0
                    && chain.Band.Low <= chain.Band.High
                    && noise is { Variance: > 0, Count: > 0, Freedom: >= 2 and <= ChainNoise.MostFreedom }
                    && noise.Freedom % 2 == 0,
                "a candidate's weight, band or noise is out of range"
            );
        }
    }

    private static bool AreFinite(double[] numbers) => Array.TrueForAll(numbers, double.IsFinite);

    private static void Check(bool holds, string otherwise)
    {
        if (!holds)
            throw Require.Refusal($"The automatic model is damaged: {otherwise}. Fit and save it again.");
    }
}
