namespace ArSelect.Links;

/// <summary>Tells when a forecast asks more of some effects than the past could show.</summary>
internal static class EffectDoubts
{
    // A regressor is far out if it leaves its past range by more than this share of that range.
    private const double FarOut = 0.5;

    /// <summary>The warnings on so many steps after a series of some length.</summary>
    public static IEnumerable<ArWarning> Of(Effects effects, Backdrop backdrop, int length, int horizon)
    {
        string[] unseen = [.. effects.Causes.OfType<GivenDay>().Where(IsNew).Select(day => $"'{day.Name}'")];
        if (unseen.Length > 0)
            yield return new(
                WarningKind.Extrapolation,
                $"The forecast gives no effect to {Phrases.Some(unseen, 5)}, which the series has no earlier value of. Add past "
                    + $"dates, or use the name of a like event."
            );
        foreach (var response in effects.Causes.OfType<Response>())
        {
            double[] values = backdrop.Named(response.Name).Numbers;
            double slack = FarOut * (response.Greatest - response.Least);
            bool IsFar(double value) => value < response.Least - slack || value > response.Greatest + slack;
            if (Array.FindIndex(values, length, horizon, IsFar) is >= 0 and int far)
                yield return new(
                    WarningKind.Extrapolation,
                    $"At step {far - length + 1} the regressor '{response.Name}' is {values[far]}, far outside its past "
                        + $"range of {response.Least} to {response.Greatest}. Its effect there is a guess: check the value."
                );
        }

        bool IsNew(GivenDay day) =>
            !day.IsSeen && day.RowsIn(Rows.Of(backdrop, backdrop.First + length, horizon, byHour: false)[0]).Count > 0;
    }
}
