namespace ArSelect;

/// <summary>How one method's errors compare with another's.</summary>
public enum ComparisonVerdict
{
    /// <summary>The origins are too few to tell, or a few of them dominate the errors.</summary>
    Undecided,

    /// <summary>Its errors are smaller, by more than chance gives once in twenty times.</summary>
    Better,

    /// <summary>Its errors are larger, by more than chance gives once in twenty times.</summary>
    Worse,

    /// <summary>No difference shows, and one of over a tenth would have.</summary>
    Tie,
}
