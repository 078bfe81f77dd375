namespace ArSelect.Links;

/// <summary>Where in a chain a link works.</summary>
internal enum LinkStage
{
    /// <summary>After the transform, and before any differences.</summary>
    Levels,

    /// <summary>After any differences.</summary>
    Differences,
}
