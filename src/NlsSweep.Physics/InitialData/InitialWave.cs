using System.Numerics;
using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.InitialData;

/// <summary>φ + R₀ as a function of y, which can be evaluated anywhere. It serves one thread.</summary>
internal sealed class InitialWave
{
    private const int Block = 512;

    private readonly Equation _equation;
    private readonly InitialState _start;
    private readonly CompiledFormula _r0;
    private readonly double[][] _columns;
    private readonly double[] _radii = new double[Block];
    private readonly Profile _profile = new(Block);
    private readonly Complex[] _values = new Complex[Block];

    // The multiples of the orthogonality conditions' test functions that are taken off R₀.
    private readonly double[] _removed;

    /// <param name="equation">The equation at time zero.</param>
    /// <param name="initial">The start, in its standard form. R₀ is then the whole field less φ.</param>
    /// <param name="reach">How far from its middle the wave counts.</param>
    public InitialWave(Equation equation, InitialState initial, double reach = SharpFeatures.Farthest)
    {
        (_equation, Omega) = (equation, initial.Omega0 - equation.Nonlinearity.Offset);
        Radiates = initial.Radiates;
        IsOrthogonal = initial.Orthogonalize || !Radiates;
        Formula typed = initial.U0 ?? initial.R0;
        (_start, Landmarks) = (initial, new Landmarks(typed, [.. Variables.Coordinates(equation.Dimension)]));
        _r0 = FieldFormula.Compile(typed, equation.Dimension);
        double[] phi = initial.U0 is null ? _profile.Phi : new double[Block];
        _columns = [.. Enumerable.Range(0, equation.Dimension + 2).Select(_ => new double[Block]), phi];
        _removed = new double[(2 * equation.Dimension) + 2];
        Jumps = equation.Dimension > 1 || (initial.U0 is null && Switches.IsSmooth(typed)) ? [] : FindJumps(typed, reach);
    }

    /// <summary>The key of the formula that the user typed.</summary>
    public string Key => _start.U0 is null || _start.State == InitialProfile.Ground ? "r0" : "u0";

    /// <summary>On the line, the places where the wave jumps, or where a whole field has a corner.</summary>
    public Jump[] Jumps { get; }

    /// <summary>ω₀ as typed, less β(0).</summary>
    public double Omega { get; }

    /// <summary>Whether there is any R₀.</summary>
    public bool Radiates { get; }

    /// <summary>Whether R₀ meets the orthogonality conditions, so that the typed soliton is the wave's own.</summary>
    public bool IsOrthogonal { get; }

    public Landmarks Landmarks { get; }

    /// <summary>|R₀|² at any points, and the largest |φ + R₀|² among them.</summary>
    public (double[] Radiation, double Peak) Probe(int count, Func<int, SpaceVector> position)
    {
        (double[] radiation, double peak) = (new double[count], 0);
        Visit(count, position, (index, slot) =>
        {
            radiation[index] = Density(_values[slot]);
            peak = Math.Max(peak, Density(_values[slot] + _profile.Phi[slot]));
        });
        return (radiation, peak);
    }

    /// <summary>φ + R₀ at the cells of a grid, and the sum of |R₀|² over them.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="shift">How far to move the cells along every axis.</param>
    /// <param name="weightedByProfile">Whether to multiply the wave by φ.</param>
    public (ComplexField Wave, double RadiationNorm) Sample(Grid grid, double shift = 0, bool weightedByProfile = false)
    {
        var offset = SpaceVector.From(grid.Dimension, _ => shift);
        return Sample(grid.Size, cell => grid.Position(cell) + offset, weightedByProfile);
    }

    /// <summary>The same at any points.</summary>
    public (ComplexField Wave, double RadiationNorm) Sample(int count, Func<int, SpaceVector> position, bool weightedByProfile = false)
    {
        var wave = new ComplexField(count);
        double norm = 0;
        Visit(count, position, (cell, slot) =>
        {
            wave[cell] = (_profile.Phi[slot] + _values[slot]) * (weightedByProfile ? _profile.Phi[slot] : 1);
            norm += Density(_values[slot]);
        });
        return (wave, norm);
    }

    /// <summary>The same, with each jump replaced by its Fourier series up to a wave number.</summary>
    public (ComplexField Wave, double RadiationNorm) Sample(int count, Func<int, SpaceVector> position, double cutoff)
    {
        (ComplexField wave, double norm) = Sample(count, position);
        for (int cell = 0; cell < count && double.IsFinite(cutoff); cell++)
        {
            (double y, Complex plain) = (position(cell).X1, wave[cell]);
            foreach (Jump jump in Jumps)
            {
                wave[cell] += jump.Correction(y - jump.Place, cutoff, plain);
            }
        }

        return (wave, norm);
    }

    /// <summary>Removes from R₁ and R₂ their parts along the test functions, which parity makes orthogonal to each other.</summary>
    public void Orthogonalize(Grid grid)
    {
        int tests = grid.IsRadial ? 2 : _removed.Length;
        (var overlaps, var norms) = (new double[tests], new double[tests]);
        Visit(grid.Size, grid.Position, (cell, slot) =>
        {
            Complex r0 = _values[slot];
            for (int test = 0; test < tests; test++)
            {
                overlaps[test] += grid.Weight(cell) * Test(test, slot) * (test % 2 == 0 ? r0.Real : r0.Imaginary);
                norms[test] += grid.Weight(cell) * Test(test, slot) * Test(test, slot);
            }
        });
        for (int test = 0; test < tests; test++)
        {
            _removed[test] += overlaps[test] / norms[test];
        }
    }

    private static double Density(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    private void Visit(int count, Func<int, SpaceVector> position, Action<int, int> visit)
    {
        bool removes = _removed.AsSpan().ContainsAnyExcept(0);
        for (int start = 0; start < count; start += Block)
        {
            int length = Math.Min(Block, count - start);
            for (int slot = 0; slot < length; slot++)
            {
                SpaceVector y = position(start + slot);
                _radii[slot] = y.Length();
                for (int axis = 0; axis < _equation.Dimension; axis++)
                {
                    _columns[axis][slot] = y[axis];
                }

                Complex sample = _start.Samples?.At(y) ?? 0;
                _columns[^1][slot] = _start.Shape?.Ground?.Invoke(y) ?? 0;
                (_columns[^3][slot], _columns[^2][slot]) = (sample.Real, sample.Imaginary);
            }

            _equation.BoundStates.Sample(Omega, _radii.AsSpan(0, length), _profile);
            _r0.Evaluate(_columns, _values.AsSpan(0, length));
            for (int slot = 0; slot < length; slot++)
            {
                _values[slot] = Complex.IsFinite(_values[slot]) ? _values[slot] : LimitAt(slot);
                _values[slot] -= _start.U0 is null ? 0 : _profile.Phi[slot];
                for (int test = 0; removes && test < _removed.Length; test += 2)
                {
                    _values[slot] -= new Complex(_removed[test] * Test(test, slot), _removed[test + 1] * Test(test + 1, slot));
                }

                visit(start + slot, slot);
            }
        }
    }

    /// <summary>
    /// The value where the formula has none. At a removable singularity, as of sin(y)/y, it is the mean of both sides. Where a
    /// product such as exp(y)·exp(−y²) overflows long after it has died away, it is zero.
    /// </summary>
    private Complex LimitAt(int slot)
    {
        double nudge = 1e-6 / Math.Sqrt(Omega);
        Complex beside = ValueAt(y => y + nudge);
        if (Complex.IsFinite(beside) && beside.Magnitude <= (1.01 * ValueAt(y => y + (8 * nudge)).Magnitude) + 1e-9
            && (beside + ValueAt(y => y - nudge)) / 2 is var mean && Complex.IsFinite(mean))
        {
            return mean;
        }

        for (double shrink = 0.9; shrink > 1e-3 && !Complex.IsFinite(beside); shrink *= 0.9)
        {
            beside = ValueAt(y => y * shrink);
        }

        return beside.Magnitude < 1e-30 ? 0 : throw new OutcomeException(
            Status.Failed, $"{Key} is not finite at {Name(slot)}");

        Complex ValueAt(Func<double, double> move)
        {
            Span<Complex> value = stackalloc Complex[1];
            _r0.Evaluate([.. _columns.Select((column, j) => new[] { j < _equation.Dimension ? move(column[slot]) : column[slot] })], value);
            return value[0];
        }
    }

    private string Name(int slot) => (_start.U0 is null ? "y = " : "x = ") + string.Join(", ", _columns[..^3].Select((column, axis) =>
        $"{_equation.Model.LengthUnit * (column[slot] + (_start.U0 is null ? 0 : _start.D0[axis])):G6}"));

    /// <summary>A wave with too many jumps is sampled as it is, and is then found too sharp for any mesh.</summary>
    private Jump[] FindJumps(Formula typed, double reach)
    {
        IEnumerable<Expression> corners = _start.U0 is null ? [] : Switches.Corners(typed, "y");
        double[] places = Switches.Places(Switches.Jumps(typed, "y").Concat(corners), "y", (-reach, reach), SharpFeatures.MostPlaces) ?? [];
        return Jump.Measure([.. places.Union(_start.Shape?.Corners ?? []).Order()], 1 / Math.Sqrt(Omega), at =>
        {
            ComplexField wave = Sample(at.Length, j => new SpaceVector(at[j])).Wave;
            return [.. at.Select((_, j) => wave[j])];
        });
    }

    /// <summary>φ, ∂φ/∂ω, then yφ and ∇φ of each axis. Even ones test R₁ and odd ones R₂.</summary>
    private double Test(int test, int slot) => test switch
    {
        < 2 => (test == 0) != _equation.Critical ? _profile.Phi[slot] : _profile.PhiOmega[slot],
        _ when test % 2 == 0 => _columns[(test / 2) - 1][slot] * _profile.Phi[slot],
        _ => _radii[slot] > 0 ? _columns[(test / 2) - 1][slot] * _profile.PhiR[slot] / _radii[slot] : 0,
    };
}
