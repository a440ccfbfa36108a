namespace NlsSweep.Physics.Problems;

/// <summary>How far and how accurately to solve. A setting left null is chosen by the solver; any other is never overridden.</summary>
public sealed record SolverSettings
{
    /// <summary>A soliton of this share is a thousand times as wide as the wave that it comes from.</summary>
    internal const double LeastSmallest = 1e-3;

    /// <summary>The scheme.</summary>
    public Method Method { get; init; } = Method.Split;

    /// <summary>The end time, or null to run until the soliton is steady.</summary>
    public double? Until { get; init; }

    /// <summary>The absolute error allowed in ω∞ and v∞, or in the end values of a timed run.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>When to stop waiting for a steady state.</summary>
    public double? MaxTime { get; init; }

    /// <summary>Half the side of the box.</summary>
    public double? HalfWidth { get; init; }

    /// <summary>The even number of points along each axis.</summary>
    public int? Points { get; init; }

    /// <summary>The step.</summary>
    public double? Dt { get; init; }

    /// <summary>What happens at the box's edge.</summary>
    public Boundary Boundary { get; init; } = Boundary.Absorbing;

    /// <summary>Whether the box travels with the soliton.</summary>
    public Frame Frame { get; init; } = Frame.Moving;

    /// <summary>Whether to find the exact limits too, which the cubic equation on the line has.</summary>
    public bool ExactCheck { get; init; }

    /// <summary>The share of the initial mass that a soliton must hold to be listed in the final state.</summary>
    public double Smallest { get; init; } = 0.05;

    /// <summary>Whether a radial problem may be solved on its radius alone.</summary>
    public SymmetryUse Symmetry { get; init; } = SymmetryUse.Auto;

    /// <summary>The processor time after which a sweep gives the problem up. It changes no number, and so is no part of a key.</summary>
    internal double? MaxCpuSeconds { get; init; }

    /// <summary>Whether the box follows the soliton's every move.</summary>
    internal bool Follows => Frame == Frame.Moving && Boundary != Boundary.Zero && !HoldsAll;

    /// <summary>Whether the box stays in the mean frame of the typed solitons, so as to hold them all to the end of a timed run.</summary>
    internal bool HoldsAll { get; init; }

    /// <summary>Whether the box is the problem's own, so that nothing ever leaves it.</summary>
    internal bool IsClosed => Boundary != Boundary.Absorbing && HalfWidth is not null;

    /// <summary>Whether the user cut the whole space down to a box. A periodic or walled box is no cut: it is the problem's own.</summary>
    internal bool FixesBox => HalfWidth is not null && Boundary == Boundary.Absorbing;

    /// <summary>Whether solitons that meet can be put in one box. In a moving frame each soliton has a closed box of its own.</summary>
    internal bool CanShareBox => Method != Method.Sifp && (Frame == Frame.Fixed || !IsClosed);

    internal bool BoxCanGrow => Points is null && HalfWidth is null;

    /// <summary>Whether the solver is free to stand for the whole space by any kind of grid.</summary>
    internal bool LeavesGridOpen => BoxCanGrow && Boundary == Boundary.Absorbing && Method == Method.Split;

    internal bool FixesAnything => FixesBox || Points is not null || Dt is not null;

    /// <summary>Whether this is a timed run on the user's own mesh and step, which runs to its end unchecked.</summary>
    internal bool IsConvergenceStudy => Until is not null && Points is not null && Dt is not null;
}
