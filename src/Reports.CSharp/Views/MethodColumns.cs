namespace ArSelect.Reports;

/// <summary>The methods of a comparison, of one series or of many, as columns and charts. The first is the reference.</summary>
internal sealed class MethodColumns(IReadOnlyList<ForecastAccuracy> methods, double level)
{
    private ForecastAccuracy Reference => methods[0];

    public Table Csv() =>
        new Columns<ForecastAccuracy>
        {
            Accuracy(),
            Differences(method => (method, Reference)),
            { "mase", method => method.Mase },
        }.Table(methods);

    public IEnumerable<Fields> Json() =>
        methods.Select(
            new Columns<ForecastAccuracy>
            {
                Accuracy(),
                { "mase", method => method.Mase },
                { "dominantOrigins", method => method.DominantOrigins },
                { "rmseByStep", method => method.RmseByStep },
                { "differences", AgainstOthers },
            }.Fields
        );

    /// <summary>The table for people. Errors that are scaled already have no MASE beside their MAE.</summary>
    public Table Rounded(bool areScaled) =>
        new Columns<ForecastAccuracy>
        {
            { "method", method => method.Name },
            { areScaled ? "scaled RMSE" : "RMSE", method => Words.At(method.Rmse, Reference.Rmse, 4) },
            Judged(method => method.RmseDifference(Reference), method => method.RmseVerdict(Reference)),
            { areScaled ? "MASE" : "MAE", method => Words.At(method.Mae, Reference.Rmse, 4) },
            Judged(method => method.MaeDifference(Reference), method => method.MaeVerdict(Reference)),
            { "MASE", method => double.IsNaN(method.Mase) ? null : Words.At(method.Mase, 1, 4), !areScaled },
            { $"{Words.Of(100 * level)}% coverage", method => new Figure($"{100 * method.Coverage:F1}%") },
        }.Table(methods);

    /// <summary>How to read the differences and the verdicts.</summary>
    public IEnumerable<string> Legend()
    {
        yield return $"Differences are from {Reference.Name}, with standard errors in brackets. Those have "
            + $"{Reference.Design.DegreesOfFreedom} degree(s) of freedom, so a difference counts from "
            + $"{Reference.Design.CriticalValue:G3} of them.";
        yield return "A tie rules out a difference of over 10%; undecided means that these origins cannot tell.";
    }

    /// <param name="error">What the RMSE is called.</param>
    /// <param name="hasSeasonalNaive">Whether that is among the simple forecasts that end the list.</param>
    public IEnumerable<Chart> Charts(string error, bool hasSeasonalNaive)
    {
        Chart Against(ForecastAccuracy[] some, string caption) =>
            new Chart(caption, $"difference in {error}", "method").Estimates(
                [.. some.Select(method => method.Name)],
                [.. some.Select(method => method.RmseDifference(Reference))],
                reference: 0,
                Reference.Design.CriticalValue
            );
        yield return Against(
            [.. methods],
            $"{error} less that of {Reference.Name}, with 95% intervals. A bar that crosses zero shows no difference."
        );
        ForecastAccuracy[] models = [.. methods.SkipLast(hasSeasonalNaive ? 3 : 2)];
        if (models.Length > 1)
            yield return Against(models, "The same for the models alone.");
        if (Reference.RmseByStep.Count == 1)
            yield break;
        var bySteps = new Chart($"{error} at each step ahead.", "steps ahead", error) { IsWide = true }.WholeX();
        foreach (var method in methods)
            bySteps.Line(method.Name, method.RmseByStep.Select((rmse, h) => (h + 1.0, rmse)));
        yield return bySteps;
    }

    private static Columns<ForecastAccuracy> Accuracy() =>
        new()
        {
            { "method", method => method.Name },
            { "rmse", method => method.Rmse },
            { "mae", method => method.Mae },
            { "coverage", method => method.Coverage },
        };

    /// <summary>How the first of a pair of methods differs from the second.</summary>
    private static Columns<ForecastAccuracy> Differences(
        Func<ForecastAccuracy, (ForecastAccuracy Method, ForecastAccuracy Other)> pair
    )
    {
        Estimate Rmse(ForecastAccuracy row) => pair(row).Method.RmseDifference(pair(row).Other);
        Estimate Mae(ForecastAccuracy row) => pair(row).Method.MaeDifference(pair(row).Other);
        string? Verdict(ForecastAccuracy row, Func<ForecastAccuracy, ForecastAccuracy, ComparisonVerdict> judge) =>
            pair(row) is var (method, other) && method != other ? Words.Of(judge(method, other)) : null;
        return new()
        {
            { "against", row => pair(row).Other.Name },
            { "rmseDifference", row => Rmse(row).Value },
            { "rmseDifferenceError", row => Rmse(row).StandardError },
            { "maeDifference", row => Mae(row).Value },
            { "maeDifferenceError", row => Mae(row).StandardError },
            { "rmseVerdict", row => Verdict(row, (method, other) => method.RmseVerdict(other)) },
            { "maeVerdict", row => Verdict(row, (method, other) => method.MaeVerdict(other)) },
        };
    }

    private IEnumerable<Fields> AgainstOthers(ForecastAccuracy method) =>
        methods.Where(other => other != method).Select(Differences(other => (method, other)).Fields);

    private Columns<ForecastAccuracy> Judged(
        Func<ForecastAccuracy, Estimate> difference,
        Func<ForecastAccuracy, ComparisonVerdict> verdict
    ) =>
        new()
        {
            { "difference", method => method == Reference ? null : Words.Of(difference(method)) },
            { "", method => method == Reference ? null : Words.Of(verdict(method)) },
        };
}
