using NlsSweep.Physics.Census;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Physics.Simulations;

/// <summary>Solves one problem.</summary>
/// <remarks>
/// It works in short pieces, between which it can be saved. A <see cref="RunPlanner"/> says which soliton to follow next, and for
/// each it runs passes until their verification is satisfied. An instance serves one thread.
/// </remarks>
public sealed class Simulation
{
    private readonly Problem _typed;
    private readonly FieldPool _fields = new();
    private SimulationState _start;
    private Problem? _standard;
    private RunPlan? _plan;
    private PreparedProblem? _prepared;
    private IVerification? _verification;
    private Pass? _pass;

    internal Simulation(Problem problem, SimulationState? saved = null) =>
        (_typed, _start) = (problem, saved ?? new SimulationState([], null, null, 0));

    /// <summary>The result, once there is one.</summary>
    internal Outcome? Outcome { get; private set; }

    internal long Steps => _start.EarlierSteps + (_pass?.Steps ?? _start.Pass?.Wave.Clock.Steps ?? 0);

    /// <summary>How far it has got, or null before a pass has begun.</summary>
    internal SimulationProgress? Progress => _pass is null ? null : new(
        _start.Finished.Length + 1,
        _verification!.State.Passes + (_verification.State.UsersPass is null ? 1 : 2),
        _pass.Time,
        _pass.Grid);

    /// <summary>Solves a problem on the calling thread. One that cannot be computed ends with a status and a reason.</summary>
    /// <exception cref="ArgumentException">A setting has a value that it cannot take.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Outcome Run(Problem problem, CancellationToken cancellation = default)
    {
        if (Validity.Fault(problem) is { } fault)
        {
            throw new ArgumentException(fault, nameof(problem));
        }

        var simulation = new Simulation(problem);
        while (simulation.Outcome is null)
        {
            cancellation.ThrowIfCancellationRequested();
            simulation.Advance();
        }

        return simulation.Outcome;
    }

    /// <summary>Solves a problem that is already in its standard form, and leaves the outcome in the solver's units.</summary>
    internal static Simulation OfStandard(Problem standard) => new(standard) { _standard = standard };

    /// <summary>Does the next piece of work. A problem that cannot be computed ends with an outcome, not an exception.</summary>
    internal void Advance()
    {
        if (Outcome is null && Restate() is { } problem && AdvancePass(problem) is { } outcome)
        {
            FinishedRun[] finished = [.. _start.Finished, new(_plan!, Annotated(outcome))];
            (_plan, Outcome? whole) = new RunPlanner(problem, finished).Next();
            Outcome = whole is null ? null : Units.Of(_typed.Model).Convert(whole);
            if (Outcome is null)
            {
                (_start, _prepared, _verification, _pass) = (new SimulationState(finished, null, null, 0), null, null, null);
            }
        }
    }

    internal SimulationState Save() => _pass is null ? _start : _start with { Pass = _pass.Save() };

    /// <summary>The problem in its standard form, or null if finding that has ended the simulation.</summary>
    private Problem? Restate()
    {
        try
        {
            return _standard ??= StandardForm.Of(_typed);
        }
        catch (OutcomeException stop)
        {
            Outcome = _typed.Solitons.Aggregate((Outcome?)null, (next, _) => new(stop.Status, stop.Message) { Next = next });
            return null;
        }
    }

    private Outcome? AdvancePass(Problem problem)
    {
        using FieldPool.Loan loan = FieldPool.Lend(_fields);
        try
        {
            _plan ??= new RunPlanner(problem, _start.Finished).Next().Plan!;
            _prepared ??= new PreparedProblem(_plan.ProblemOf(problem, _start.Finished));
            _verification ??= _plan.Target.Rule == TargetRule.Weighing
                ? new WeighingVerification(_prepared, _plan.Target, _start.Verification)
                : new Verification(_prepared, _prepared.Solver, _plan.Target, _start.Verification);
            _pass ??= new Pass(_prepared, _verification.Settings, _verification.State.Plan, _start.Pass, !_start.NeedsWholeBox);
        }
        catch (OutcomeException stop)
        {
            var refusal = new Outcome(stop.Status, stop.Message);
            return _verification?.Abandon(refusal) ?? refusal;
        }

        Outcome? result = _pass.Advance();
        bool isVoid = _pass.IsVoid(result);
        if (result is null && !isVoid)
        {
            return null;
        }

        Outcome? verdict = isVoid ? null : _verification.Accept(result!, _pass);
        _start = new SimulationState(_start.Finished, _verification.State, null, Steps) { NeedsWholeBox = _start.NeedsWholeBox || isVoid };
        _pass = null;
        _fields.Reclaim();
        return verdict;
    }

    private Outcome Annotated(Outcome outcome) => outcome with
    {
        Steps = Steps,
        PartitionError = outcome.Status is Status.Failed or Status.Unresolved or Status.Collapsed || _typed.Solver.IsConvergenceStudy
            ? null
            : outcome.PartitionError,
        Balance = _prepared is null ? outcome.Balance : BalanceErrors.Of(outcome, _prepared),
        Exact = _typed.Solver.ExactCheck && _prepared is not null ? ExactCheck.Of(_prepared, outcome) : null,
        Note = Notes.Join(
            outcome.Note,
            _prepared?.Equation.Critical == true ? "mass-critical: decomposed with <R1, dphi/domega> = <R2, phi> = 0" : null,
            outcome.End is { Gamma: null } ? "the soliton was lost for a time, so D, gamma and xi do not exist" : null),
    };
}
