namespace ArSelect.Selecting;

/// <summary>What is left of a script's criterion in a shard or a saved model: its name.</summary>
internal sealed class NamedCriterion(string name) : OwnCriterion(name, name)
{
    internal override Choice Choose(Evidence evidence) =>
        throw Require.Refusal(
            $"The criterion '{this}' was defined in a script, and a file keeps only its name, so it cannot choose again. Fit "
                + $"anew in that script."
        );
}
