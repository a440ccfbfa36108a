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
/// derivatives by its parameters. Here f = φ + R is the wave with the trial's phase taken off.
/// </summary>
/// <remarks>Parameters are ordered ω, Θ, then v and X of each axis. Sums leave out the cell's volume, which cancels.</remarks>
internal sealed class OrthogonalityConditions
{
    private readonly Equation _equation;
    private readonly Patch _patch;
    private readonly Profile _profile;
    private readonly double[][] _tests;
    private readonly double[] _residuals;
    private readonly double[] _jacobian;
    private readonly double[] _f1;
    private readonly double[] _f2;
    private readonly double[] _r1;
    private readonly double[] _angles;
    private readonly double[] _work1;
    private readonly double[] _work2;
    private SpaceVector _velocity;
    private double _radiation;
    private double _soliton;

    public OrthogonalityConditions(Equation equation, int capacity)
    {
        (_equation, Capacity) = (equation, capacity);
        _patch = new Patch(equation.Dimension, capacity);
        _profile = new Profile(capacity);
        (_f1, _f2, _r1, _angles, _work1, _work2) = (Room(), Room(), Room(), Room(), Room(), Room());

        // Even rows test R₁ and odd rows test R₂.
        _tests = equation.Critical ? [_profile.PhiOmega, _profile.Phi] : [_profile.Phi, _profile.PhiOmega];
        _tests = [.. _tests, .. Enumerable.Range(0, 2 * equation.Dimension).Select(_ => Room())];
        (_residuals, _jacobian) = (new double[_tests.Length], new double[_tests.Length * _tests.Length]);
        Residuals = Vector<double>.Build.Dense(_residuals);
        Jacobian = Matrix<double>.Build.Dense(_tests.Length, _tests.Length, _jacobian);

        double[] Room() => new double[capacity];
    }

    /// <summary>The most cells that a patch may have.</summary>
    public int Capacity { get; }

    public Vector<double> Residuals { get; }

    public Matrix<double> Jacobian { get; }

    /// <summary>∫|R|²φ² / ∫φ⁴.</summary>
    public double Radiation => _radiation / _soliton;

    /// <summary>The trial's profile, on the patch.</summary>
    public Profile Profile => _profile;

    /// <summary>The function that a condition tests R₁ with if its row is even, and R₂ if it is odd.</summary>
    public double[] Test(int row) => _tests[row];

    /// <summary>One component of y, on the patch.</summary>
    public ReadOnlySpan<double> Y(int axis) => _patch.Y(axis);

    /// <summary>Sets the sums for a trial, from the cube of this side around it.</summary>
    /// <remarks>It works on a patch at a time, which stays in the cache.</remarks>
    public void Evaluate(Grid grid, ComplexField wave, ComplexField[] gradient, Soliton trial, int side)
    {
        int row = 0;
        do
        {
            row = Place(grid, trial, side, row);
            Add(wave, gradient);
        }
        while (row > 0);
    }

    /// <summary>Newton's step for the parameters. It is solved in place, and so uses the sums up.</summary>
    public double[] TakeStep()
    {
        double[] step = Residuals.AsArray();
        LinearAlgebraControl.Provider.LUSolve(1, Jacobian.AsColumnMajorArray(), step.Length, step);
        return step;
    }

    /// <summary>Lays the trial out on the patch that begins at this row. The first row begins new sums.</summary>
    /// <returns>The next row, or zero after the last.</returns>
    public int Place(Grid grid, Soliton trial, int side, int row = 0)
    {
        if (row == 0)
        {
            (_velocity, _radiation, _soliton) = (trial.Velocity, 0, 0);
            Residuals.Clear();
            Jacobian.Clear();
        }

        int next = _patch.Cover(grid, trial.Position, side, row);
        _equation.BoundStates.Sample(trial.Omega, _patch.Radii, _profile);
        SetTestsAndAngles(trial);
        return next;
    }

    /// <summary>Adds the placed patch's part to the sums.</summary>
    public void Add(ComplexField wave, ComplexField[] gradient)
    {
        Unwind(wave, _f1, _f2);
        TensorPrimitives.Subtract(Cells(_f1), Cells(_profile.Phi), _r1);
        AddRadiation();

        for (int row = 0; row < _tests.Length; row++)
        {
            _residuals[row] += Dot(_tests[row], row % 2 == 0 ? _r1 : _f2);
            Entry(row, 0) += row % 2 == 0 ? -Dot(_tests[row], _profile.PhiOmega) : 0;
        }

        // The test functions change with ω as well.
        Entry(0, 0) += Dot(_r1, _equation.Critical ? _profile.PhiOmegaOmega : _profile.PhiOmega);
        Entry(1, 0) += Dot(_f2, _equation.Critical ? _profile.PhiOmega : _profile.PhiOmegaOmega);

        // ∂R/∂Θ = −i·f.
        AddToColumn(1, _f2, 1, _f1, -1);
        for (int axis = 0; axis < gradient.Length; axis++)
        {
            int velocity = 2 + (2 * axis);
            int position = velocity + 1;

            // ∂R/∂v = −i·y·f/2.
            TensorPrimitives.Multiply(_patch.Y(axis), Cells(_f1), _work1);
            TensorPrimitives.Multiply(_patch.Y(axis), Cells(_f2), _work2);
            AddToColumn(velocity, _work2, 0.5, _work1, -0.5);
            TensorPrimitives.Multiply(_patch.Y(axis), Cells(_r1), _work1);
            Entry(velocity, 0) += Dot(_work1, _profile.PhiOmega);

            // ∂R/∂X = ∇f + i·v·f/2, the wave's own gradient. By parts, ⟨R₂, ∇∂φ/∂ω⟩ = −⟨∇R₂, ∂φ/∂ω⟩.
            Unwind(gradient[axis], _work1, _work2);
            AddToColumn(position, _work1, 1, _work2, 1);
            Entry(position, 0) -= Dot(_work2, _profile.PhiOmega) - (_velocity[axis] / 2 * Dot(_f1, _profile.PhiOmega));
        }
    }

    private void AddRadiation()
    {
        TensorPrimitives.Multiply(Cells(_r1), Cells(_profile.Phi), _work1);
        TensorPrimitives.Multiply(Cells(_f2), Cells(_profile.Phi), _work2);
        _radiation += Dot(_work1, _work1) + Dot(_work2, _work2);
        TensorPrimitives.Multiply(Cells(_profile.Phi), Cells(_profile.Phi), _work1);
        _soliton += Dot(_work1, _work1);
    }

    private void SetTestsAndAngles(Soliton trial)
    {
        // (∂φ/∂r)/r, where the tiny term keeps the centre cell, whose y is zero anyway, from being 0/0.
        TensorPrimitives.Add(_patch.Radii, 1e-150, _work1);
        TensorPrimitives.Divide(Cells(_profile.PhiR), Cells(_work1), _work1);
        Cells(_angles).Fill(Math.IEEERemainder(trial.Phase, 2 * Math.PI));
        for (int axis = 0; axis < _equation.Dimension; axis++)
        {
            TensorPrimitives.Multiply(_patch.Y(axis), Cells(_profile.Phi), _tests[2 + (2 * axis)]);
            TensorPrimitives.Multiply(_patch.Y(axis), Cells(_work1), _tests[3 + (2 * axis)]);
            TensorPrimitives.MultiplyAdd(_patch.Y(axis), trial.Velocity[axis] / 2, Cells(_angles), _angles);
        }
    }

    /// <summary>Copies out the patch of a field, times exp(−iθ).</summary>
    private void Unwind(ComplexField field, double[] re, double[] im)
    {
        _patch.Gather(field.Re, re);
        _patch.Gather(field.Im, im);
        Pointwise.Rotate(Cells(re), Cells(im), -1, _angles);
    }

    private void AddToColumn(int column, double[] re, double reScale, double[] im, double imScale)
    {
        for (int row = 0; row < _tests.Length; row++)
        {
            Entry(row, column) += row % 2 == 0 ? reScale * Dot(_tests[row], re) : imScale * Dot(_tests[row], im);
        }
    }

    private Span<double> Cells(double[] values) => values.AsSpan(0, _patch.Count);

    private double Dot(double[] a, double[] b) => Sums.Dot(Cells(a), b);

    private ref double Entry(int row, int column) => ref _jacobian[(column * _tests.Length) + row];
}
