using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Evaluation;

/// <summary>The methods of a comparison that have a predictor for each step.</summary>
internal sealed class MultistepMethods
{
    private readonly (Multistep Rule, Recipe Recipe)[] methods;

    /// <summary>Refuses options that suit no series.</summary>
    public MultistepMethods(Criterion[] criteria, ComparisonOptions options)
    {
        foreach (var rule in options.Multistep)
            Require.Defined(rule);
        if (options.Multistep.Contains(Multistep.Ape))
            MultistepLimits.RequireApe(criteria);
        methods =
        [
            .. from rule in options.Multistep
            from criterion in criteria
            where rule == Multistep.Direct || (rule == Multistep.Ape && criterion.Family == CriterionFamily.Ape)
            select (rule, new Recipe(criterion, null)),
        ];

        // Chosen lags are a method of their own.
        if (methods.Length > 0)
            MultistepLimits.Validate(options.Candidates with { Lags = [] }, options.Horizon);
    }

    public IEnumerable<string> Names =>
        methods.Select(each => $"{each.Recipe.Criterion} {(each.Rule == Multistep.Direct ? "direct" : "multistep")}");

    /// <summary>
    /// How many of the last origins have a past that is long enough for every method. Fewer than two are refused.
    /// </summary>
    /// <param name="whole">The series, with every lag among its candidates.</param>
    /// <param name="horizon">How many steps each origin forecasts.</param>
    /// <param name="least">The length of the first past that a one-step model can be fitted to.</param>
    /// <param name="wanted">The number of origins that the one-step models could have.</param>
    public int MostOrigins(Sample whole, int horizon, int least, int wanted)
    {
        if (methods.Length == 0)
            return wanted;
        MultistepLimits.RequireNoGaps(whole);
        Criterion[] criteria = [.. methods.Select(each => each.Recipe.Criterion!)];
        bool Reaches(int past, int steps) =>
            past >= least
            && criteria.All(criterion =>
                MultistepLimits.Longest(whole.Options, past - whole.Differencing.Lost, criterion) >= steps
            );
        int Count(int steps, int most) =>
            Enumerable.Range(0, most).TakeWhile(back => Reaches(whole.Values.Length - steps - back, steps)).Count();
        if (Count(horizon, Math.Max(wanted, 2)) is >= 2 and int count)
            return count;

        // If no horizon will do, the series is too short for any comparison, which has its own message.
        int longest = Enumerable
            .Range(1, Math.Min(horizon, MultistepLimits.MostSteps))
            .LastOrDefault(steps => Count(steps, 2) == 2);
        string orOthers = criteria.Any(criterion => criterion.Family == CriterionFamily.Ape) ? ", criteria other than APE" : "";
        return longest == 0
            ? 0
            : throw Require.Refusal(
                $"The horizon is {horizon}, and on this series the multistep methods can be compared up to step {longest}. Use a "
                    + $"horizon of {longest} or less, a smaller maximum order{orOthers}, or leave them out."
            );
    }

    /// <summary>Each method's forecasts from one past, in the order of their names.</summary>
    public IEnumerable<Predictive> From(Sample past, StoredEvidence evidence, int horizon, RefittedErrors? shared, Work work)
    {
        if (methods.Length == 0)
            return [];
        return StepFits
            .Of(new(past, evidence, 1, horizon, work, shared), horizon, methods)
            .Select(fits => new MultistepPredictive(fits, new(fits.Steps[0].Fit, past), past, horizon, work.Cancellation));
    }
}
