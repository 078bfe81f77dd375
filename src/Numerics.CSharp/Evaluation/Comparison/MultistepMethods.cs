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

    /// <summary>How many of the last origins, up to some number, have a past that is long enough for every method.</summary>
    /// <param name="whole">The series, with every lag among its candidates.</param>
    /// <param name="horizon">How many steps each origin forecasts.</param>
    /// <param name="wanted">The number of origins, none of which is too short for a one-step model.</param>
    public int Origins(Sample whole, int horizon, int wanted)
    {
        if (methods.Length == 0)
            return wanted;
        MultistepLimits.RequireNoGaps(whole);
        int Count(int steps) =>
            Enumerable
                .Range(0, wanted)
                .Select(back => whole.Series.Length - steps - back)
                .TakeWhile(length => MultistepLimits.Longest(whole.Options, length, methods.Select(each => each.Recipe.Criterion!)) >= steps)
                .Count();
        if (Count(horizon) is >= 2 and int count)
            return count;
        int longest = Math.Min(horizon, MultistepLimits.MostSteps);
        while (longest > 1 && Count(longest) < 2)
            longest--;
        throw Require.Refusal(
            $"The horizon is {horizon}, and on this series the multistep methods can be compared up to step {longest}. Use a "
                + $"horizon of {longest} or less, or leave them out."
        );
    }

    /// <summary>Each method's forecasts from one past, in the order of their names.</summary>
    public IEnumerable<Predictive> From(Sample past, StoredEvidence evidence, int horizon, RefittedErrors? shared, Work work)
    {
        if (methods.Length == 0)
            return [];
        return StepFits
            .Of(new(past, evidence, 1, horizon, work, shared), horizon, methods)
            .Select(fits =>
            {
                var oneStep = new Equation(fits.Steps[0].Fit, past);
                return new NormalPredictive(oneStep, fits.Forecast(oneStep, past, horizon, work.Cancellation));
            });
    }
}
