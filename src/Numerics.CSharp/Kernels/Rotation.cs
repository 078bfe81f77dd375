namespace ArSelect.Kernels;

/// <summary>What adding a row did to one column of a <see cref="Factor"/>. Both are zero if it did nothing.</summary>
/// <param name="Residual">β, the row's out-of-sample residual in that column.</param>
/// <param name="Sine">How far a coefficient on that column moved for each unit of the row's error.</param>
internal readonly record struct Rotation(double Residual, double Sine);
