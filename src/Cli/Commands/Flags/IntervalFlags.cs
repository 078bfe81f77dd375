using System.CommandLine;
using System.Globalization;
using ArSelect.Data;

namespace ArSelect.Cli.Commands;

/// <summary>How far to forecast, and how the intervals are made.</summary>
internal sealed class IntervalFlags
{
    private readonly Option<int?> horizon = Flag.Whole("--horizon", "H", "How many steps to forecast. Default: 10.");
    private readonly Option<double?> level = Flag.Number("--level", "P", "The coverage of the intervals. Default: 0.95.");
    private readonly Option<Intervals?> intervals = Flag.Choice<Intervals>(
        "--intervals",
        "The bootstrap assumes no Gaussian noise, and allows for the choice of order. Default: normal."
    );
    private readonly Option<int?> paths = Flag.Whole(
        "--paths",
        "N",
        $"The bootstrap's paths. Default: {ForecastRequest.UsualPaths}."
    );
    private readonly Option<long?> seed = Flag.Parsed<long?>(
        "--seed",
        "S",
        "The bootstrap's seed. Default: 1.",
        "a whole number",
        text => long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : null
    );

    public Option[] All => [horizon, level, intervals, paths, seed];

    public Option[] OfBootstrap => [intervals, paths, seed];

    public ForecastRequest Request(ParseResult parsed)
    {
        var request = new ForecastRequest(
            parsed.GetValue(horizon) ?? 10,
            parsed.GetValue(level) ?? 0.95,
            parsed.GetValue(intervals) ?? Intervals.Normal,
            parsed.GetValue(paths) ?? ForecastRequest.UsualPaths,
            parsed.GetValue(seed) ?? 1
        );
        if (request.Horizon < 1 || request.Horizon > Limits.Horizon)
            throw new UserError($"--horizon is {request.Horizon}; it must be from 1 to {Limits.Horizon:N0}.");
        if (request.Level is <= 0 or >= 1)
            throw new UserError($"The level is {request.Level}; it must lie strictly between 0 and 1, as in 0.95.");
        if (request.Intervals == Intervals.Normal && (parsed.GetValue(paths) is not null || parsed.GetValue(seed) is not null))
            throw new UserError("--paths and --seed are for the bootstrap. Add --intervals bootstrap, or leave them out.");
        return request;
    }
}
