using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Decomposition;

/// <summary>
/// The integrals over a soliton's past that turn its position and centre phase into the paper's D, γ and ξ. Each gap between
/// fits is integrated with the polynomial through the six fits around it, so they need not be evenly spaced.
/// </summary>
/// <param name="Start">The soliton at time zero.</param>
/// <param name="Recent">The latest fits, oldest first.</param>
/// <param name="SettledUntil">The time up to which <paramref name="Settled"/> reaches.</param>
/// <param name="Settled">The integrals over the gaps that later fits no longer affect.</param>
internal sealed record PathIntegrals(Soliton Start, PathIntegrals.Node[] Recent, double SettledUntil, PathIntegrals.Totals Settled)
{
    private const int Stencil = 6;

    public static PathIntegrals From(Soliton start) => new(start, [new Node(0, start)], 0, default);

    /// <summary>Goes on from a new fit at the time of the last one, across which the soliton need not be smooth.</summary>
    public PathIntegrals After(Soliton soliton) =>
        new(Start, [new Node(Recent[^1].Time, soliton)], Recent[^1].Time, Until(Recent[^1].Time));

    public PathIntegrals Add(double time, Soliton soliton)
    {
        var longer = this with { Recent = [.. Recent.AsSpan(Recent.Length == Stencil ? 1 : 0), new Node(time, soliton)] };
        if (longer.Recent.Length < Stencil)
        {
            return longer;
        }

        double middle = longer.Recent[Stencil / 2].Time;
        return longer with { SettledUntil = middle, Settled = longer.Until(middle) };
    }

    /// <summary>
    /// The time to the next fit that keeps the relative error of interpolating ω and v near <paramref name="error"/>.
    /// It is zero, which asks for every step, until there are enough fits to tell.
    /// </summary>
    public double NextGap(double error)
    {
        if (Recent.Length < Stencil)
        {
            return 0;
        }

        // The highest divided difference, and the size of the term that it adds in the middle of evenly spaced nodes.
        (double omega, SpaceVector velocity) = (0, default);
        for (int node = 0; node < Stencil; node++)
        {
            double weight = BarycentricWeight(node);
            omega += weight * Recent[node].Soliton.Omega;
            velocity += weight * Recent[node].Soliton.Velocity;
        }

        double scale = Recent[^1].Soliton.Omega;
        double difference = Math.Max(Math.Abs(omega) / scale, velocity.Length() / Math.Sqrt(scale));
        double meanGap = (Recent[^1].Time - Recent[0].Time) / (Stencil - 1);
        return Math.Min(Math.Pow(error / (1.4 * difference), 1.0 / (Stencil - 1)), 3 * meanGap);
    }

    /// <summary>The collective coordinates at the last fit, with ξ(0) = 0.</summary>
    public CollectiveCoordinates Coordinates()
    {
        (double time, Soliton now) = Recent[^1];
        Totals totals = Until(time);

        // From Θ = v·X/2 − ¼∫|v|² + ∫ω + γ, and Θ′ = ω + |v|²/4 + ξ′ + v·D′/2 with D′ = X′ − v.
        double free = now.Phase - totals.Omega + (totals.SquaredSpeed / 4);
        return new CollectiveCoordinates(
            now.Omega,
            now.Velocity,
            now.Position,
            D: now.Position - totals.Velocity,
            Gamma: free - (now.Velocity.Dot(now.Position) / 2),
            Xi: free - Start.Phase - (totals.VelocityAlongPath / 2));
    }

    private Totals Until(double end)
    {
        // Three-point Gauss–Legendre is exact for the interpolating polynomial.
        ReadOnlySpan<double> places = [0.1127016653792583115, 0.5, 0.8872983346207416885];
        ReadOnlySpan<double> shares = [5.0 / 18, 8.0 / 18, 5.0 / 18];
        Span<double> weights = stackalloc double[Recent.Length];
        for (int node = 0; node < weights.Length; node++)
        {
            weights[node] = BarycentricWeight(node);
        }

        Totals totals = Settled;
        for (int gap = 0; gap + 1 < Recent.Length && Recent[gap].Time < end; gap++)
        {
            double length = Recent[gap + 1].Time - Recent[gap].Time;
            for (int point = 0; point < places.Length && Recent[gap].Time >= SettledUntil; point++)
            {
                (double omega, SpaceVector velocity, SpaceVector motion) =
                    Interpolate(Recent[gap].Time + (places[point] * length), weights);
                double weight = shares[point] * length;
                totals = new Totals(
                    totals.Omega + (weight * omega),
                    totals.Velocity + (weight * velocity),
                    totals.SquaredSpeed + (weight * velocity.Dot(velocity)),
                    totals.VelocityAlongPath + (weight * velocity.Dot(motion)));
            }
        }

        return totals;
    }

    /// <summary>ω, v and X′ at a time between fits, from Lagrange's polynomials.</summary>
    private (double Omega, SpaceVector Velocity, SpaceVector Motion) Interpolate(double time, ReadOnlySpan<double> weights)
    {
        (double product, double reciprocals) = (1, 0);
        foreach (Node node in Recent)
        {
            product *= time - node.Time;
            reciprocals += 1 / (time - node.Time);
        }

        (double omega, SpaceVector velocity, SpaceVector motion) = (0, default, default);
        for (int node = 0; node < Recent.Length; node++)
        {
            double reciprocal = 1 / (time - Recent[node].Time);
            double basis = product * reciprocal * weights[node];
            omega += basis * Recent[node].Soliton.Omega;
            velocity += basis * Recent[node].Soliton.Velocity;
            motion += basis * (reciprocals - reciprocal) * (Recent[node].Soliton.Position - Recent[0].Soliton.Position);
        }

        return (omega, velocity, motion);
    }

    private double BarycentricWeight(int node)
    {
        double product = 1;
        for (int other = 0; other < Recent.Length; other++)
        {
            product *= other == node ? 1 : Recent[node].Time - Recent[other].Time;
        }

        return 1 / product;
    }

    internal readonly record struct Node(double Time, Soliton Soliton);

    /// <summary>∫ω dt, ∫v dt, ∫|v|² dt and ∫v·dX.</summary>
    internal readonly record struct Totals(double Omega, SpaceVector Velocity, double SquaredSpeed, double VelocityAlongPath);
}
