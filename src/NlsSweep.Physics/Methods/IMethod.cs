using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Methods;

/// <summary>
/// A numerical scheme. It advances a wave, keeps track of the soliton in it, moves its window along with that soliton, and proposes
/// its own step. It knows nothing of tolerances, boxes or when to stop. Solitons are given in the launch frame.
/// </summary>
internal interface IMethod
{
    Fourier Fourier { get; }

    /// <summary>φ + R in the method's own window.</summary>
    ComplexField Wave { get; }

    Window Window { get; }

    /// <summary>The soliton now, or null where the orthogonality conditions have no solution.</summary>
    SolitonFit? Fit { get; }

    /// <summary>The soliton or, while it is lost, the peak that is taken for it.</summary>
    Soliton Expected { get; }

    CollectiveCoordinates? Coordinates { get; }

    /// <summary>The potential, while the box holds any of it.</summary>
    Potential? Potential { get; set; }

    /// <summary>The positions at which to look for a soliton that was lost, or null for all.</summary>
    Predicate<SpaceVector>? Focus { get; set; }

    /// <summary>How far the orthogonality conditions are from zero, or null for a method that solves them.</summary>
    double? Residual { get; }

    /// <summary>The longest time that the next <see cref="Advance"/> should cover, unless one step is longer.</summary>
    double LongestStride { get; }

    /// <summary>The mass that the equation's loss took in the last <see cref="Advance"/>.</summary>
    double LostMass => 0;

    /// <summary>The step that meets the pass's accuracy on a wave with this diagnostics.</summary>
    double StepFor(WaveDiagnostics diagnostics);

    /// <summary>Steps the wave, and then finds its soliton again.</summary>
    void Advance(Stride stride);

    /// <summary>Takes something away from the wave far from the soliton, by passing each field that it holds to an action.</summary>
    void Attenuate(Action<ComplexField> attenuate);

    /// <summary>Brings the soliton back to the middle of the window, if it has strayed.</summary>
    /// <param name="mayBoost">Whether the window may also take on the soliton's velocity.</param>
    /// <param name="longestShift">How far it may move while it holds a potential.</param>
    void Recentre(bool mayBoost, double longestShift);

    /// <summary>Gives up the soliton that it follows for one that should be about like this.</summary>
    void Follow(Soliton expected);

    /// <summary>Gives up the soliton that it follows for the tallest peak in its <see cref="Focus"/>.</summary>
    void Refocus();

    /// <summary>Changes grid, passing each field that it holds through <paramref name="move"/>.</summary>
    void Regrid(Fourier fourier, Func<ComplexField, ComplexField> move);

    MethodState Save();
}
