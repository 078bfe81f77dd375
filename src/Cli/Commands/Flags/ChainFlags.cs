using System.CommandLine;
using ArSelect.Data;
using ArSelect.Links;

namespace ArSelect.Cli.Commands;

/// <summary>The links of a model for a real series: its transform, differences, seasons, lags and estimator.</summary>
internal sealed class ChainFlags
{
    private const string FourierPrefix = "fourier:";

    private readonly Option<string?> transform = Flag.Text(
        "--transform",
        "none|sqrt|log|boxcox|boxcox:LAMBDA",
        "Model the transformed series; forecasts come back as medians. boxcox alone estimates LAMBDA. Default: none."
    );
    private readonly Option<int?> difference = Flag.Whole("--difference", "0|1|2", "Model the differences. Default: 0.");
    private readonly Option<bool> seasonalDifference = new("--seasonal-difference")
    {
        Description = "Also difference at the first period.",
    };
    private readonly Option<string[]> seasonal = Flag.Texts(
        "--seasonal",
        "dummies|fourier:J",
        "Seasonal terms. Give it once for all periods, or once for each."
    );
    private readonly Option<string[]> link = Flag.Texts(
        "--link",
        LinkNames.Usage,
        "A further step of preparation, as --auto uses them. Repeats."
    );
    private readonly Option<int[]?> lags;
    private readonly Option<Estimator?> estimator = Flag.Choice<Estimator>("--estimator", "Default: ols.");

    public ChainFlags(Command command, string lagsHelp)
    {
        lags = Flag.Parsed("--lags", "1,2,12", lagsHelp, "whole numbers parted by commas", ToWholes);
        foreach (var option in (Option[])[transform, difference, seasonalDifference, Period, seasonal, link, lags, estimator])
            command.Add(option);
        Array.ForEach(Known.All, command.Add);
    }

    public KnownFlags Known { get; } = new();

    public Option<string[]> Period { get; } =
        Flag.Texts("--period", "M", "The number of values in a cycle; 1 for none. Repeats. Default: from the time column.");

    /// <summary>The periods given, rounded, for the automatic and the seasonal naive forecast; null if none is.</summary>
    public int[]? WholePeriods(ParseResult parsed) =>
        parsed.GetValue(Period) is { Length: > 0 } given ? Array.ConvertAll(given, ToWholePeriod) : null;

    /// <summary>Whether the command line asks for a model that follows a period or the calendar.</summary>
    public static bool AskForSeasons(ParseResult parsed) =>
        (Flag.Values(parsed, "--seasonal") ?? Flag.Values(parsed, "--seasonal-difference")) is not null
        || (Flag.Values(parsed, "--auto") is not null && Flag.Values(parsed, "--period") is not null)
        || (Flag.Values(parsed, "--holidays") ?? Flag.Values(parsed, "--events")) is not null
        || (Flag.Values(parsed, "--link") ?? []).Any(name => Link.Parse(name) is EffectLink or { Period: > 1 });

    /// <summary>Whether it asks for an estimator that needs every value.</summary>
    public static bool RefuseGaps(ParseResult parsed) =>
        Flag.Values(parsed, "--estimator") is [.., string name] && !name.Equals("ols", StringComparison.OrdinalIgnoreCase);

    /// <summary>The model asked for. A period may stand alone only if something besides the model uses it.</summary>
    public ModelRequest Request(
        ParseResult parsed,
        Terminal terminal,
        ArOptions candidates,
        ReadOptions reading,
        bool periodHasOtherUse = false
    )
    {
        // Given days come first, so that no other link takes part of their effect.
        Link[] given = Known.Days(parsed, terminal, reading.DateOrder) is [_, ..] days ? [Link.Of(days)] : [];
        var options = candidates with
        {
            Transform = Transform.Parse(parsed.GetValue(transform) ?? "none"),
            Differences = parsed.GetValue(difference) ?? 0,
            Links = [.. given, .. (parsed.GetValue(link) ?? []).Select(Link.Parse)],
            Bounds = Known.Bounds(parsed),
            Lags = parsed.GetValue(lags) ?? [],
            Estimator = parsed.GetValue(estimator) ?? Estimator.Ols,
            AllowGaps = reading.Missing == MissingRule.Model,
        };
        var request = new ModelRequest(options)
        {
            Periods = Array.ConvertAll(parsed.GetValue(Period) ?? [], ToPeriod),
            Seasonal = Array.ConvertAll(parsed.GetValue(seasonal) ?? [], ToHarmonics),
            SeasonalDifference = parsed.GetValue(seasonalDifference),
        };
        if (periodHasOtherUse && request is { Seasonal.Count: 0, SeasonalDifference: false })
            return request with { Periods = [] };
        return Unused(request) is string problem ? throw new UserError(problem) : request;
    }

    private static string? Unused(ModelRequest request) =>
        (Periods: request.Periods.Count, Seasonal: request.Seasonal.Count) switch
        {
            { Periods: > 0, Seasonal: 0 } when !request.SeasonalDifference =>
                "--period does nothing by itself. Add --seasonal dummies, --seasonal fourier:J or --seasonal-difference.",
            _ when request.Periods.Contains(1) =>
                "--period is 1, and seasonal terms and differences need 2 or more. Give another, or leave them out.",
            { Periods: > 1, Seasonal: 0 } =>
                "--seasonal-difference takes one period. Give one --period, or add --seasonal for them all.",
            { Seasonal: > 1 } counts when counts.Seasonal != counts.Periods =>
                $"--seasonal is given {counts.Seasonal} times and --period {counts.Periods}. Give --seasonal once, or once for "
                    + $"each period.",
            _ => null,
        };

    private static int[]? ToWholes(string text)
    {
        int?[] numbers = [.. text.Split(',').Select(Flag.ToWhole)];
        return numbers.Contains(null) ? null : [.. numbers.OfType<int>()];
    }

    private static double ToPeriod(string text) =>
        Flag.ToNumber(text) is (1 or >= 2) and double number
            ? number
            : throw new UserError(
                $"--period is {UserError.Quote(text)}; it must be a number of 2 or more, or 1 for none. Repeat the flag for "
                    + $"several."
            );

    private static int ToWholePeriod(string text)
    {
        double period = Math.Round(ToPeriod(text));
        return period <= Limits.Horizon
            ? (int)period
            : throw new UserError($"--period is {UserError.Quote(text)}; here it must be at most {Limits.Horizon:N0}.");
    }

    private static int? ToHarmonics(string text)
    {
        if (text.Equals("dummies", StringComparison.OrdinalIgnoreCase))
            return null;
        return
            text.StartsWith(FourierPrefix, StringComparison.OrdinalIgnoreCase)
            && Flag.ToWhole(text[FourierPrefix.Length..]) is >= 1 and int count
            ? count
            : throw new UserError(
                $"--seasonal is {UserError.Quote(text)}; it must be dummies, or fourier:J with J at least 1, as in fourier:3."
            );
    }
}
