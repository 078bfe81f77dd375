namespace ArSelect;

/// <summary>The method and the order of the predictor behind one step of a forecast.</summary>
/// <param name="Method"><see cref="Multistep.PlugIn"/> or <see cref="Multistep.Direct"/>.</param>
/// <param name="Order">How many of the last values it reads, after any differences.</param>
public readonly record struct StepPredictor(Multistep Method, int Order);
