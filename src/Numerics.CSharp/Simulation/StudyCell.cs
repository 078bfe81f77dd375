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
            orders = plan.MaxOrder + 1;
        int[] candidates = [.. Enumerable.Range(settings.MinOrder, orders - settings.MinOrder)];
        BaselineExcessMspe = Excess(0);
        FixedOrderExcessMspe = [.. candidates.Select(order => Excess(1 + criteria.Length + order))];
        BestFixedOrder = candidates.MinBy(order => FixedOrderExcessMspe[order - settings.MinOrder].Value);
        Results =
        [
            .. criteria.Select(
                (criterion, c) =>
                    new CriterionResult(
                        criterion,
                        Excess(1 + c),
                        totals.Efficiency(1 + c, replications),
                        criterion.Equals(Criterion.Average)
                            ? []
                            : [.. candidates.Select(order => totals.Counts[(c * orders) + order] / (double)replications)],
                        plan.Targets[c]
                    )
            ),
        ];

        Estimate Excess(int predictor) => totals.Loss(predictor, replications, plan.Variance);
    }

    /// <summary>The name of the process.</summary>
    public string Process => plan.Process;

    /// <summary>n.</summary>
    public int SampleSize => plan.SampleSize;

    /// <summary>K.</summary>
    public int MaxOrder => plan.MaxOrder;

    /// <summary>For a process with infinitely many coefficients, the order of the autoregression that stood for it.</summary>
    public int? Cut => plan.Cut;

    /// <summary>The fit error at the cut, by which every excess MSPE is too small.</summary>
    public double OmittedFitError => plan.OmittedFitError;

    /// <summary>The theory's k*_n and L_n(k*_n).</summary>
    public TargetOrder? Optimum => plan.Optimum;

    /// <summary>MSPE − σ² of the baseline.</summary>
    public Estimate BaselineExcessMspe { get; }

    /// <summary>q_n(k) − σ² of each fixed order, from the smallest up.</summary>
    public IReadOnlyList<Estimate> FixedOrderExcessMspe { get; }

    /// <summary>The fixed order with the least of those.</summary>
    public int BestFixedOrder { get; }

    /// <summary>The criteria's results, in the study's order.</summary>
    public IReadOnlyList<CriterionResult> Results { get; }
}
