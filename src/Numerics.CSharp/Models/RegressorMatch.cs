namespace ArSelect.Models;

/// <summary>Matches the regressors that are given with a new series to those that a model needs.</summary>
internal static class RegressorMatch
{
    /// <summary>The given regressors in the order of the needed names. Each must be there once, and no other.</summary>
    public static Regressor[] InOrder(string[] needed, Regressor[] given)
    {
        if (Array.Find(given, other => !needed.Contains(other?.Name)) is { } unknown)
            throw Require.Refusal($"The model has no regressor '{unknown}'. Leave it out, or fit a new model.");
        if (given.Length > needed.Length)
            throw Require.Refusal($"A regressor is null or is given twice. Give each once.");
        return Array.ConvertAll(needed, name =>
            Array.Find(given, other => other?.Name == name)
            ?? throw Require.Refusal(
                $"The model needs the regressor '{name}'. Give its values for the new series, and its future values."
            )
        );
    }
}
