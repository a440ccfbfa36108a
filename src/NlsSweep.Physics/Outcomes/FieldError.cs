namespace NlsSweep.Physics.Outcomes;

/// <summary>The largest error of a recorded u.</summary>
/// <param name="Reach">The half width, around the field's middle, that the pass which checked it also held undamped.</param>
/// <param name="Inner">The error within that.</param>
/// <param name="Outer">The error beyond it, where the other pass was damped and so tells less.</param>
internal readonly record struct FieldError(double Reach, double Inner, double Outer);
