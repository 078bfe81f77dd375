namespace ArSelect.Simulation;

/// <summary>What the infinite moments of Student's t mean for a study.</summary>
internal static class HeavyTails
{
    public static IEnumerable<string> Warnings(double freedom, Realization realization)
    {
        yield return FormattableString.Invariant($"Student's t has no moments of order {freedom} or more, so condition (K.3) ")
            + "fails and the paper's theorems do not cover this study. The theory's orders and losses are shown for comparison.";

        // A huge last value e moves the coefficients in proportion to e. They then multiply e again, unless another series is
        // predicted. So the loss grows as e⁴ or e², and its variance needs twice that moment.
        int power = realization == Realization.Same ? 4 : 2;
        if (freedom <= power)
            yield return $"With {power} degrees of freedom or fewer the MSPE is infinite, so these means and efficiencies settle "
                + "on no value, however many paths are run. Only the orders chosen can be trusted.";
        else if (freedom <= 2 * power)
            yield return $"With {2 * power} degrees of freedom or fewer the loss has no variance, so its standard errors may be "
                + "too small. Repeat the study with other seeds to see how far its figures move.";
    }
}
