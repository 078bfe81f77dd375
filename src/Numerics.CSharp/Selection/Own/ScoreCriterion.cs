namespace ArSelect.Selecting;

/// <summary>The order with the lowest of a user's scores.</summary>
internal sealed class ScoreCriterion(string name, Func<OrderFits, int, double> score) : OwnCriterion(name, score)
{
    internal override Choice Choose(Evidence evidence)
    {
        var fits = new OrderFits(evidence);
        try
        {
            return evidence.Minimise(ScoreScale.AsGiven, order => Score(fits, order));
        }
        finally
        {
            fits.Close();
        }
    }

    private double Score(OrderFits fits, int order)
    {
        double value;
        try
        {
            value = score(fits, order);
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Failed($"at order {order} on {fits.Length} values", error);
        }

        return double.IsNaN(value)
            ? throw Require.Refusal(
                $"The criterion '{this}' gave NaN at order {order} on {fits.Length} values. Give a number, or infinity to rule "
                    + $"the order out."
            )
            : value;
    }
}
