using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Providers.LinearAlgebra;
using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Decomposition;

/// <summary>
/// The 2d + 2 orthogonality conditions ⟨R₁, φ⟩ = ⟨R₂, ∂φ/∂ω⟩ = ⟨R₁, yφ⟩ = ⟨R₂, ∇φ⟩ = 0 for one trial soliton, and their
/// derivatives by its parameters.
/// </summary>
/// <remarks>Parameters are ordered ω, Θ, then v and X of each axis. Sums leave out the cell's volume, which cancels.</remarks>
internal sealed class OrthogonalityConditions
{
    // A cell's sums take about as long as the transforms of this many cells.
    private const int WorkPerCell = 4;

    private readonly Equation _equation;
    private readonly PatchSums _own;
    private readonly PerShare<PatchSums> _others;
    private readonly int _count;
    private readonly double[] _residuals;
    private readonly double[] _jacobian;
    private double[][]? _tests;
    private double[] _sums;

    public OrthogonalityConditions(Equation equation, int capacity)
    {
        (_equation, Capacity, int rows) = (equation, capacity, 2 + (2 * equation.Dimension));
        (_own, _others) = (new PatchSums(equation, capacity), new(() => new PatchSums(equation, capacity)));
        (_residuals, _jacobian, _count) = (new double[rows], new double[rows * rows], PatchSums.CountFor(rows));
        _sums = new double[_count];
        Residuals = Vector<double>.Build.Dense(_residuals);
        Jacobian = Matrix<double>.Build.Dense(rows, rows, _jacobian);
    }

    /// <summary>The most cells that a patch may have.</summary>
    public int Capacity { get; }

    public Vector<double> Residuals { get; }

    public Matrix<double> Jacobian { get; }

    /// <summary>∫|R|²φ² / ∫φ⁴.</summary>
    public double Radiation => _sums[_count - 2] / _sums[_count - 1];

    /// <summary>The profile of the trial that was placed.</summary>
    public Profile Profile => field ??= new Profile(Capacity);

    /// <summary>
    /// The function that a condition tests R₁ with if its row is even, and R₂ if it is odd, for the trial that was placed.
    /// </summary>
    public double[] Test(int row) => _tests![row];

    /// <summary>One component of y, for the trial that was placed.</summary>
    public ReadOnlySpan<double> Y(int axis) => _own.Patch.Offsets[axis].AsSpan(0, _own.Patch.Count);

    /// <summary>Sets the sums for a trial, from the ball in the cube of this side around it.</summary>
    /// <remarks>
    /// It works on a patch at a time, which stays in the cache. Threads share the patches, whose sums are added in order.
    /// </remarks>
    public void Evaluate(Grid grid, ComplexField wave, ComplexField[] gradient, Soliton trial, int side)
    {
        (int rows, int rowsInPatch) = (Patch.CountRows(grid.Dimension, side), Capacity / side);
        int patches = (rows + rowsInPatch - 1) / rowsInPatch;
        _sums = _sums.Length < patches * _count ? new double[patches * _count] : _sums;
        ThreadTeam.For(patches, (long)WorkPerCell * rows * side, share =>
        {
            PatchSums sums = share.Index == 0 ? _own : _others[share];
            for (int patch = share.Start; patch < share.End; patch++)
            {
                sums.Place(grid, trial, side, (int)((long)rows * patch / patches), (int)((long)rows * (patch + 1) / patches));
                sums.Take(wave, gradient, _sums.AsSpan(patch * _count, _count));
            }
        });
        for (int patch = 1; patch < patches; patch++)
        {
            Fields.Add(_sums.AsSpan(0, _count), 1, _sums.AsSpan(patch * _count));
        }

        Publish();
    }

    /// <summary>Newton's step for the parameters. It is solved in place, and so uses the sums up.</summary>
    public double[] TakeStep()
    {
        LinearAlgebraControl.Provider.LUSolve(1, _jacobian, _residuals.Length, _residuals);
        return _residuals;
    }

    /// <summary>Lays a trial out on one patch, which must have room for the whole cube of this side.</summary>
    public void Place(Grid grid, Soliton trial, int side)
    {
        _own.Place(grid, trial, side, 0, Patch.CountRows(grid.Dimension, side));
        _own.Profile.CopyTo(Profile, _own.Patch.Count);
        _tests ??=
        [
            .. _equation.Critical ? (double[][])[Profile.PhiOmega, Profile.Phi] : [Profile.Phi, Profile.PhiOmega],
            .. Enumerable.Range(0, 2 * grid.Dimension).Select(_ => new double[Capacity]),
        ];
        for (int axis = 0, cells = _own.Patch.Count; axis < grid.Dimension; axis++)
        {
            Span<double> slope = _tests[3 + (2 * axis)].AsSpan(0, cells);
            TensorPrimitives.Multiply(Y(axis), Profile.Phi.AsSpan(0, cells), _tests[2 + (2 * axis)]);
            TensorPrimitives.Add(_own.Patch.Radii.AsSpan(0, cells), PatchSums.TinyRadius, slope);
            TensorPrimitives.Divide(Profile.PhiR.AsSpan(0, cells), slope, slope);
            TensorPrimitives.Multiply(Y(axis), slope, slope);
        }
    }

    /// <summary>Sets the sums for the trial that was placed.</summary>
    public void Add(ComplexField wave, ComplexField[] gradient)
    {
        _own.Take(wave, gradient, _sums);
        Publish();
    }

    private void Publish()
    {
        _sums.AsSpan(0, _jacobian.Length).CopyTo(_jacobian);
        _sums.AsSpan(_jacobian.Length, _residuals.Length).CopyTo(_residuals);
    }
}
