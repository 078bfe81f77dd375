namespace ArSelect.Kernels;

/// <summary>
/// Scores that are equal on paper, as they often are for counts, differ by rounding. The lower order must still win.
/// </summary>
internal static class Ties
{
    private const double Relative = 1e-13;

    // A prediction error that is zero on paper is computed far below 1e-10 of the noise.
    private const double OfNoiseVariance = 1e-20;

    public static bool LogBeats(double score, double best) => score < best - Relative;

    /// <summary>For scores of unknown units and either sign.</summary>
    public static bool AnyBeats(double score, double best) =>
        score < best - (double.IsFinite(best) ? Relative * Math.Abs(best) : 0);

    /// <summary>For scores in the units of a variance.</summary>
    public static bool Beats(double score, double best, double noiseVariance) =>
        score < (best * (1 - Relative)) - (OfNoiseVariance * noiseVariance);
}
