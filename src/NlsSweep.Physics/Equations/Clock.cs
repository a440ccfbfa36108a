namespace NlsSweep.Physics.Equations;

/// <summary>The equation's time, and the steps that led there.</summary>
/// <param name="Time">t.</param>
/// <param name="Steps">The steps taken so far.</param>
/// <param name="Dt">The length of the last one, or zero before the first.</param>
internal readonly record struct Clock(double Time, long Steps, double Dt);
