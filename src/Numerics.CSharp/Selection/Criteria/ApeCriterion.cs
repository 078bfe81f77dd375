using System.Globalization;

namespace ArSelect.Selecting;

/// <summary>APE (1.5): squared one-step prediction errors summed from stage ⌊nδ⌋, or from a fixed stage.</summary>
internal sealed class ApeCriterion(string name, Rate delta, int? stage) : Criterion(name, CriterionFamily.Ape, delta: delta)
{
    private const string StagePrefix = "from=";

    /// <summary>The first stage, if it does not depend on n.</summary>
    public int? FixedStage => stage;

    public static ApeCriterion FromFraction(Rate? delta)
    {
        if (delta is null)
            return new("ape", new Rate(2.0 / 3, logPower: -0.12).Complement(), null);
        if (delta.IsConstant)
            Require.Fraction(delta.Limit, "APE's delta", "ape:0.5");
        return new($"ape:{delta}", delta, null);
    }

    public static ApeCriterion FromStage(int stage)
    {
        Require.Between(stage, 1, Limits.Values, "APE's first stage");
        return new($"ape:{StagePrefix}{stage}", new Rate(stage, power: -1), stage);
    }

    public static Criterion? FromText(string text)
    {
        if (!text.StartsWith(StagePrefix, StringComparison.Ordinal))
            return text == "full" ? FullApe : FromFraction(Rate.Parse(text));
        return int.TryParse(text.AsSpan(StagePrefix.Length), CultureInfo.InvariantCulture, out int first)
            ? FromStage(first)
            : null;
    }

    internal override int? FirstStage(int n)
    {
        if (stage >= n)
            throw Require.Refusal($"APE cannot start at stage {stage} of {n} values. Start at stage {n - 1} or earlier.");
        if (stage is not null)
            return stage;

        double fraction = Delta!.At(n);
        if (!(fraction > 0 && fraction < 1))
            throw Require.Refusal(
                $"APE's delta = {Delta} is {fraction:G4} at n = {n}; it must lie strictly between 0 and 1. Use another rate."
            );
        return StageOf(n, fraction);
    }

    internal override Choice Choose(Evidence evidence) => Choose(evidence, this);

    internal static int StageOf(int n, double fraction) => Math.Min(Rounding.Floor(n * fraction), n - 1);

    internal static Choice Choose(Evidence evidence, Criterion ape)
    {
        var (first, sums) = evidence.Errors(ape);
        return Least(evidence, sums) with { FirstStage = first };
    }

    /// <summary>The order with the least of some error sums, among the sound ones that have a sum.</summary>
    internal static Choice Least(Evidence evidence, double[] sums)
    {
        int last = sums.Length - 1;
        return evidence.Minimise(
            ScoreScale.Variance,
            evidence.Common,
            Math.Min(last, Math.Min(evidence.Common.UsefulOrder, evidence.Common.SoundOrder)),
            k => sums[Math.Min(k, last)]
        );
    }
}
