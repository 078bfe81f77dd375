namespace ArSelect.Data;

/// <summary>A series as read, oldest value first; or, in a batch, the reason why it could not be read.</summary>
internal sealed record Series(string Name, double[] Values, Timeline? Times, Remarks Remarks, string? Error = null);

/// <summary>All that a file gave.</summary>
internal sealed record DataFile(string Source, IReadOnlyList<Series> Series, Remarks Remarks);
