using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Physics.Simulations;

/// <summary>
/// Solves one problem, in short pieces of work between which it can be saved. For each soliton in turn it runs
/// <see cref="Pass"/>es until <see cref="Verification"/> is satisfied. It serves one thread.
/// </summary>
internal sealed class Simulation(Problem problem, SimulationState? saved = null)
{
    /// <summary>Changes whenever the same problem may give other numbers, so that old results are not mixed with new.</summary>
    public const int NumericsVersion = 1;

    private readonly FieldPool _fields = new();
    private SimulationState _start = saved ?? new SimulationState([], null, null, 0);
    private Setup? _setup;
    private Verification? _verification;
    private Pass? _pass;

    /// <summary>The result, once there is one.</summary>
    public Outcome? Outcome { get; private set; }

    public long Steps => _start.EarlierSteps + (_pass?.Steps ?? _start.Pass?.Steps ?? 0);

    public static Outcome Run(Problem problem)
    {
        var simulation = new Simulation(problem);
        while (simulation.Outcome is null)
        {
            simulation.Advance();
        }

        return simulation.Outcome;
    }

    /// <summary>Does the next piece of work. A problem that cannot be computed ends with an outcome, not an exception.</summary>
    public void Advance()
    {
        if (Outcome is null && NextPiece() is { } outcome)
        {
            Outcome[] finished = [.. _start.Finished, Annotated(outcome)];
            if (finished.Length > problem.Companions.Count)
            {
                Outcome = Company.Join(problem, finished);
            }
            else
            {
                (_start, _setup, _verification, _pass) = (new SimulationState(finished, null, null, 0), null, null, null);
            }
        }
    }

    public SimulationState Save() => _pass is null ? _start : _start with { Pass = _pass.Save() };

    private Outcome? NextPiece()
    {
        using FieldPool.Loan loan = FieldPool.Lend(_fields);
        try
        {
            _setup ??= new Setup(problem.Following(_start.Finished.Length));
            _verification ??= new Verification(_setup, problem.Solver, _start.Verification);
            _pass ??= new Pass(_setup, _verification.Settings, _verification.State.Plan, _start.Pass);
        }
        catch (OutcomeException stop)
        {
            var refusal = new Outcome(stop.Status, stop.Message);
            return _verification?.Abandon(refusal) ?? refusal;
        }

        if (_pass.Advance() is not { } result)
        {
            return null;
        }

        Outcome? verdict = _verification.Weigh(result, _pass);
        (_start, _pass) = (new SimulationState(_start.Finished, _verification.State, null, Steps), null);
        _fields.Reclaim();
        return verdict;
    }

    private Outcome Annotated(Outcome outcome) => outcome with
    {
        Steps = Steps,
        Exact = problem.Solver.ExactCheck && _setup is { Terrain: null } ? ExactCheck.Of(_setup, outcome) : null,
        Note = Notes.Join(
            outcome.Note,
            _setup?.Equation.Critical == true ? "mass-critical: decomposed with <R1, dphi/domega> = <R2, phi> = 0" : null,
            outcome.End is { Gamma: null } ? "the soliton was out of sight for a time, so D, gamma and xi do not exist" : null),
    };
}
