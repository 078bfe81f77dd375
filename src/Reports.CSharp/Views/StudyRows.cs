using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>How one criterion did, on real paths or in the large-sample model.</summary>
internal sealed record StudyRow(
    Criterion Criterion,
    Estimate Excess,
    Estimate Efficiency,
    double? TheoryOrder,
    double? TheoryLoss,
    double? Printed,
    IReadOnlyList<double> OrderFrequencies
)
{
    /// <summary>The part of each order's frequency that took the direct predictor; empty if there is none.</summary>
    public IReadOnlyList<double> DirectFrequencies { get; init; } = [];

    public static readonly Columns<StudyRow> Columns = new()
    {
        { "criterion", row => row.Criterion },
        { "excessMspe", row => row.Excess.Value },
        { "excessMspeError", row => row.Excess.StandardError },
        { "relativeEfficiency", row => row.Efficiency.Value },
        { "relativeEfficiencyError", row => row.Efficiency.StandardError },
        { "theoryOrder", row => row.TheoryOrder },
        { "theoryLoss", row => row.TheoryLoss },
        { "printed", row => row.Printed },
    };
}

/// <summary>One process at one sample size, so that a study and the model share their JSON and CSV.</summary>
internal sealed record StudyRows(double SampleSize, string Process, double MaxOrder, IReadOnlyList<StudyRow> Results)
{
    public int? Cut { get; init; }

    public double OmittedFitError { get; init; }

    public required Estimate Baseline { get; init; }

    public required double BestFixedOrder { get; init; }

    public Multistep BestFixedMethod { get; init; }

    public required Estimate BestFixed { get; init; }

    public required double? OptimalOrder { get; init; }

    public required double? OptimalLoss { get; init; }

    public static StudyRows Of(StudyCell cell, StudyResult study, Func<Criterion, double?> printed)
    {
        StudyRow Row(CriterionResult result) =>
            new(
                result.Criterion,
                result.ExcessMspe,
                result.RelativeEfficiency,
                result.Target?.Order,
                result.Target?.Loss,
                printed(result.Criterion),
                result.OrderFrequencies
            )
            {
                DirectFrequencies = result.DirectFrequencies,
            };
        var ofBestMethod = cell.BestFixedMethod == Multistep.Direct ? cell.FixedDirectExcessMspe : cell.FixedOrderExcessMspe;
        var optimum = study.Horizon == 1 ? cell.Optimum : null;
        return new(cell.SampleSize, cell.Process, cell.MaxOrder, [.. cell.Results.Select(Row)])
        {
            Cut = cell.Cut,
            OmittedFitError = cell.OmittedFitError,
            Baseline = cell.BaselineExcessMspe,
            BestFixedOrder = cell.BestFixedOrder,
            BestFixedMethod = cell.BestFixedMethod,
            BestFixed = ofBestMethod[cell.BestFixedOrder - study.MinOrder],
            OptimalOrder = optimum?.Order,
            OptimalLoss = optimum?.Loss,
        };
    }

    /// <summary>In the model a fixed order's loss is L_n itself.</summary>
    public static StudyRows Of(LargeSampleCell cell)
    {
        static StudyRow Row(LargeSampleResult result) =>
            new(
                result.Criterion,
                result.ExcessMspe,
                result.RelativeEfficiency,
                result.TargetOrder,
                result.TargetLoss,
                null,
                result.OrderFrequencies
            );
        return new(cell.Design.SampleSize, cell.Process.ToString(), cell.Design.MaxOrder, [.. cell.Results.Select(Row)])
        {
            Baseline = cell.BaselineExcessMspe,
            BestFixedOrder = cell.OptimalOrder,
            BestFixed = new(cell.OptimalLoss, 0),
            OptimalOrder = cell.OptimalOrder,
            OptimalLoss = cell.OptimalLoss,
        };
    }

    public static Table Csv(IEnumerable<StudyRows> cells, int horizon = 1, Multistep rule = Multistep.PlugIn) =>
        new Columns<(StudyRows Cell, StudyRow Row)>
        {
            { "n", each => each.Cell.SampleSize },
            { "process", each => each.Cell.Process },
            StudyRow.Columns.Of<(StudyRows Cell, StudyRow Row)>(each => each.Row),
            { "bestFixedOrder", each => each.Cell.BestFixedOrder },
            { "bestFixedExcessMspe", each => each.Cell.BestFixed.Value },
            { "horizon", _ => horizon, horizon > 1 },
            { "multistep", _ => Words.Of(rule), horizon > 1 },
            { "bestFixedMethod", each => Words.Of(each.Cell.BestFixedMethod), horizon > 1 },
        }.Table(cells.SelectMany(cell => cell.Results, (cell, row) => (cell, row)));

    public Fields Json() =>
        new()
        {
            ["n"] = SampleSize,
            ["process"] = Process,
            ["maxOrder"] = MaxOrder,
            ["cut"] = Cut,
            ["omittedFitError"] = OmittedFitError,
            ["baselineExcessMspe"] = Baseline.Value,
            ["baselineExcessMspeError"] = Baseline.StandardError,
            ["bestFixedOrder"] = BestFixedOrder,
            ["bestFixedMethod"] = BestFixedMethod,
            ["bestFixedExcessMspe"] = BestFixed.Value,
            ["bestFixedExcessMspeError"] = BestFixed.StandardError,
            ["optimalOrder"] = OptimalOrder,
            ["optimalLoss"] = OptimalLoss,
            ["results"] = Results.Select(row =>
                StudyRow
                    .Columns.Fields(row)
                    .With(new() { ["orderFrequencies"] = row.OrderFrequencies, ["directFrequencies"] = row.DirectFrequencies })
            ),
        };
}
