using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>Charts of the losses, and of what each criterion's aim costs.</summary>
internal static class TheoryCharts
{
    private const int MostOrders = 1_000_000;

    /// <summary>For criteria that have a penalty.</summary>
    public static IEnumerable<Chart> Of(StationaryProcess process, Design design, Rate maxOrder, Criterion[] criteria)
    {
        // Criteria with D = 2 share L_n's own curve. Both charts draw the same list, so a colour means the same in each.
        var likeAic = criteria.ToLookup(criterion => criterion.Penalty == 2);
        (string Name, Criterion Criterion)[] drawn =
        [
            (string.Join(", ", likeAic[true].Prepend<object>("L_n")), Criterion.Aic),
            .. likeAic[false].Select(criterion => (criterion.ToString(), criterion)),
        ];
        (string Name, double Penalty)[] curves =
        [
            .. from each in drawn
            let d = Penalty.OfCriterion(design, each.Criterion)!.Value
            select ($"{each.Name} (D = {Words.Of(d, 3)})", d),
        ];
        double[] minima = [.. curves.Select(curve => Loss.PenalisedOrder(process, design, curve.Penalty))];
        double last = Math.Min(design.MaxOrder, Math.Max(2 * minima.Max(), 10));

        var losses = new Chart(
            "L_n and each criterion's L_n,D, with their minima: the best order, and the orders that the criteria aim at.",
            "order",
            "loss (log scale)",
            logY: true
        )
        {
            IsWide = true,
        }.WholeX();
        losses.X.LabelFormatter = order => Words.Of(order, 3);
        double least = double.PositiveInfinity;
        double most = 0;
        foreach (var ((name, penalty), minimum) in curves.Zip(minima))
        {
            double bottom = Loss.Penalised(process, design, penalty, minimum);
            losses.Line(name, Curve(process, design, penalty, last)).Points(null, [(minimum, bottom)], losses.Colour);
            least = Math.Min(least, bottom);
            most = Math.Max(most, bottom);
        }

        losses.Y.Minimum = least / 1.5;
        losses.Y.Maximum = most * 10;
        yield return losses;

        var ratios = new Chart(
            $"What each criterion's aim costs as n grows, with K = {maxOrder}: the ratio (2.11). An efficient criterion's tends "
                + "to 1. The vertical line is the given n.",
            "log₁₀ n",
            "L_n(k*_n,D) / L_n(k*_n)"
        )
        {
            IsWide = true,
        };
        double end = Math.Max(Math.Log10(design.SampleSize), 12);

        // Each point scans every order up to the best, unless the decay has a closed form.
        int steps = last > 10_000 && process.Decay != DecayClass.Algebraic ? 20 : 240;
        foreach (var (name, criterion) in drawn)
            ratios.Line(
                name,
                Enumerable
                    .Range(0, steps + 1)
                    .Select(i => 1.5 + ((end - 1.5) * i / steps))
                    .Select(power => (power, Ratio(process, criterion, maxOrder, Math.Min(Math.Pow(10, power), 1e300)))),
                thickness: 1.4
            );
        yield return ratios.Rule(x: Math.Log10(design.SampleSize));
    }

    private static IEnumerable<(double, double)> Curve(StationaryProcess process, Design design, double penalty, double last) =>
        last <= MostOrders
            ? Loss.Curve(process, design, penalty, (int)last).Select((loss, i) => (i + 1.0, loss))
            : Enumerable
                .Range(1, 100)
                .Select(i => Math.Ceiling(last / 100 * i))
                .Select(order => (order, Loss.Penalised(process, design, penalty, order)));

    /// <summary>NaN, which is not drawn, at a size where the criterion or the loss is not defined.</summary>
    private static double Ratio(StationaryProcess process, Criterion criterion, Rate maxOrder, double n)
    {
        try
        {
            var design = Design.OfRate(n, maxOrder);
            return Loss.Ratio(process, design, Penalty.OfCriterion(design, criterion)!.Value);
        }
        catch (ArgumentException)
        {
            return double.NaN;
        }
    }
}
