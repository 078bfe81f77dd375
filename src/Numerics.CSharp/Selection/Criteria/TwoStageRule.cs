using ArSelect.Links;

namespace ArSelect.Selecting;

/// <summary>
/// The two-stage rule (5.1). Its scores are those of the criterion that decided: IC_P if the stages agree, else AIC.
/// </summary>
internal sealed class TwoStageRule : Criterion
{
    public const double DefaultExponent = 0.72;

    private readonly Criterion consistent;

    public TwoStageRule(double exponent, Rate? penalty)
        : base(Name(exponent, penalty), CriterionFamily.TwoStage, penalty ?? new Rate(0.8, logPower: 1))
    {
        Require.Fraction(exponent, "The two-stage exponent", "two-stage:0.72");
        EarlyExponent = exponent;
        consistent = Ic(Penalty!);
    }

    public static Criterion? FromText(string text)
    {
        string[] parts = text.Split(':', 2);
        return RateSyntax.Number(parts[0]) is double iota
            ? new TwoStageRule(iota, parts.Length == 2 ? Rate.Parse(parts[1]) : null)
            : null;
    }

    internal override Choice Choose(Evidence evidence)
    {
        int length = Rounding.Floor(Math.Pow(evidence.Length, EarlyExponent!.Value));
        int? early = evidence.EarlyOrder(consistent, length, Math.Min(evidence.MaxOrder, OrderLimits.DefaultMaxOrder(length)));
        Choice full = evidence.ChoiceOf(consistent),
            aic = evidence.ChoiceOf(Aic);
        var stages = new StageOrders(
            length,
            early is int order ? evidence.HighestLag(order) : null,
            evidence.HighestLag(full.Order),
            evidence.HighestLag(aic.Order)
        );
        return (stages.Agree ? full : aic) with { Stages = stages };
    }

    private static string Name(double exponent, Rate? penalty) =>
        penalty is not null ? FormattableString.Invariant($"two-stage:{exponent}:{penalty}")
        : exponent != DefaultExponent ? FormattableString.Invariant($"two-stage:{exponent}")
        : "two-stage";
}
