using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Census;

/// <summary>
/// Final states that were computed apart from this project: by the Zakharov–Shabat eigenvalues of the initial wave or of each side of a
/// direct solve, in closed form, or by a long direct solve.
/// </summary>
public class ReferenceStateTests
{
    private const string Barrier = "8*exp(-4*x^2)";

    private static readonly Dictionary<string, Reference> References = new()
    {
        ["breather"] = new(Disturbed("1*phi"), Fate.Bound, 2e-8, [(Fate.Bound, 9, 0), (Fate.Bound, 1, 0)]),
        ["three bound"] = new(
            Disturbed("2.2*phi"), Fate.Bound, 2e-8, [(Fate.Bound, 29.16, 0), (Fate.Bound, 11.56, 0), (Fate.Bound, 1.96, 0)]),
        ["chirp"] = new(
            Disturbed("3*exp(-y^6/2-5*i*y^2)-phi"),
            Fate.Split,
            2e-8,
            [(Fate.Free, 1.92155622, 9.33320507), (Fate.Free, 1.92155622, -9.33320507)]),
        ["twins"] = new(
            Disturbed("2*sech(y)*cos(2*y)-phi"),
            Fate.Split,
            2e-8,
            [(Fate.Free, 0.95123212, 2.99060170), (Fate.Free, 0.95123212, -2.99060170)]),
        ["phase step"] = new(
            Disturbed("(1.7*exp(1.3*i*tanh(2*y))-1)*phi"),
            Fate.Split,
            2e-8,
            [(Fate.Free, 4.81430487, 2.89158766), (Fate.Free, 0.39813748, -0.19363513)]),
        ["even split"] = new(
            Fired(Barrier, new(5.2), new(-15)),
            Fate.Split,
            2e-8,
            [(Fate.Transmitted, 0.20492013, 5.45987671), (Fate.Reflected, 0.20457137, -4.73151949)]),
        ["uneven split"] = new(
            Fired(Barrier, new(5.5), new(-15)),
            Fate.Split,
            2e-8,
            [(Fate.Transmitted, 0.32473095, 5.71775833), (Fate.Reflected, 0.10538722, -4.95333807)]),
        ["pinned"] = new(
            Fired("-sech(x)^2", default, default) with { Initial = Disturbed("(sqrt(0.5)-1)*phi").Initial },
            Fate.Trapped,
            2e-8,
            [(Fate.Trapped, 1, 0)]),
        ["settles in a well"] = new(Fired("-sech(sqrt(2)*x)^2", default, default), Fate.Trapped, 4e-8, [(Fate.Trapped, 1.79828165, 0)]),
        ["fast collision"] = new(
            Collision(1.5), Fate.Split, 2e-6, [(Fate.Free, 0.58180399, 1.23444065), (Fate.Free, 0.58180399, -1.23444065)]),
        ["three from two"] = new(
            Collision(0.3),
            Fate.Split,
            6e-7,
            [(Fate.Free, 1.09824530, 0), (Fate.Free, 0.08004895, 0.34513810), (Fate.Free, 0.08004895, -0.34513810)]),
    };

    [Theory]
    [InlineData("breather", 1e-6)]
    [InlineData("three bound", 1e-4)]
    [InlineData("chirp", 1e-2)]
    [InlineData("chirp", 1e-4)]
    [InlineData("chirp", 1e-6)]
    [InlineData("twins", 1e-2)]
    [InlineData("twins", 1e-3)]
    [InlineData("twins", 1e-4)]
    [InlineData("twins", 1e-5)]
    [InlineData("twins", 1e-6)]
    [InlineData("phase step", 1e-6)]
    [InlineData("even split", 1e-6)]
    [InlineData("uneven split", 1e-6)]
    [InlineData("pinned", 1e-6)]
    [InlineData("settles in a well", 1e-6)]
    [InlineData("fast collision", 1e-4)]
    [InlineData("three from two", 1e-4)]
    public void EverySolitonIsFoundWithinItsError(string name, double tolerance) => Check(References[name], tolerance);

    [Theory(Explicit = true)]
    [LongTest]
    [InlineData("three bound")]
    [InlineData("fast collision")]
    [InlineData("three from two")]
    public void TheCostlyOnesReachTheDefaultTolerance(string name) => Check(References[name], 1e-6);

    private static Problem Collision(double speed) => Disturbed("0", "2*rho-0.5*rho^2") with
    {
        Initial = new() { Omega0 = 0.8, D0 = new(-10), V0 = new(speed) },
        Companions = [new() { Omega0 = 0.8, D0 = new(10), V0 = new(-speed) }],
    };

    private static void Check(Reference reference, double tolerance)
    {
        Outcome outcome = reference.Problem.Solve(new() { Tolerance = tolerance });
        FinalState state = outcome.FinalState!;

        Assert.Equal((reference.Fate, reference.Solitons.Length), (state.Fate, state.Solitons.Count));
        Assert.Equal(reference.Fate == Fate.Bound ? Status.Unsettled : Status.Steady, outcome.Status);
        Assert.All(reference.Solitons, expected =>
        {
            OutgoingSoliton found = state.Solitons.MinBy(
                one => Math.Abs(one.Limits.Omega - expected.Omega) + Math.Abs(one.Limits.Velocity.X1 - expected.Velocity))!;
            Assert.Equal((expected.Fate, Status.Steady), (found.Fate, found.Status));
            Assert.InRange(found.Limits.WorstError(), 0, tolerance);
            Assert.Equal(expected.Omega, found.Limits.Omega, found.Limits.OmegaError + reference.GoodTo);
            Assert.Equal(expected.Velocity, found.Limits.Velocity.X1, found.Limits.VelocityError.X1 + reference.GoodTo);
        });
        Assert.Equal(state.Solitons.OrderByDescending(soliton => soliton.Mass), state.Solitons);
        Assert.Equal(outcome.InitialMass!.Value, state.MassInSolitons + state.RadiatedMass, state.RadiatedMassError);
        if (reference.Fate != Fate.Bound)
        {
            Assert.Equal(state.Solitons[0].Limits.Omega, outcome.Limits!.Omega, 2 * tolerance);
        }
    }

    private sealed record Reference(Problem Problem, Fate Fate, double GoodTo, (Fate Fate, double Omega, double Velocity)[] Solitons);
}
