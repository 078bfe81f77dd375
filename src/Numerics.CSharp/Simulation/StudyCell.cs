using ArSelect.Simulation;

namespace ArSelect;

/// <summary>The results for one process at one sample size.</summary>
public sealed class StudyCell
{
    private readonly CellPlan plan;

    internal StudyCell(StudySettings settings, Criterion[] criteria, CellPlan plan, CellTotals totals)
    {
        this.plan = plan;
        int replications = settings.Replications,
            orders = plan.MaxOrder + 1,
            fixedPredictors = settings.FixedPredictors(plan.MaxOrder);
        int[] plugIn = [.. Enumerable.Range(settings.MinOrder, orders - settings.MinOrder)];
        int[] direct = settings.Multistep is null ? [] : Array.ConvertAll(plugIn, order => orders + order);
        BaselineExcessMspe = Excess(0);
        FixedOrderExcessMspe = [.. plugIn.Select(OfFixed)];
        FixedDirectExcessMspe = [.. direct.Select(OfFixed)];
        int best = (settings.Multistep == Multistep.Direct ? direct : [.. plugIn, .. direct]).MinBy(each => OfFixed(each).Value);
        BestFixedOrder = best % orders;
        BestFixedMethod = best < orders ? Multistep.PlugIn : Multistep.Direct;
        Results = [.. criteria.Select(ResultOf)];

        CriterionResult ResultOf(Criterion criterion, int c)
        {
            long Count(int predictor) => totals.Counts[(c * fixedPredictors) + predictor];
            double[] Shares(int[] predictors, Func<int, long> count) =>
                criterion.Equals(Criterion.Average) ? [] : [.. predictors.Select(each => count(each) / (double)replications)];
            double[] either = Shares(plugIn, order => Count(order) + (direct.Length > 0 ? Count(orders + order) : 0));
            return new(
                criterion,
                Excess(1 + c),
                totals.Efficiency(1 + c, replications),
                Array.AsReadOnly(either),
                plan.Targets[c]
            )
            {
                DirectFrequencies = Array.AsReadOnly(Shares(direct, Count)),
            };
        }

        Estimate OfFixed(int predictor) => Excess(1 + criteria.Length + predictor);
        Estimate Excess(int predictor) => totals.Loss(predictor, replications, plan.Variance);
    }

    /// <summary>The name of the process.</summary>
    public string Process => plan.Process;

    /// <summary>n, the length of each path.</summary>
    public int SampleSize => plan.SampleSize;

    /// <summary>K, the largest candidate order.</summary>
    public int MaxOrder => plan.MaxOrder;

    /// <summary>For a process with infinitely many coefficients, the order of the autoregression that stood for it.</summary>
    public int? Cut => plan.Cut;

    /// <summary>The fit error at the cut, by which every excess MSPE is too small.</summary>
    public double OmittedFitError => plan.OmittedFitError;

    /// <summary>
    /// The theory's best order k*_n for predicting the next value, and its excess mean squared error L_n(k*_n).
    /// </summary>
    public TargetOrder? Optimum => plan.Optimum;

    /// <summary>The baseline criterion's mean squared prediction error, less the noise's variance σ².</summary>
    public Estimate BaselineExcessMspe { get; }

    /// <summary>Each fixed order's mean squared prediction error less σ², from the smallest order up: q_n(k) − σ².</summary>
    public IReadOnlyList<Estimate> FixedOrderExcessMspe { get; }

    /// <summary>The excess mean squared error of each order's direct predictor; empty if the study has none.</summary>
    public IReadOnlyList<Estimate> FixedDirectExcessMspe { get; }

    /// <summary>The fixed order with the least mean squared error, among the methods that the criteria could use.</summary>
    public int BestFixedOrder { get; }

    /// <summary>The method, plug-in or direct, that goes with <see cref="BestFixedOrder"/>.</summary>
    public Multistep BestFixedMethod { get; }

    /// <summary>The criteria's results, in the study's order.</summary>
    public IReadOnlyList<CriterionResult> Results { get; }
}
