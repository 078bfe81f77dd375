using System.CommandLine;

namespace ArSelect.Cli.Commands;

/// <summary>The criteria and the candidate models.</summary>
internal sealed class ModelFlags
{
    public static readonly string[] UsualCriteria = ["two-stage", "ape", "aic", "aicc", "hq", "bic"];

    private readonly Option<string[]> criterion;
    private readonly Option<int?> maxOrder = Flag.Whole(
        "--max-order",
        "K",
        "The largest order. Default: min(sqrt(n), n/5, 1000)."
    );
    private readonly Option<int?> minOrder;
    private readonly Option<Trend?> trend;
    private readonly Option<Convention?> convention = Flag.Choice<Convention>(
        "--convention",
        "Whose rows and intervals to use. Default: paper."
    );
    private readonly ArOptions defaults;

    /// <summary>A command that reads K in its own way passes its flag, and gets options without K.</summary>
    public ModelFlags(Command command, string criteria, ArOptions defaults, Option? ownMaxOrder = null)
    {
        this.defaults = defaults;
        criterion = CriterionFlag(criteria);
        minOrder = Flag.Whole("--min-order", "0|1", $"The smallest order. Default: {defaults.MinOrder}.");
        trend = Flag.Choice<Trend>("--trend", $"The deterministic regressors. Default: {Reports.Words.Of(defaults.Trend)}.");
        foreach (var option in (Option[])[criterion, ownMaxOrder ?? maxOrder, minOrder, trend, convention])
            command.Add(option);
    }

    public static Option<string[]> CriterionFlag(string usage) =>
        Flag.Texts(
            "--criterion",
            "C",
            $"two-stage[:IOTA], ape[:DELTA], ape:full, aic, aicc, hq, bic, fpe, ic:P, shibata[:P], bridge or average. DELTA and "
                + $"P may be rates, such as log^-1 or 0.8*log. {usage}"
        );

    public static Criterion[] Criteria(string[]? given, string[] otherwise) =>
        Array.ConvertAll(given is { Length: > 0 } ? given : otherwise, Criterion.Parse);

    public Criterion[] Criteria(ParseResult parsed, params string[] otherwise) => Criteria(parsed.GetValue(criterion), otherwise);

    public ArOptions Options(ParseResult parsed, Convention otherwise = Convention.Paper) =>
        new()
        {
            MaxOrder = parsed.GetValue(maxOrder),
            MinOrder = parsed.GetValue(minOrder) ?? defaults.MinOrder,
            Trend = parsed.GetValue(trend) ?? defaults.Trend,
            Convention = parsed.GetValue(convention) ?? otherwise,
        };
}
