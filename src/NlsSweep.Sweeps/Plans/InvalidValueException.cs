namespace NlsSweep.Sweeps.Plans;

/// <summary>A setting works out to a value that it cannot take. Other points may fare better.</summary>
internal sealed class InvalidValueException(string message) : Exception(message);
