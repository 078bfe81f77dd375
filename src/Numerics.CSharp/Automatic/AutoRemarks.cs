using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Automatic;

/// <summary>What an automatic fit says in words about the seasons, the trend and the weights.</summary>
/// <param name="input">The series.</param>
/// <param name="values">What is read of it.</param>
internal sealed class AutoRemarks(AutoSeries input, MixtureValues values)
{
    // Fewer values than this leave at most seven forecasts to weigh the candidates by.
    private const int Short = 13;

    public MixtureRemarks Said { get; } = new();

    private int Length => input.Series.Count - values.Behind;

    /// <summary>Remarks on a series that ends in so many zeros that it has stopped.</summary>
    public void OnStop(int zeros)
    {
        if (Array.Exists(values.Observed, value => Math.Abs(value) > 0))
            Said.Warn(
                WarningKind.MostlyFlat,
                $"The last {zeros} values are zero, which is unlike the rest, so the series is taken to have stopped and the "
                    + $"forecast is zero. If they stand for missing values or a pause, leave them empty or exclude them."
            );
        else
            Said.Warn(
                WarningKind.MostlyFlat,
                $"All {zeros:N0} values that were read are zero, so the forecast is zero, and nothing shows how far the series "
                    + $"may move once it starts."
            );
    }

    /// <summary>Remarks on a mixture that was weighed.</summary>
    /// <param name="kept">Its candidates.</param>
    /// <param name="trending">The weight of those that carry a trend forward.</param>
    /// <param name="origins">Where they were tried.</param>
    /// <param name="adjusted">The branches with effects that were tried.</param>
    public void OnFit(Candidate[] kept, double trending, Origins origins, Branch[] adjusted)
    {
        double Percent(Func<Candidate, bool> counts) => 100 * kept.Where(counts).Sum(candidate => candidate.Weight);
        string use = adjusted.Length > 0 ? " for the autoregressions" : "";
        if (values.First > 0)
            Find($"The last {values.Length:N0} of the {Length:N0} values were used{use}.");
        OnPeriods();
        string trends = input.Pattern.Trends ? "plainly trends" : "has no plain trend";
        Find($"The series {trends}; candidates that carry a trend forward have {100 * trending:F0}% of the weight.");

        // Transforms that made no difference would have at most two thirds.
        if (Percent(candidate => candidate.Transform != Transform.None) is > 80 and var transformed)
            Find($"Its square root or logarithm forecast better than its values, and they have {transformed:F0}% of the weight.");
        foreach (var kind in (EffectKind[])[EffectKind.Year, EffectKind.SpecialDay, EffectKind.Regressor])
        {
            double share = Percent(candidate => Has(candidate.Adjustment, kind));
            if (Array.Exists(adjusted, branch => Has(branch.Adjustment, kind)))
                Find($"Candidates that allow for {kind.InWords()} have {share:F0}% of the weight.");
        }

        OnConstantRegressors(adjusted);
        string times = origins.Lengths.Length == 1 ? "one earlier time" : Phrases.Count(origins.Lengths.Length, "earlier time");
        Find($"The weights come from each candidate's errors in forecasting from {times}.");

        if (Length < Short)
            Said.Warn(
                WarningKind.ShortSeries,
                $"The series has only {Length} values, so the weights and the intervals are rough. Give it a longer history if "
                    + $"there is one."
            );
        if (Percent(candidate => candidate.Noise.IsExact) > 50)
            Said.Warn(
                WarningKind.ExactFit,
                $"The series follows a rule to within rounding, so the intervals' width is nominal. Check that it holds "
                    + $"measurements, and not a formula, an index or dates."
            );
    }

    private static bool Has(Adjustment? adjustment, EffectKind kind) => adjustment?.Effects.Kinds.Contains(kind) ?? false;

    private void Find(InvariantText finding) => Said.Findings.Add(InvariantText.Of(finding));

    private void OnConstantRegressors(Branch[] adjusted)
    {
        var used = adjusted.SelectMany(branch => branch.Adjustment!.Effects.Causes).OfType<Response>().Select(each => each.Name);
        foreach (string name in input.Series.Regressors.Select(regressor => regressor.Name).Except(used))
        {
            double[] known = values.Backdrop.Named(name).Numbers;
            Find($"The regressor '{name}' is constant in this series' past, so it was left out.");
            if (known.AsSpan(input.Series.Count).ContainsAnyExcept(known[Length - 1]))
                Said.Warn(
                    WarningKind.Extrapolation,
                    $"The regressor '{name}' changes in the future but never did in the past, so the forecast cannot allow "
                        + $"for it."
                );
        }
    }

    private void OnPeriods()
    {
        var (used, given, pattern) = (input.Periods, input.Options.Periods, input.Pattern);
        if (given is null && used.Length == 0)
            Said.Findings.Add("No period was given, and the values show no plain one.");
        else if (given is null)
            Said.Findings.Add("No period was given, so one was sought in the values.");
        foreach (int period in used)
        {
            if (pattern.Periods.Contains(period))
                Said.Findings.Add(InvariantText.Of($"The series plainly repeats every {period} values."));
            else
                Said.Findings.Add(InvariantText.Of($"A period of {period} was allowed for, though it does not show plainly."));
        }

        foreach (int period in (given ?? []).Except(used))
            Said.Warn(
                WarningKind.ShortSeries,
                $"A period of {period} needs {2 * period} values and the series has {Length}, so the forecast ignores it. Give "
                    + $"a longer history if the series has that season."
            );
    }
}
