using NlsSweep.Physics.Census;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.SteadyState;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>Verifies a run that follows a soliton, by comparing passes at different accuracies.</summary>
/// <remarks>
/// With automatic settings, a rough first pass is followed by passes that are each at least ten times more accurate, until the last
/// two agree within the tolerance. If the user fixed a setting, their pass runs first and is the one reported, and such a
/// ladder then serves as its reference. Some outcomes rest on one pass, such as a convergence study or a pass that breaks down.
/// docs/method.md lists them all.
/// </remarks>
internal sealed class Verification : IVerification
{
    private const int MostPasses = 5;

    // A pass aims at a tenth of the error of the one before, so its own should be a ninth of their distance. This is safer.
    private const double ShareOfDistance = 0.3;

    // A wave that sheds more than this share of its mass converges less regularly. With the usual share of the distance, 8 of 300
    // pulses that split were up to 1.4 times their error off.
    private const double MuchRadiation = 0.04;
    private const double ShareOfDistanceIfViolent = 0.8;

    // The least error, in units of the last pass's aim, since two passes may agree by chance.
    private const double LeastError = 2;

    // Steps through a jump or a delta are of second order. A part that was read after them was up to 3.1 times the pass's aim off.
    private const double LeastErrorOfPartsIfSharp = 4;

    // A timed pass is usually far better than its aim, and relies more on the distance. On 450 timed problems these covered 99.6% of the
    // truths, with a median error 18 times the true one. The steady state's numbers covered as many, at 160 times.
    private const double ShareOfDistanceIfTimed = 0.6;
    private const double LeastErrorIfTimed = 0.4;

    // If the times of two passes' fates differ by more than this share, their errors have a part in them.
    private const double DoubtfulDelay = 1e-3;

    // The share of the tolerance that the finite time may use, and how much more the rough first pass may.
    private const double ShareForFit = 0.5;
    private const double RoughLeniency = 30;

    // The share of the tolerance that the reference for a user's pass must reach.
    private const double ShareForReference = 0.3;

    private readonly PreparedProblem _prepared;
    private readonly SolverSettings _user;
    private readonly Target _target;

    public Verification(PreparedProblem problem, SolverSettings user, Target target, VerificationState? saved)
    {
        (_prepared, _user, _target) = (problem, user, target);
        State = saved ?? new VerificationState(user.FixesAnything
            ? new PassPlan(problem.Accuracy.Times(0.1), ShareForFit * user.Tolerance, 0, false) { Target = target }
            : RoughPass(1, false));
    }

    public VerificationState State { get; private set; }

    public SolverSettings Settings => !State.Plan.IsReference ? _user
        : _user with
        {
            Method = _user.Boundary == Boundary.Absorbing ? Method.Split : _user.Method,
            Points = null,
            Dt = null,
            HalfWidth = _user.FixesBox ? null : _user.HalfWidth,
        };

    private double Tolerance => _user.Tolerance * (State.Plan.IsReference ? ReferenceShare : 1);

    /// <summary>A reference that must stop at the user's time cannot be asked to settle further than their own pass.</summary>
    private double ReferenceShare => _user.Until is null && _user.MaxTime < 2 * State.UsersPass?.EndTime ? 1 : ShareForReference;

    public Outcome? Accept(Outcome result, Pass pass)
    {
        if (result.Status is Status.Failed or Status.Unresolved)
        {
            return Abandon(result);
        }

        if (pass.AsksToRestart)
        {
            State = State with { Plan = State.Plan with { Forecast = Horizon.Jump * result.EndTime } };
            return null;
        }

        if (_user.FixesAnything && !State.Plan.IsReference)
        {
            State = State with { UsersPass = result, UsersExcess = pass.Excess };
            State = State with { Plan = RoughPass(ReferenceShare, true) with { Target = Pinned(result) } };
            return _user.IsConvergenceStudy ? result : null;
        }

        Outcome? verdict = CompareWithPrevious(result, pass);
        return verdict is not null && State.UsersPass is { } users ? Check(users, verdict) : verdict;
    }

    public Outcome Abandon(Outcome failure) => State.UsersPass is { } users ? Check(users, failure) : failure;

    private PassPlan RoughPass(double share, bool isReference) =>
        new(_prepared.Accuracy.Times(share), RoughLeniency * ShareForFit * share * _user.Tolerance, 0, isReference) { Target = _target };

    /// <summary>The target for the passes after this one, which must follow the same part.</summary>
    private Target Pinned(Outcome result) => _target with { Like = _target.Like ?? result.Census?.Followed };

    private Outcome? CompareWithPrevious(Outcome result, Pass pass)
    {
        double tightening = 0.1;
        if (State.Previous is { } previous)
        {
            // A rough pass that stopped early, at its own lenient tolerance, does not contradict a pass that never settles.
            bool agree = Comparison.SameFate(result, previous) || (result.Status, previous.Status) is (Status.Unsettled, Status.Steady);
            Limits? comparable = result.Status == Status.Steady ? pass.LimitsAt(previous.EndTime!.Value) : null;
            double least = ((_user.Until is null ? LeastError : LeastErrorIfTimed) * State.Plan.Accuracy.Relative) + pass.CornerError;
            var floor = new ErrorFloor(least, _prepared.Equation.Nonlinearity.Offset, _prepared.Initial.Omega)
            {
                FeelsRadiation = _prepared.Equation.FeelsRadiation,
            };
            bool isViolent = result.Status == Status.Steady && result.Balance!.RadiatedMass > MuchRadiation * result.InitialMass;
            double share = isViolent ? ShareOfDistanceIfViolent : _user.Until is null ? ShareOfDistance : ShareOfDistanceIfTimed;
            Outcome measured = Comparison.WithDistance(result, previous, share, comparable, floor);
            ErrorFloor ofParts = _prepared.PotentialSurvey?.Potential.Sharp is null
                ? floor
                : floor with { Relative = (LeastErrorOfPartsIfSharp * State.Plan.Accuracy.Relative) + pass.CornerError };
            measured = Comparison.WithDistanceOfParts(measured, previous, ShareOfDistance, ofParts);
            double error = Comparison.PromisedError(measured);
            bool isLast = State.Passes + 1 >= MostPasses || State.Plan.Accuracy.Relative <= Accuracy.Finest;
            bool asksForMore = Comparison.CanImproveParts(result, measured, Tolerance) || MayAgreeByChance(result, previous);
            if (agree && error <= Tolerance && (isLast || !asksForMore))
            {
                return measured;
            }

            if (isLast)
            {
                return measured with
                {
                    Status = Status.Unresolved,
                    Reason = agree
                        ? $"the error stays at {error:G2} however fine the grid and the step; raise tolerance"
                        : "the outcome changes with every refinement, as if rounding decided it; the start may be on a threshold",
                };
            }

            tightening = Math.Clamp(Tolerance / (4 * error), 1e-3, 0.1);
        }

        var next = new PassPlan(
            State.Plan.Accuracy.Times(tightening).WithFinerMesh(),
            ShareForFit * Tolerance,
            result.Status == Status.Steady ? result.EndTime!.Value : 0,
            State.Plan.IsReference)
        {
            Target = Pinned(result),
            Forecast = result.Status == Status.Steady && _prepared.PotentialSurvey is null
                ? TimeToSettle(result)
                : null,
        };
        State = State with { Plan = next, Previous = result, Passes = State.Passes + 1 };
        return null;
    }

    /// <summary>
    /// An unstable soliton that is barely disturbed leaves when the pass's own error has grown, and the first two passes may have the same.
    /// </summary>
    private bool MayAgreeByChance(Outcome result, Outcome previous) =>
        State.Passes == 1 && result.Status is Status.Dispersed or Status.Collapsed
        && Math.Abs(((result.FadeTime ?? result.EndTime) / (previous.FadeTime ?? previous.EndTime)) - 1 ?? 0) > DoubtfulDelay
        && _prepared.Equation.BoundStates.Exists(_prepared.Initial.Omega) && _prepared.Equation.IsUnstable(_prepared.Initial.Omega);

    /// <summary>When a pass's error of the finite time will have fallen to its share of the tolerance.</summary>
    private double TimeToSettle(Outcome steady)
    {
        double reduction = Math.Max(1, steady.Limits!.WorstError() / (ShareForFit * Tolerance));

        // Under other laws than the cubic, waves near the edge of the continuum linger, and the error may fall only as 1/t².
        return steady.EndTime!.Value
            * (_prepared.Equation.FeelsRadiation ? 2 * Math.Sqrt(reduction) : 1.2 * LimitFit.TimeFactor(reduction));
    }

    /// <summary>All that <see cref="Comparison.SameFate"/> looks at.</summary>
    private static string Describe(Outcome outcome) => outcome switch
    {
        { Status: Status.Finished, End: null } => "with no soliton",
        { Status: Status.Finished, End.Gamma: null } => "with a soliton that was lost for a time",
        { Status: Status.Finished } => "with a soliton that was never lost",
        { Status: Status.Dispersed, FadeTime: { } time } => $"dispersed, fading at t = {time:G4}",
        _ => $"{outcome.Status.ToString().ToLowerInvariant()} at t = {outcome.EndTime:G4}",
    };

    /// <summary>The user's pass, with its errors measured against the reference.</summary>
    private Outcome Check(Outcome users, Outcome reference)
    {
        if (reference.Status is Status.Failed or Status.Unresolved)
        {
            return users with { Status = Status.Unresolved, Reason = $"the run that checks these settings failed: {reference.Reason}" };
        }

        Outcome measured = users with
        {
            Limits = reference.Limits is { } known ? users.Limits?.WithErrors(known, Math.Max) : users.Limits,
            EndError = reference.EndError,
            PathError = reference.PathError,
            Census = reference.Census,
        };
        measured = Comparison.WithDistance(measured, reference, 1);
        double error = Comparison.PromisedError(measured);

        // A reference that settles only towards the end of the time allowed does not contradict a pass that was a little slower.
        if (users.Status == Status.Unsettled && _user.MaxTime < 2 * reference.EndTime)
        {
            return measured;
        }

        if ((users.Status, reference.Status) is (Status.Steady, Status.Unsettled))
        {
            return measured with { Status = Status.Unsettled, Reason = reference.Reason };
        }

        string? fault =
            !Comparison.SameFate(users, reference) ? $"automatic settings end {Describe(reference)}, and these {Describe(users)}"
            : error > _user.Tolerance ? $"the error is {error:G2}, above tolerance"
            : null;
        return fault is null
            ? measured
            : measured with { Status = Status.Unresolved, Reason = $"{fault}; {State.UsersExcess.Advice(_user)}" };
    }
}
