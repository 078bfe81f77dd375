using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>What a link that follows the calendar knows of the series that it is estimated from.</summary>
/// <param name="Backdrop">Its dates and regressors. Its first value is at time 0.</param>
/// <param name="Periods">The periods of the model.</param>
/// <param name="Observed">Its values, of which only the gaps matter.</param>
internal sealed record LinkSetting(Backdrop Backdrop, int[] Periods, double[] Observed)
{
    public static LinkSetting Of(Backdrop backdrop, IEnumerable<double> periods, double[] observed) =>
        new(backdrop, [.. periods.Select(period => (int)Math.Round(period))], observed);
}

/// <summary>
/// Takes out effects of the calendar: the year, special days that it finds, or given holidays and events. What it learns has no
/// fixed size, so the fitted link holds it, and has no estimates. Regressors are fitted beside the effects, and stay in.
/// </summary>
internal sealed class EffectLink : Link
{
    public const string OfGivenDays = "events";

    private const string OfYear = "year";
    private const string OfFoundDays = "special-days";

    private EffectLink(string name, string description, IReadOnlyList<SpecialDay> days)
        : base(name, description, LinkStage.Levels) => Days = days;

    public static EffectLink Year { get; } = new(OfYear, "removing the year's pattern", []);

    public static EffectLink FoundDays { get; } = new(OfFoundDays, "removing special days", []);

    public Effects Effects { get; private init; } = Effects.None;

    public Backdrop Backdrop => Setting!.Backdrop;

    internal override int EstimateCount => 0;

    internal override int Parameters => FreeParameters;

    internal override string TimeDependence => "effects of the calendar";

    private LinkSetting? Setting { get; init; }

    private int FreeParameters { get; init; }

    public static EffectLink Given(IReadOnlyList<SpecialDay> days)
    {
        OptionCheck.RequireDistinct(days, day => day.Name, "special day");
        return new(OfGivenDays, "removing holidays and events", days);
    }

    /// <summary>The link on a series, which is refused if its times do not suit.</summary>
    public EffectLink On(LinkSetting setting)
    {
        setting.Backdrop.RequireDates(Name == OfGivenDays ? "Holidays and events need" : $"The link {Name} needs");
        var fit = new EffectFit(setting.Backdrop, setting.Periods, 0, setting.Observed);
        if (Name == OfYear && !YearIn(fit, setting).Any())
            throw Require.Refusal(
                $"The link year needs more than a year of hours, days or weeks. Leave it out; for months use seasonal terms."
            );
        if (Name == OfFoundDays && !fit.CanSearch)
            throw Require.Refusal($"The link special-days needs hours, days or weeks. Leave it out.");
        return new(Name, Description, Days) { Setting = setting };
    }

    /// <summary>The link with its effects, and the number of parameters that the data decided in them.</summary>
    public EffectLink With(Effects effects, int parameters) =>
        new(Name, Description, Days) { Setting = Setting, Effects = effects, FreeParameters = parameters };

    internal override FittedLink Fit(ReadOnlySpan<double> past)
    {
        var setting = Setting!;
        double unit = Scaling.For(0, Vectors.MaxDeviation(past, 0)).Unit;
        var values = new double[past.Length];
        for (int t = 0; t < values.Length; t++)
            values[t] = double.IsNaN(setting.Observed[t]) ? double.NaN : past[t] / unit;
        var fit = new EffectFit(setting.Backdrop, setting.Periods, 0, values);
        Cause[] regressors = [.. fit.Responses()];
        IEnumerable<Cause> own = Name switch
        {
            OfYear => YearIn(fit, setting),
            OfFoundDays => fit.Search(fit.Estimate(regressors)),
            _ => fit.Given(Days),
        };
        var effects = fit.Estimate([.. regressors, .. own]).Of(cause => cause is not Response);
        double[][] coefficients = Array.ConvertAll(effects.Coefficients, set => Array.ConvertAll(set, each => each * unit));
        return new(With(effects with { Coefficients = coefficients }, (int)Math.Round(effects.Load * past.Length)), []);
    }

    internal override double[] Estimate(ReadOnlySpan<double> past) => [];

    internal override void Remove(double[] estimates, long time, Span<double> values) =>
        Vectors.AddScaled(values, -1, Effects.At(Backdrop, time, values.Length));

    internal override void Restore(double[] estimates, long time, Span<double> values) =>
        Vectors.AddScaled(values, 1, Effects.At(Backdrop, time, values.Length));

    private static IEnumerable<Waves> YearIn(EffectFit fit, LinkSetting setting) =>
        Waves.For(setting.Backdrop.Days, fit.Days).Where(waves => waves.Kind == EffectKind.Year);
}
