namespace NlsSweep.Physics.Problems;

/// <summary>How the modulation equations are solved.</summary>
public enum Method
{
    /// <summary>Step the whole wave by a fourth-order splitting, and solve the orthogonality conditions.</summary>
    Split,

    /// <summary>The paper's semi-implicit Fourier pseudospectral scheme, of second order.</summary>
    Sifp,
}
