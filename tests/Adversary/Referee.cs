using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Adversary;

/// <summary>Holds every number of an outcome that has an error, and its statuses and fates, against the truth.</summary>
internal static class Referee
{
    // A soliton within a tenth of the smallest listed share may go either way.
    private const double SurelyListed = 0.055;

    // Two views of one soliton are nearer than this, in √ω + iv/2 as a share of √ω, beyond their errors.
    private const double Alike = 0.2;

    // An oscillation of this share of the soliton's height is one that a steady row must not hide.
    private const double VisibleOscillation = 1e-3;

    public static Score Judge(SweepText sweep, Outcome outcome, Outcome truth)
    {
        var score = new Score(sweep.Tolerance)
        {
            Settling = (truth.EachSoliton().All(IsSettled), outcome.EachSoliton().All(IsSettled)),
        };
        if (HasBrokenDown(outcome) || HasBrokenDown(truth))
        {
            return score;
        }

        CompareStatus(score, outcome, truth);
        if ((outcome.FinalState, truth.FinalState) is ({ } state, { } trueState))
        {
            CompareSolitons(score, sweep.Dimension, state, trueState, outcome.InitialMass!.Value);
        }

        foreach ((Outcome row, Outcome trueRow) in outcome.EachSoliton().Zip(truth.EachSoliton()))
        {
            CompareMasses(score, row, trueRow);
            CompareEnd(score, row, trueRow);
        }

        CompareFields(score, outcome, truth);
        return score;
    }

    private static bool IsSettled(Outcome row) => row.Status is Status.Steady or Status.Finished;

    private static bool HasBrokenDown(Outcome outcome) =>
        outcome.EachSoliton().Any(row => row.Status is Status.Failed or Status.Unresolved);

    private static void CompareStatus(Score score, Outcome outcome, Outcome truth)
    {
        bool hidesOscillation = outcome is { Status: Status.Steady, Limits.Omega: var omega }
            && truth.Oscillation?.Amplitude > VisibleOscillation * Math.Sqrt(omega);
        bool inventsOscillation = outcome.Oscillation is not null && truth.Status == Status.Steady && truth.Limits is not null;
        if (hidesOscillation || inventsOscillation || (outcome.Status == Status.Collapsed) != (truth.Status == Status.Collapsed))
        {
            score.Falsehoods.Add($"it ends {outcome.Status}, and the truth {truth.Status}: {outcome.Reason}{truth.Reason}");
        }
    }

    private static void CompareSolitons(Score score, int dimension, FinalState state, FinalState truth, double total)
    {
        List<OutgoingSoliton> unmatched = [.. truth.Solitons];
        foreach (OutgoingSoliton soliton in state.Solitons)
        {
            if (unmatched.MinBy(other => Distance(soliton, other)) is not { } twin || !AreAlike(soliton, twin))
            {
                score.Falsehoods.Add($"no soliton has omega {soliton.Limits.Omega:G4} and v {soliton.Limits.Velocity.X1:G4}");
                continue;
            }

            unmatched.Remove(twin);
            if (soliton.Fate is not null && twin.Fate is not null && soliton.Fate != twin.Fate)
            {
                score.Falsehoods.Add($"a soliton is {soliton.Fate}, and in truth {twin.Fate}");
            }

            score.Compare("mass", soliton.Mass - twin.Mass, soliton.MassError, twin.MassError);
            CompareLimits(score, dimension, soliton.Limits, twin.Limits, soliton.Status == Status.Steady);
        }

        score.Falsehoods.AddRange(unmatched.Where(soliton => soliton.Mass - soliton.MassError > SurelyListed * total)
            .Select(soliton => $"the soliton with omega {soliton.Limits.Omega:G4} and v {soliton.Limits.Velocity.X1:G4} is missing"));
        double? trueRadiation = truth.RadiatedMass + unmatched.Sum(soliton => soliton.Mass);
        score.Compare("mass_radiated", state.RadiatedMass - trueRadiation, state.RadiatedMassError, truth.RadiatedMassError);
    }

    private static double Distance(OutgoingSoliton one, OutgoingSoliton other) => double.Hypot(
        Math.Sqrt(Math.Abs(one.Limits.Omega)) - Math.Sqrt(Math.Abs(other.Limits.Omega)),
        (one.Limits.Velocity - other.Limits.Velocity).Length() / 2);

    private static bool AreAlike(OutgoingSoliton one, OutgoingSoliton other) =>
        Distance(one, other) < (Alike * Math.Sqrt(Math.Abs(other.Limits.Omega)))
            + Math.Sqrt(one.Limits.WorstError() + other.Limits.WorstError());

    private static void CompareLimits(Score score, int dimension, Limits limits, Limits truth, bool isSteady)
    {
        score.Compare("omega_inf", limits.Omega - truth.Omega, limits.OmegaError, truth.OmegaError, isSteady);
        score.Compare("phase_inf", Math.IEEERemainder(limits.Phase - truth.Phase, 2 * Math.PI), limits.PhaseError, truth.PhaseError);
        for (int axis = 0; axis < dimension; axis++)
        {
            score.Compare(
                "v_inf", (limits.Velocity - truth.Velocity)[axis], limits.VelocityError[axis], truth.VelocityError[axis], isSteady);
            score.Compare("shift_inf", (limits.Shift - truth.Shift)[axis], limits.ShiftError[axis], truth.ShiftError[axis]);
        }
    }

    private static void CompareMasses(Score score, Outcome row, Outcome truth)
    {
        Partition? apart = truth.Partition is { } known ? row.Partition?.DistanceFrom(known) : null;
        score.Compare("mass_transmitted", apart?.Transmitted, row.PartitionError?.Transmitted, truth.PartitionError?.Transmitted);
        score.Compare("mass_reflected", apart?.Reflected, row.PartitionError?.Reflected, truth.PartitionError?.Reflected);
        score.Compare("mass_trapped", apart?.Trapped, row.PartitionError?.Trapped, truth.PartitionError?.Trapped);
        score.Compare(
            "mass_lost", row.Balance?.LostMass - truth.Balance?.LostMass, row.Balance?.LostMassError, truth.Balance?.LostMassError);
        if ((row.Status, row.Balance, truth.Balance) is (Status.Finished, { } own, { } right))
        {
            score.Compare("mass_soliton", own.SolitonMass - right.SolitonMass, own.SolitonMassError, right.SolitonMassError);
        }
    }

    private static void CompareEnd(Score score, Outcome row, Outcome truth)
    {
        if ((row.Status, row.End, truth.End) is (Status.Finished, { } end, { } right))
        {
            // Far from the origin γ may miss the tolerance, and the row then says so.
            score.Compare("the end", Comparison.Distance(end, right), row.EndError, truth.EndError, !(row.EndError > score.Tolerance));
        }
    }

    /// <summary>Only a lone soliton's fields are compared. Several have their waves added when they are written.</summary>
    private static void CompareFields(Score score, Outcome outcome, Outcome truth)
    {
        Snapshot[] fields = outcome.Next is null ? outcome.Recording?.Fields ?? [] : [];
        foreach ((Snapshot field, Snapshot right) in fields.Zip(truth.Recording?.Fields ?? []))
        {
            double[] places = [.. field.ClearAxes()[0]
                .Where((x, cell) => cell % 3 == 0 && Math.Abs(x - right.Window.Origin.X1) < right.Error!.Value.Reach)];
            (double off, double error) = field.At([places]).Zip(right.At([places]), places)
                .Select(cell => (Off: (cell.First - cell.Second).Magnitude, Error: field.ErrorAt(new(cell.Third))!.Value))
                .MaxBy(cell => cell.Off / cell.Error);
            score.Compare($"u at t = {field.Time}", off, error, right.Error!.Value.Inner, error <= outcome.EndError);
        }
    }
}
