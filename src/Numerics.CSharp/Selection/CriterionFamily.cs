namespace ArSelect;

/// <summary>The form of a criterion, which decides what the theory can say of it.</summary>
public enum CriterionFamily
{
    /// <summary>A rule that the paper does not treat.</summary>
    Other,

    /// <summary>IC_P of equation (1.8).</summary>
    Information,

    /// <summary>IC_P with a correction that vanishes as n grows: AICc and FPE.</summary>
    CorrectedInformation,

    /// <summary>Shibata's S_n of equation (2.15).</summary>
    Shibata,

    /// <summary>Accumulated prediction errors, equations (1.2) and (1.5).</summary>
    Ape,

    /// <summary>The two-stage rule of equation (5.1).</summary>
    TwoStage,
}
