using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Decomposition;

/// <summary>One patch's part of the <see cref="OrthogonalityConditions"/>. It serves one thread.</summary>
/// <remarks>The sums are the Jacobian by columns, the residuals as a further column, and then ∫|R|²φ² and ∫φ⁴.</remarks>
internal sealed class PatchSums
{
    /// <summary>Keeps (∂φ/∂r)/r from being 0/0 at the centre cell, whose y is zero anyway.</summary>
    public const double TinyRadius = 1e-150;

    // The arrays are φ, ∂φ/∂r, ∂φ/∂ω, ∂²φ/∂ω² and r, then the wave's two parts, and then for each axis y and the gradient's two parts.
    private const int ProfileArrays = 4;
    private const int RadiusArray = 4;
    private const int WaveArray = 5;
    private const int AxisArrays = 7;

    private readonly Equation _equation;
    private readonly SumKernel _kernel;
    private readonly double[][] _arrays;
    private Soliton _trial;

    public PatchSums(Equation equation, int capacity)
    {
        (_equation, int dimension, bool isCritical) = (equation, equation.Dimension, equation.Critical);
        _kernel = SumKernel.For(
            $"conditions {dimension} {isCritical}",
            VectorWidth.Widest,
            (array, number, add) => Write(dimension, isCritical, array, number, add));
        int room = _kernel.Padded(capacity);
        (Patch, Profile) = (new Patch(dimension, room), new Profile(room));
        _arrays =
        [
            Profile.Phi, Profile.PhiR, Profile.PhiOmega, Profile.PhiOmegaOmega, Patch.Radii, new double[room], new double[room],
            .. Patch.Offsets.SelectMany(y => new[] { y, new double[room], new double[room] }),
        ];
    }

    public Patch Patch { get; }

    /// <summary>The trial's profile, on the patch.</summary>
    public Profile Profile { get; }

    /// <summary>How many sums there are for so many conditions.</summary>
    public static int CountFor(int conditions) => (conditions * (conditions + 1)) + 2;

    /// <summary>Lays a trial out on some rows of the cube of this side around it.</summary>
    public void Place(Grid grid, Soliton trial, int side, int firstRow, int endRow)
    {
        _trial = trial;
        Patch.Cover(grid, trial.Position, side, firstRow, endRow);
        _equation.BoundStates.Sample(trial.Omega, Patch.Radii.AsSpan(0, Patch.Count), Profile);

        // Every term has a factor from the profile, so the cells that fill the last vector add nothing.
        for (int array = 0; array < ProfileArrays; array++)
        {
            _arrays[array].AsSpan(Patch.Count.._kernel.Padded(Patch.Count)).Clear();
        }
    }

    /// <summary>Sets the sums over the patch that was placed.</summary>
    public void Take(ComplexField wave, ComplexField[] gradient, Span<double> sums)
    {
        Gather(wave, WaveArray);
        for (int axis = 0; axis < gradient.Length; axis++)
        {
            Gather(gradient[axis], AxisArrays + (3 * axis) + 1);
        }

        SpaceVector k = 0.5 * _trial.Velocity;
        _kernel.Apply(_arrays, Patch.Count, [k.X1, k.X2, k.X3, Math.IEEERemainder(_trial.Phase, 2 * Math.PI)], sums);
    }

    /// <summary>The terms of one cell. The numbers are the three components of v/2, and Θ.</summary>
    private static void Write(
        int dimension, bool isCritical, Func<int, Register> array, Func<int, Register> number, Action<int, Register, Register> add)
    {
        int rows = 2 + (2 * dimension);
        (Register phi, Register phiOmega, Register phiOmegaOmega) = (array(0), array(2), array(3));
        Register slopePerRadius = array(1) / (array(RadiusArray) + phi.Builder.Constant(TinyRadius));

        // Even rows test R₁ and odd rows test R₂.
        List<Register> tests = isCritical ? [phiOmega, phi] : [phi, phiOmega];
        Register theta = number(3);
        for (int axis = 0; axis < dimension; axis++)
        {
            tests.AddRange(Y(axis) * phi, Y(axis) * slopePerRadius);
            theta = theta.Plus(number(axis), Y(axis));
        }

        // Here f = φ + R is the wave with the trial's phase taken off.
        ComplexRegister unwinding = Phasor.OfLarge([-1 * theta])[0];
        ComplexRegister f = Field(WaveArray) * unwinding;
        var radiation = new ComplexRegister(f.Re - phi, f.Im);
        AddColumn(rows, radiation);
        add(rows * (rows + 1), phi * phi, radiation.SquaredModulus());
        add((rows * (rows + 1)) + 1, phi * phi, phi * phi);

        // ∂R/∂ω = −∂φ/∂ω, and the test functions change with ω as well.
        Register change = -1 * phiOmega;
        add(0, tests[0], change);
        add(0, radiation.Re, isCritical ? phiOmegaOmega : phiOmega);
        add(1, radiation.Im, isCritical ? phiOmega : phiOmegaOmega);

        // ∂R/∂Θ = −i·f.
        var turned = new ComplexRegister(f.Im, -1 * f.Re);
        AddColumn(1, turned);
        for (int axis = 0; axis < dimension; axis++)
        {
            (int velocity, int position) = (2 + (2 * axis), 3 + (2 * axis));

            // ∂R/∂v = −i·y·f/2.
            Register halfY = 0.5 * Y(axis);
            AddColumn(velocity, new(halfY * turned.Re, halfY * turned.Im));
            add(velocity, change, tests[velocity].Minus(Y(axis), radiation.Re));

            // ∂R/∂X = ∇f + i·v·f/2, the wave's own gradient. By parts, ⟨R₂, ∇∂φ/∂ω⟩ = −⟨∇R₂, ∂φ/∂ω⟩.
            ComplexRegister gradient = Field(AxisArrays + (3 * axis) + 1) * unwinding;
            AddColumn(position, gradient);
            add(position, change, gradient.Im.Minus(number(axis), f.Re));
        }

        Register Y(int axis) => array(AxisArrays + (3 * axis));

        ComplexRegister Field(int first) => new(array(first), array(first + 1));

        void AddColumn(int column, ComplexRegister values)
        {
            for (int row = 0; row < rows; row++)
            {
                add((column * rows) + row, tests[row], row % 2 == 0 ? values.Re : values.Im);
            }
        }
    }

    private void Gather(ComplexField field, int array)
    {
        Patch.Gather(field.Re, _arrays[array]);
        Patch.Gather(field.Im, _arrays[array + 1]);
    }
}
