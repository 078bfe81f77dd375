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

    /// <summary>
    /// The errors do not differ by more than chance, and the origins are enough to rule out a difference of over 10%.
    /// </summary>
    Tie,
}
