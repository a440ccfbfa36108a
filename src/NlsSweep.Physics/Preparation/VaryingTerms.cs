using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Preparation;

/// <summary>What it takes to step and to describe a wave under a drive, a loss, or a β that depends on x.</summary>
/// <remarks>
/// Solitons are those of β far away, at the time in question. Where β differs from that, a soliton feels the difference much as it does a
/// potential, and so the survey of where anything happens counts it as one.
/// </remarks>
internal sealed class VaryingTerms
{
    // The density at which β stands for a potential, as a share of the peak's. It is about a soliton's mean, and no typed number.
    private const double FeltShare = 0.618;

    private readonly Model _model;
    private readonly Formula? _far;
    private readonly (double Omega, double PeakDensity, SpaceVector Position) _start;
    private Equation _last;
    private LocalFlow _flow = null!;
    private Func<SpaceVector, SpaceVector> _toLab = null!;

    /// <param name="model">The model.</param>
    /// <param name="until">The end of a timed run.</param>
    /// <param name="start">The initial wave's frequency less β(0), its peak density, and its place in the lab.</param>
    /// <exception cref="OutcomeException">No steady state can be sought under this model.</exception>
    public VaryingTerms(Model model, double? until, (double Omega, double PeakDensity, SpaceVector Position) start)
    {
        (_model, _start, Drive) = (model, start, new Drive(model, until));
        _far = model.HasDefect ? LocalTerm.FarAway(model.Beta, model.Dimension, Drive.LastTime, start.PeakDensity) : model.Beta;
        Final = _last = _far is not null || until is not null
            ? Equation.Near(model, LocalTerm.AtTime(BetaAt(start.Position), Drive.LastTime), start.Omega, start.PeakDensity)
            : throw new OutcomeException(
                Status.Failed, "beta does not tend to one law far away, so its solitons have no steady state; give until a time");
    }

    public Drive Drive { get; }

    /// <summary>Whether β is the same far away on every side. Otherwise a soliton is that of β where it stands.</summary>
    public bool HasOneLaw => _far is not null;

    /// <summary>The equation that the wave ends under.</summary>
    public Equation Final { get; }

    /// <summary>The density at which β and the loss stand for potentials.</summary>
    public double FeltDensity => FeltShare * _start.PeakDensity;

    /// <summary>V, and what β adds to it, as the wave feels them.</summary>
    public Formula FeltPotential =>
        _model.HasDefect ? new(Combine(Operator.Add, _model.Potential.Root, FeltDefect.Root)) : _model.Potential;

    /// <summary>What β adds.</summary>
    public Formula FeltDefect => Felt(new(Combine(Operator.Subtract, BetaAt(_start.Position).Root, _model.Beta.Root)));

    /// <summary>Γ as the wave feels it.</summary>
    public Formula FeltLoss => Felt(_model.Loss);

    /// <summary>V itself, if there is any.</summary>
    public Potential? OwnPotential { get; private set; }

    /// <summary>Takes V itself and the way to the lab, once the launch frame is known.</summary>
    public void Place(Potential? own, Func<SpaceVector, SpaceVector> toLab) =>
        (OwnPotential, _toLab, _flow) = (own, toLab, new LocalFlow(_model, own, Final.Nonlinearity.Offset, toLab));

    /// <summary>The equation whose solitons describe the wave at a time, and at a position in the launch frame.</summary>
    public Equation EquationAt(double time, SpaceVector position)
    {
        if (_far is not null && !(Drive.Lasts(time) && _far.Mentions(Variables.Time)))
        {
            return Final;
        }

        Formula local = BetaAt(_toLab(position));
        Formula beta = time == 0 ? LocalTerm.AtStart(local) : LocalTerm.AtTime(local, Drive.Reading(time));
        return _last = beta == _last.Beta ? _last : Equation.Near(_model, beta, _start.Omega, _start.PeakDensity);
    }

    /// <summary>The flow for a stride, or null if the final β and V say it all.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="middle">Its middle.</param>
    /// <param name="start">The stride's start.</param>
    /// <param name="end">Its end.</param>
    /// <param name="isFree">Whether the box has left the potential and the defect behind.</param>
    public LocalFlow? FlowFor(Grid grid, SpaceVector middle, double start, double end, bool isFree)
    {
        if (start >= Drive.End && (isFree || !_model.HasDefect))
        {
            OwnPotential?.Time = Drive.LastTime;
            return null;
        }

        // Terms that do not name x need not be read again when the window moves.
        _flow.Prepare(grid, _model.IsInhomogeneous ? middle : default, Drive.Readings(start, end), loses: start < Drive.End);
        return _flow;
    }

    private Formula BetaAt(SpaceVector place) => _far ?? LocalTerm.AtPlace(_model.Beta, place);

    private Formula Felt(Formula term) => term.Bind(name => name == Variables.Density ? FeltDensity : null);
}
