namespace ArSelect.Selecting;

/// <summary>
/// A rule that runs a user's function. Its name says nothing of what it does, so it is equal only to one with the same function.
/// </summary>
internal abstract class OwnCriterion : Criterion
{
    private protected OwnCriterion(string name, object identity)
        : base(name)
    {
        ArgumentNullException.ThrowIfNull(identity);
        if (string.IsNullOrWhiteSpace(name))
            throw Require.Refusal($"A criterion needs a name to be shown by, such as \"mine\".");
        Identity = identity;
    }

    /// <summary>Whether a failure is the function's own, and not the caller's wish to stop.</summary>
    private protected static bool IsFault(Exception error) => error is not (OperationCanceledException or OutOfMemoryException);

    private protected ArgumentException Failed(FormattableString where, Exception error) =>
        new(
            $"The criterion '{this}' failed {FormattableString.Invariant(where)}, with {error.GetType().Name}: {error.Message}",
            error
        );

    /// <summary>A function of the sample size, whose failure names this criterion.</summary>
    private protected double At(double n, Func<double, double> function)
    {
        try
        {
            return function(n);
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Failed($"at n = {n}", error);
        }
    }
}
