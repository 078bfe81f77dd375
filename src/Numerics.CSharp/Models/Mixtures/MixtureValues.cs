using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>
/// A series as a mixture reads it: its last part, in the mixture's unit, and with shocks as gaps. It ends at the last value that
/// was observed, since a later gap has nothing to be filled from.
/// </summary>
internal sealed class MixtureValues
{
    private readonly int[] periods;

    /// <param name="series">The series, with its gaps filled.</param>
    /// <param name="frame">How it is read.</param>
    /// <param name="backdrop">What is known of its times.</param>
    public MixtureValues(TimeSeries series, MixtureFrame frame, Backdrop backdrop)
    {
        periods = frame.Periods;
        Backdrop = backdrop;
        int end = Gaps.TrimmedLength(series.Observed);
        Behind = series.Count - end;
        First = MixtureInput.First(end, periods);
        Time = backdrop.First + First;
        Observed = frame.Observed(series, backdrop.First, First, end);
        bool hasShocks = Vectors.CountNaN(Observed) > Vectors.CountNaN(series.Observed.AsSpan(First..end));
        FillPeriods = hasShocks ? periods : series.FillPeriods;
        var filled = series.Numbers.AsSpan(First..end);
        Plain = hasShocks ? SeasonalFill.Of(Observed, periods) : MixtureInput.Scaled(filled, frame.Unit);
        Spikes = frame.Spikes?.Apply(Plain, Time, periods) ?? [];
        double low = frame.Bounds.Low / frame.Unit;
        Range = new(double.IsFinite(low) || !Transform.Sqrt.Accepts(Observed) ? low : 0, frame.Bounds.High / frame.Unit);
    }

    public Backdrop Backdrop { get; }

    /// <summary>The index in the series of the first value that is read.</summary>
    public int First { get; }

    /// <summary>The time of that value.</summary>
    public long Time { get; }

    /// <summary>How many gaps end the series. Forecasts start before them, and go so many steps further.</summary>
    public int Behind { get; }

    /// <summary>The values, with NaN at gaps and in shocks.</summary>
    public double[] Observed { get; }

    /// <summary>The values with those filled and spikes pulled in, as candidates with no adjustment see them.</summary>
    public double[] Plain { get; }

    /// <summary>The periods whose seasons the filled values follow.</summary>
    public int[] FillPeriods { get; }

    /// <summary>The indices of the spikes among the values.</summary>
    public int[] Spikes { get; }

    /// <summary>The bounds in the mixture's unit. Unless a lower one was given, it is 0 if no value is negative.</summary>
    public Bounds Range { get; }

    public int Length => Plain.Length;

    /// <summary>Whether the last change is as large as a spike's, once an adjustment's effects are taken out.</summary>
    public bool EndsInJump(Adjustment adjustment)
    {
        var basis = For(adjustment.Transform, adjustment, horizon: 0);
        Vectors.AddScaled(basis.Values, 1, basis.Excess);
        int period = adjustment.PeriodsLeft(periods, Backdrop.Days).LastOrDefault(1);
        return SpikeFilter.For(basis.Values, Transform.None, period)?.EndsInJump(basis.Values, 0) ?? false;
    }

    /// <summary>What the candidates of a transform and perhaps an adjustment start from, to forecast so many steps.</summary>
    public Basis For(Transform transform, Adjustment? adjustment, int horizon)
    {
        if (adjustment is null)
            return new(transform.Of(Plain), Time);
        double[] transformed = transform.Of(Observed);
        double[] effects = adjustment.Effects.At(Backdrop, Time, Length + horizon);
        double[] rest = adjustment.Rest(transformed, effects, adjustment.PeriodsLeft(periods, Backdrop.Days));
        double[] days = horizon > 0 ? adjustment.OfDays().At(Backdrop, Time + Length, horizon) : [];
        return new(rest, Time)
        {
            Excess = [.. rest.Select((value, t) => double.IsNaN(transformed[t]) ? 0 : transformed[t] - effects[t] - value)],
            Effects = effects[Length..],
            Doubts = Array.ConvertAll(days, effect => adjustment.Doubt * Math.Abs(effect)),
        };
    }
}
