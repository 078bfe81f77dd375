using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>Refuses what the direct predictor, and so APE's choice of method, cannot take.</summary>
internal static class MultistepLimits
{
    /// <summary>The longest horizon. Each step has a regression of its own, and a stage of APE costs up to H².</summary>
    public const int MostSteps = 1000;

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
        if (criteria.Any(criterion => criterion.Family == CriterionFamily.Ape))
            return;
        string given = criteria.Count == 0 ? "a given order" : Phrases.Listed([.. criteria.Select(each => each.ToString())]);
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

    /// <summary>The first stage at which the highest order has a unique fit, unless the series starts flat.</summary>
    public static int EarliestStage(ArOptions options, int length)
    {
        int maxOrder = options.MaxOrderFor(length);
        return options.Links.Count > 0
            ? Math.Max(options.LeastLength(maxOrder), options.LeastLength())
            : (2 * maxOrder) + options.AllTerms;
    }

    /// <summary>The longest horizon that a criterion, or a given order, reaches on so many differenced values.</summary>
    public static int Longest(ArOptions options, int length, Criterion? criterion)
    {
        // The direct fit of step h has n − K − h + 1 rows, and needs one more than its K + d coefficients.
        int longest = Math.Min(length - (2 * options.MaxOrderFor(length)) - options.AllTerms, MostSteps);
        if (criterion?.FirstStage(length) is not int asked)
            return longest;

        // APE needs an origin with h values after it, and the direct fit is unique h − 1 stages after the one-step fit.
        return Math.Min(longest, Math.Min(length - asked, (length - EarliestStage(options, length) + 1) / 2));
    }

    public static void RequireHorizon(int horizon, ArOptions options, int length, Criterion? criterion)
    {
        int longest = Longest(options, length, criterion);
        if (horizon <= longest)
            return;
        int? asked = criterion?.FirstStage(length);
        string what = asked is null ? "the direct predictor can be fitted" : $"{criterion} can judge forecasts";
        string remedy = longest == length - asked ? ", or a smaller delta" : ", or a smaller maximum order";
        if (longest == MostSteps || options.MaxOrder == 0)
            remedy = "";
        throw Require.Refusal(
            $"The horizon is {horizon}, and {(longest < MostSteps ? "on this series " : "")}{what} up to step {longest}. Use a "
                + $"horizon of {longest} or less{remedy}."
        );
    }
}
