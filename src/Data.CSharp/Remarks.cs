namespace ArSelect.Data;

/// <summary>What the reader has to say: notes tell what it did, and warnings what may be wrong.</summary>
internal sealed class Remarks
{
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Advice for the person at the terminal, which is no part of a result.</summary>
    public List<string> Hints { get; } = [];
}
