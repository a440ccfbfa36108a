using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Equations;

/// <summary>A term of the equation that acts on each cell of a mesh by itself, and may change with time.</summary>
internal interface IExternalTerm
{
    /// <summary>Whether it holds β as well, because the two do not commute or β changes from cell to cell.</summary>
    bool HoldsNonlinearity => false;

    /// <summary>Applies the exact flow of the term for a duration, with the term held as it is at this time.</summary>
    void Kick(ComplexField wave, double time, double duration);
}
