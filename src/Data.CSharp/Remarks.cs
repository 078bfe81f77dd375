namespace ArSelect.Data;

/// <summary>What the reader has to say: notes tell what it did, and warnings what may be wrong.</summary>
internal sealed class Remarks
{
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];
}
