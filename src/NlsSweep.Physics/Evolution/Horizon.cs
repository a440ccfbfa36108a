using NlsSweep.Physics.Preparation;

namespace NlsSweep.Physics.Evolution;

/// <summary>The time up to which a box must stand for the whole space. It follows from how the run will stop.</summary>
/// <remarks>
/// Moving a layer outwards sets free the waves that it had half absorbed, and their echo is far louder than the layer's own. So a
/// box is laid out early for the time that the run is expected to need, and if that proves too short it grows well ahead.
/// </remarks>
internal abstract class Horizon(PreparedProblem problem)
{
    /// <summary>Most solitons settle in about this many units of 1/ω.</summary>
    protected const double UsualTime = 40;

    /// <summary>A growing box keeps its horizon at least this many times the radiation's age.</summary>
    protected const double LeastLead = 3;

    public const double Jump = 4;

    private const double MostLead = 30;

    /// <summary>The time that the first box is laid out for. A box that cannot grow must last for the whole run.</summary>
    public abstract double First { get; }

    /// <summary>Whether the wave is a trapped state, whose size the fit of a free soliton does not tell.</summary>
    public virtual bool IsTrapped => false;

    /// <summary>
    /// Whether the box is laid out for the soliton. Otherwise its layer must take in anything, on the side where it left.
    /// </summary>
    public virtual bool HoldsSoliton => true;

    /// <summary>The time for which a box is always worth laying out.</summary>
    protected virtual double Affordable => 3 * UsualTime / problem.Initial.Omega;

    /// <summary>The age of the radiation at a time of the run, or null while it is still being made.</summary>
    public abstract double? RadiationAge(double time);

    /// <summary>The horizon of a box that can grow, around a soliton of this frequency.</summary>
    /// <param name="age">The age of the radiation.</param>
    /// <param name="omega">The frequency.</param>
    /// <param name="slowWaves">The strength of the slow radiation, as <see cref="Decomposition.SolitonFit.SlowWaves"/> has it.</param>
    public abstract double At(double age, double omega, double slowWaves);

    /// <summary>
    /// An end time or, once the age has passed it, a later one. That jumps far and seldom, since every enlargement echoes.
    /// </summary>
    protected static double Outgrown(double end, double age) =>
        age < end ? end : end * Math.Pow(Jump, 1 + Math.Floor(Math.Log(age / end, Jump)));

    /// <summary>An end time, or less if that is too far ahead. Beyond one dimension room costs far more.</summary>
    protected double Capped(double end, double age) =>
        Math.Min(end, Math.Max(Affordable, (problem.Equation.Dimension > 1 ? LeastLead : MostLead) * age));
}
