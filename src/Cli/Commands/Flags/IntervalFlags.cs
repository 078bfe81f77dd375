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
        "The seed of the bootstrap and of sample paths. Default: 1.",
        "a whole number",
        text => long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : null
    );
    private readonly Option<double[]?> quantiles = Flag.Numbers(
        "--quantiles",
        "0.1,0.5,0.9",
        "Also give these quantiles of each step."
    );
    private readonly Option<bool> total = new("--total") { Description = "Also give the horizon's sum and its interval." };
    private readonly Option<int?> samplePaths = Flag.Whole("--sample-paths", "N", "Also give this many possible futures.");

    public Option[] All => [horizon, level, intervals, paths, seed, quantiles, total, samplePaths];

    public Option Horizon => horizon;

    public Option[] OfBootstrap => [intervals, paths];

    public ForecastRequest Request(ParseResult parsed)
    {
        var request = new ForecastRequest(
            parsed.GetValue(horizon) ?? 10,
            parsed.GetValue(level) ?? 0.95,
            parsed.GetValue(intervals) ?? Intervals.Normal,
            parsed.GetValue(paths) ?? ForecastRequest.UsualPaths,
            parsed.GetValue(seed) ?? 1
        )
        {
            IsHorizonUsual = parsed.GetValue(horizon) is null,
            Quantiles = [.. (parsed.GetValue(quantiles) ?? []).Distinct()],
            WantsTotal = parsed.GetValue(total),
            SamplePaths = parsed.GetValue(samplePaths) ?? 0,
        };
        foreach (double probability in request.Quantiles)
            Require.Fraction(probability, "A quantile", "0.9");
        if (parsed.GetValue(samplePaths) is < 1)
            throw new UserError($"--sample-paths is {request.SamplePaths}; it must be 1 or more.");
        if (request.Horizon < 1 || request.Horizon > Limits.Horizon)
            throw new UserError($"--horizon is {request.Horizon}; it must be from 1 to {Limits.Horizon:N0}.");
        if (request.Level is <= 0 or >= 1)
            throw new UserError($"The level is {request.Level}; it must lie strictly between 0 and 1, as in 0.95.");
        bool hasIdleSeed = parsed.GetValue(seed) is not null && request.SamplePaths == 0;
        if (request.Intervals == Intervals.Normal && (parsed.GetValue(paths) is not null || hasIdleSeed))
            throw new UserError(
                "--paths and --seed are for the bootstrap. Add --intervals bootstrap, or leave them out. For possible futures, "
                    + "give --sample-paths, which takes a seed too."
            );
        return request;
    }
}
