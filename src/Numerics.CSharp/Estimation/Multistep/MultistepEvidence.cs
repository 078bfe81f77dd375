using System.Collections.ObjectModel;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Selecting;

namespace ArSelect.Estimation;

/// <summary>
/// What a series says about the predictors of some later steps, and the choices that follow from it. Each thing is computed
/// once, so criteria share it.
/// </summary>
internal sealed class MultistepEvidence
{
    private readonly Sample sample;
    private readonly StoredEvidence evidence;
    private readonly int firstStep;
    private readonly int horizon;
    private readonly Work work;
    private readonly MultistepErrors errors;
    private readonly Dictionary<int, StepErrors[]> byStage = [];
    private readonly Dictionary<int, bool> estimatesEffects = [];
    private readonly Dictionary<Recipe, Regression> plugIns = [];

    /// <param name="sample">The series.</param>
    /// <param name="evidence">Its one-step evidence.</param>
    /// <param name="firstStep">The first step that will be asked about.</param>
    /// <param name="horizon">The last.</param>
    /// <param name="work">How to run.</param>
    /// <param name="shared">The refits that the first parts of one series share.</param>
    public MultistepEvidence(
        Sample sample,
        StoredEvidence evidence,
        int firstStep,
        int horizon,
        Work work,
        RefittedErrors? shared = null
    )
    {
        this.sample = sample;
        this.evidence = evidence;
        this.firstStep = Math.Max(firstStep, 2);
        this.horizon = horizon;
        this.work = work;
        errors = new(sample, evidence, shared ?? new(sample), work);
    }

    private TermDesign Design => field ??= TermDesign.Of(sample, Regression.UpTo(evidence.MaxOrder), evidence.MaxOrder);

    /// <summary>The ψ weights of the differences, from the highest order.</summary>
    private double[] Psi =>
        field ??= LagFilter.Response(new Equation(evidence.Fit(evidence.MaxOrder, null), sample).Phi, horizon);

    /// <summary>APE's choice of method and order for a step.</summary>
    public MultistepSelection Choose(Criterion ape, int step)
    {
        RequireDirect(ape);
        var (firstStage, plugIn, direct) = Errors(ape, step);

        // An order below the one-step choice is misspecified, and can look good at one horizon.
        int least = evidence.ChoiceOf(ape).Order;
        var ofPlugIn = ApeCriterion.Least(evidence, [.. plugIn.Select((sum, k) => k < least ? double.PositiveInfinity : sum)]);
        var ofDirect = ApeCriterion.Least(evidence, direct);
        double noise = evidence.Common.Variance(evidence.MaxOrder);
        bool isDirect =
            evidence.Common.ExactOrder is null
            && Ties.Beats(ofDirect.Scores[ofDirect.Order], ofPlugIn.Scores[ofPlugIn.Order], noise)
            && EstimatesEveryEffect(step);
        return new()
        {
            Horizon = step,
            Method = isDirect ? Multistep.Direct : Multistep.PlugIn,
            PlugInOrder = Math.Max(ofPlugIn.Order, least),
            DirectOrder = ofDirect.Order,
            FirstStage = firstStage,
            PlugInScores = InUnits(ApeCriterion.Least(evidence, plugIn)),
            DirectScores = InUnits(ofDirect),
        };
    }

    /// <summary>
    /// The predictor that each of some recipes gives to a step. Its direct regression is factored once for them all.
    /// </summary>
    /// <param name="step">The step.</param>
    /// <param name="wanted">Each rule, with the way that it decides the order.</param>
    public StepFit[] Fit(int step, IEnumerable<(Multistep Rule, Recipe Recipe)> wanted)
    {
        TermEvidence? direct = null;
        StepFit DirectFit(Recipe recipe)
        {
            RequireDirect(recipe.Criterion);
            if (step == 1)
                return new(Multistep.Direct, PlugIn(recipe));
            if (!EstimatesEveryEffect(step))
                return new(Multistep.PlugIn, PlugIn(recipe));
            var lead = new Lead(step, sample.Differencing);
            return new(Multistep.Direct, recipe.Fit(direct ??= DirectEvidence(lead)).AllowingForLinks(sample, lead));
        }

        StepFit FitOf(Multistep rule, Recipe recipe)
        {
            if (rule == Multistep.Ape && Choose(recipe.Criterion!, step) is var chosen)
                (rule, recipe) = (chosen.Method, new(null, chosen.Order));
            return rule == Multistep.Direct ? DirectFit(recipe) : new(rule, PlugIn(recipe));
        }

        StepFit[] fits = [.. wanted.Select(each => FitOf(each.Rule, each.Recipe))];
        direct?.Dispose();
        return fits;
    }

    /// <summary>The direct regressions of a later step, as any criterion may judge them.</summary>
    private TermEvidence DirectEvidence(Lead lead)
    {
        ErrorSums ErrorsOf(Criterion criterion)
        {
            var (firstStage, _, sums) = Errors(criterion, lead.Step);
            return new(firstStage, Array.ConvertAll(sums, sum => sum / lead.Total / lead.Total));
        }

        return new(Design.Aiming(lead), sample.Options, [], work, new(ErrorsOf, Psi.Take(lead.Step).Sum(Math.Abs)));
    }

    /// <summary>
    /// Whether a step's direct regression can tell each regressor from the other terms. Its targets start later than the one-step
    /// regression's, and so may miss an early event.
    /// </summary>
    private bool EstimatesEveryEffect(int step)
    {
        if (sample.Regressors.Length == 0)
            return true;
        if (estimatesEffects.TryGetValue(step, out bool known))
            return known;
        using var factor = TermFactorisation.Of(Design.Keeping(0).Aiming(new(step, sample.Differencing)), work);
        var columns = Enumerable.Range(Design.Terms.FirstRegressor, sample.Regressors.Length);
        return estimatesEffects[step] = columns.All(column => factor.Pivot(column) > 0);
    }

    /// <summary>Both methods' errors at a step. At step 1 they are the same predictor, with the paper's APE.</summary>
    private StepErrors Errors(Criterion ape, int step)
    {
        if (step == 1 && evidence.Errors(ape) is var (firstStage, sums))
            return new(firstStage, sums, sums);
        RequireDirect(ape);
        int stage = ape.FirstStage(evidence.Length)!.Value;
        if (!byStage.TryGetValue(stage, out var all))
            byStage[stage] = all = errors.Of(ape, firstStep, horizon);
        return all[step - firstStep];
    }

    private void RequireDirect(Criterion? criterion)
    {
        MultistepLimits.Validate(sample.Options, horizon);
        MultistepLimits.RequireNoGaps(sample);
        MultistepLimits.RequireHorizon(horizon, evidence.Options, evidence.Length, criterion);
    }

    private Regression PlugIn(Recipe recipe) =>
        plugIns.TryGetValue(recipe, out var fit) ? fit : plugIns[recipe] = recipe.Fit(evidence);

    private ReadOnlyCollection<double> InUnits(Choice choice) =>
        Array.AsReadOnly(
            Array.ConvertAll(choice.Scores[evidence.Options.MinOrder..], sum => Selection.InUnits(sum, evidence.Unit))
        );
}
