using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>Refuses what the direct predictor, and so APE's choice of method, cannot take.</summary>
internal static class MultistepLimits
{
    /// <summary>The longest horizon. Each step has a regression of its own, and a stage of APE costs up to H².</summary>
    public const int MostSteps = 1000;

    private const string LowerOrder = ", a smaller maximum order";
    private const string OrPlugIn = "or use the plug-in forecast";

    /// <summary>Refuses options that suit no series.</summary>
    public static void Validate(ArOptions options, int horizon)
    {
        Require.Between(horizon, 1, Limits.Horizon, "The horizon");
        if (options.Estimator != Estimator.Ols)
            throw Require.Refusal(
                $"The direct predictor is fitted by least squares, and has no Burg or Yule-Walker form. Use ols, {OrPlugIn}."
            );
        if (options.Convention != Convention.Paper)
            throw Require.Refusal(
                $"R and statsmodels have no direct predictor, so it has only the paper's convention. Use that, {OrPlugIn}."
            );
        if (options.Lags.Count > 0)
            throw Require.Refusal(
                $"The direct predictor takes no chosen lags, since a lag means another time at each step. Leave them out, "
                    + $"{OrPlugIn}."
            );
    }

    /// <summary>Refuses a way of deciding the order that a rule cannot work with.</summary>
    public static void Validate(Multistep rule, Recipe recipe)
    {
        Require.Defined(rule);
        if (rule == Multistep.Ape)
            RequireApe(recipe.Criterion is null ? [] : [recipe.Criterion]);
    }

    /// <summary>Refuses criteria of which none can choose between the methods.</summary>
    public static void RequireApe(IReadOnlyList<Criterion> criteria)
    {
        string given = criteria.Count == 0 ? "a given order" : Phrases.Listed([.. criteria.Select(each => each.ToString())]);
        if (!criteria.Any(criterion => criterion.Family == CriterionFamily.Ape))
            throw Require.Refusal(
                $"The choice between the plug-in and the direct forecast is made by accumulated errors, which {given} cannot do. "
                    + $"Use an APE criterion, such as ape or ape:0.5."
            );
    }

    public static ArgumentException NoBootstrap() =>
        Require.Refusal($"The bootstrap is for the plug-in forecast alone. Use normal intervals, {OrPlugIn}.");

    public static void RequireNoGaps(Sample sample)
    {
        if (sample.Gaps > 0)
            throw Require.Refusal(
                $"The direct predictor needs every value, and the series has {Phrases.Count(sample.Gaps, "gap")}. Fill "
                    + $"{(sample.Gaps == 1 ? "it" : "them")} by interpolation, {OrPlugIn}."
            );
    }

    /// <summary>
    /// The longest horizon that some criteria reach on so many differenced values, unless those are degenerate.
    /// </summary>
    public static int Longest(ArOptions options, int length, IEnumerable<Criterion> criteria)
    {
        int maxOrder = options.MaxOrderFor(length);
        int unique =
            options.Links.Count > 0 ? (options with { MaxOrder = maxOrder }).LeastLength() : (2 * maxOrder) + options.AllTerms;
        int longest = Math.Min(ByRows(length, maxOrder, options.AllTerms), MostSteps);
        foreach (int asked in criteria.Select(criterion => criterion.FirstStage(length)).OfType<int>())
            longest = Math.Min(longest, Math.Min(length - asked, ByFits(length, unique)));
        return longest;
    }

    /// <summary>Refuses a horizon that leaves the direct fit too few rows.</summary>
    public static void RequireRows(int horizon, int length, int maxOrder, int terms) =>
        RequireWithin(
            horizon,
            ByRows(length, maxOrder, terms),
            $"the direct predictor, with orders up to {maxOrder}, can be fitted",
            maxOrder > 0 ? LowerOrder : ""
        );

    /// <summary>APE of step h needs an origin from which the fits are unique, and that has h values after it.</summary>
    /// <param name="horizon">The last step.</param>
    /// <param name="length">The number of values.</param>
    /// <param name="asked">The criterion's first stage.</param>
    /// <param name="unique">The first stage with a unique one-step fit, or a later one that does not delay that step.</param>
    /// <param name="criterion">The criterion, for the message.</param>
    public static void RequireOrigins(int horizon, int length, int asked, int unique, Criterion criterion)
    {
        int byStart = length - asked;
        int byFits = ByFits(length, unique);
        string remedy = byStart < byFits ? ", a smaller delta" : LowerOrder;
        RequireWithin(horizon, Math.Min(byStart, byFits), $"{criterion} can judge forecasts", remedy);
    }

    /// <summary>The direct fit of step h has n − K − h + 1 rows, and needs one more than its K + d coefficients.</summary>
    private static int ByRows(int length, int maxOrder, int terms) => length - (2 * maxOrder) - terms;

    /// <summary>The direct fit of step h is unique h − 1 stages after the one-step fit, and its last origin is n − h.</summary>
    private static int ByFits(int length, int unique) => (length - unique + 1) / 2;

    private static void RequireWithin(int horizon, int longest, string what, string remedy)
    {
        if (horizon > Math.Min(longest, MostSteps))
            throw Require.Refusal(
                $"The horizon is {horizon}, and {(longest < MostSteps ? "on this series " : "")}{what} up to step "
                    + $"{Math.Min(longest, MostSteps)}. Use a horizon of {Math.Min(longest, MostSteps)} or less"
                    + $"{(longest < MostSteps ? remedy : "")}, {OrPlugIn}."
            );
    }
}
